import { getOrAdd } from "../../core/collections";
import { rowsBehindChecks } from "../../engine/actions/contradictions/contradictions";
import type { MarketRecords } from "../../engine/market/kinds";
import { rowsBehindOffers, rowsBehindPrice, type RowsWanted } from "../../engine/market/look-back";
import { Market } from "../../engine/market/market";
import { Series } from "../../engine/market/series";
import { needsOf } from "../../engine/models/models";
import { marketFor } from "../../engine/overrides/overridden-market";
import { ofKind } from "../../engine/overrides/override";
import { historiesOf, pricesReadFrom, type PlannedReview } from "../../engine/rule-needs";
import { LEAD_DAYS } from "../../engine/schedule/review-dates";
import { addDays, earlier } from "../../core/time/day";
import type { Queries } from "../../platform/database/client";
import { wasKnown } from "./fetch-rows";
import { loadRows, type RowWindow } from "./load-rows";

/**
 * Adds to a window's `prices` the rows outside it that the engine reads: those behind a carried price, behind an
 * offer that a pending review follows, before a value that an override disregards, around a recent split, and as far
 * back as a review has to go for an asset with gaps.
 */
export async function widenWindow(
  db: Queries,
  window: RowWindow & { readonly reviews?: readonly PlannedReview[] },
  { events, fx }: MarketRecords,
  prices: Map<string, Series>,
): Promise<void> {
  const { from, through, indices } = window;
  const assets = window.assets ?? [...prices.keys()];
  const loaded = new Map(assets.map((asset) => [asset, from]));
  const firstDays = new Map(loaded);
  const viewsOf = (): Market[] => {
    const market = new Market(prices, { events, fx });
    return [...new Set([market, ...indices.map((index) => marketFor(index, market))])];
  };

  const lookingBack = (window.reviews ?? []).flatMap(({ dates, indices: reviewed }) =>
    reviewed.filter((index) => historiesOf(index, dates, "price").length > 0).map((index) => ({ index, dates })),
  );

  let views = viewsOf();
  let fresh: readonly string[] = assets;
  let wanted: RowsWanted[] = [
    ...indices
      .flatMap(({ overrides }) => ofKind(overrides, "input"))
      .flatMap(({ asset, value, from: day }): RowsWanted[] => (!value && prices.has(asset) ? [[asset, day]] : [])),
    ...assets.flatMap((asset) => rowsBehindOffers(views[0]!, asset, addDays(from, -LEAD_DAYS), from)),
  ];
  for (const [asset, day] of wanted) firstDays.set(asset, earlier(day, firstDays.get(asset) ?? day));
  wanted.push(...assets.flatMap((asset) => rowsBehindChecks(views[0]!, asset, from)));
  for (;;) {
    for (const { index, dates } of lookingBack) {
      const seen = marketFor(index, views[0]!);
      for (const asset of fresh) {
        const day = pricesReadFrom(index, dates, seen, asset);
        wanted.push([asset, day]);
        firstDays.set(asset, earlier(day, firstDays.get(asset) ?? from));
      }
    }
    for (const [asset, start] of loaded) {
      const reach = { from: start, first: firstDays.get(asset)!, through };
      for (const [one, day] of views.flatMap((view) => rowsBehindPrice(view, asset, reach))) {
        wanted.push([one, day]);
        if (one !== asset) firstDays.set(one, earlier(day, firstDays.get(one) ?? from));
      }
    }
    const lacking = wanted.filter(([asset, day]) => !loaded.has(asset) || day < loaded.get(asset)!);
    if (lacking.length === 0) break;
    const start = lacking.flatMap(([asset, day]) => [day, loaded.get(asset) ?? from]).reduce(earlier);
    const more = await loadRows(db, { ...window, from: start, assets: lacking.map(([asset]) => asset) });
    for (const [asset, series] of more) prices.set(asset, series);
    for (const [asset] of lacking) loaded.set(asset, start);
    [views, wanted, fresh] = [viewsOf(), [], [...more.keys()]];
  }
  for (const [asset, series] of prices) series.completeFrom = loaded.get(asset);
  if (!window.assets) await markPricedLater(db, window, prices);
}

/** A review stops for a named asset that has no price at all, and not for one whose prices begin after the window. */
async function markPricedLater(db: Queries, { known, indices }: RowWindow, prices: Map<string, Series>): Promise<void> {
  const named = new Set(indices.flatMap(({ versions }) => versions.flatMap((rules) => needsOf(rules).assets)));
  const unpriced = [...named].filter((asset) => !prices.get(asset)?.firstPriceDay(Infinity));
  if (unpriced.length === 0) return;
  const found = await db.$queryRaw<{ asset: string }[]>`
    SELECT asset FROM unnest(${unpriced}::text[]) AS a (asset)
    WHERE EXISTS (SELECT FROM "DailyRow" r WHERE r.asset = a.asset AND price > 0 AND ${wasKnown(known)})`;
  for (const { asset } of found) getOrAdd(prices, asset, () => new Series()).isPricedLater = true;
}
