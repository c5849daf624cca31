import { getOrAdd } from "../../../core/collections";
import type { Market } from "../../market/market";
import type { CorporateAction } from "../../market/records";
import { spellingsOf } from "../../market/spelling";
import { addDays, dayFromNumber, dayNumber, later, type Day } from "../../../core/time/day";
import { hasNoEffect } from "../terms";
import { described, type Contradiction } from "./contradiction";
import { WEEK } from "./splits";

const bySpelling = new WeakMap<Market, Map<string, Set<string>>>();

/** The assets with prices that an id may be meant for. */
function meantBy(market: Market, id: string, day: Day): string[] {
  const known = getOrAdd(bySpelling, market, () => {
    const all = new Map<string, Set<string>>();
    const tickers = market.records.facts.filter(({ fact, value }) => fact === "ticker" && value);
    for (const { asset, value } of [...market.assetIds.map((asset) => ({ asset, value: asset })), ...tickers])
      for (const spelling of spellingsOf(value)) getOrAdd(all, spelling, () => new Set()).add(asset);
    return all;
  });
  const own = spellingsOf(id);
  const isAlike = (name: string): boolean => spellingsOf(name).some((spelling) => own.includes(spelling));
  const isListed = (one: string): boolean => market.records.assets.some(({ asset }) => asset === one);
  return [...new Set(own.flatMap((spelling) => [...(known.get(spelling) ?? [])]))].filter(
    (asset) =>
      asset !== id &&
      market.series(asset).firstPriceDay(Infinity) &&
      [asset, market.fact(asset, "ticker", day)?.value ?? asset].some(isAlike) &&
      // Two rows of assets say that they are two assets.
      !(isListed(id) && isListed(asset)),
  );
}

const isPricedBy = (market: Market, asset: string, day: Day): boolean =>
  market.series(asset).firstPriced <= dayNumber(day) || market.trades.has(asset) || market.quotes.has(asset);

/**
 * Where an event names an id that has no price, and a like id has. Each is about the asset that an index would hold:
 * the one that misses the event, the one that has it, or a new line that would stay at zero.
 */
export function misspellingsIn(market: Market, event: CorporateAction): Contradiction[] {
  const { asset, other, date } = event;
  if (event.checked || hasNoEffect(event)) return [];
  const found = (holder: string, day: Day, id: string, meant: string): Contradiction => ({
    kind: "misspelt-asset",
    asset: holder,
    day,
    event,
    text: `The ${described(event)} names ${id}, which has no prices, while ${meant} has. If they are one asset, spell its id ${meant} in the event too.`,
  });
  if (!isPricedBy(market, asset, date)) {
    const hasItToo = (meant: string): boolean =>
      market.eventsOf(meant, addDays(date, -WEEK), addDays(date, WEEK)).some((one) => one.event === event.event);
    const missing = meantBy(market, asset, date).filter((meant) => !hasItToo(meant));
    return missing.map((meant) => found(meant, date, asset, meant));
  }
  if (!other || !Number(event.ratio) || isPricedBy(market, other, date)) return [];
  return meantBy(market, other, date).flatMap((meant) => {
    const day = later(date, dayFromNumber(market.series(meant).firstPriced));
    return meant === asset || isPricedBy(market, other, day)
      ? []
      : found(day === date ? asset : other, day, other, meant);
  });
}
