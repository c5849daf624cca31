import { holdingsRulesOn } from "../../engine/models/holdings/rules";
import { quotesOn } from "../../engine/models/holdings/valuation";
import type { Market } from "../../engine/market/market";
import { marketFor } from "../../engine/overrides/overridden-market";
import { covers, type Override } from "../../engine/overrides/override";
import { priceTermsOn, type IndexDefinition } from "../../engine/rules";
import { closeTime } from "../../engine/schedule/review-dates";
import { addDays, earlier, EARLIEST_DAY, later, type Day } from "../../core/time/day";
import { instantOf, startOfDay, utcDay } from "../../core/time/instant";
import { asFirstEngineSaw, isFirstEngine } from "../../calculation/first-engine";
import { findIndex } from "../../methodology/lookup";
import { seriesOf } from "../../methodology/series";
import type { CloseEvidence } from "../verifier/format";
import { termsOf } from "../verifier/recompute";
import { loadMarket } from "../../market/store/load-market";
import { loadOverrides } from "../../market/store/overrides";
import type { Queries } from "../../platform/database/client";
import type { PointInTime } from "../../calculation/point-in-time";
import { changesOf } from "../../calculation/changes";
import { holdingsOf } from "../../calculation/compositions/store";
import { findClose } from "../../publication/constituents";
import { withOverrides } from "../../calculation/indices";
import type { ActionContent } from "../../governance/corporate-actions/work-out";
import { contentOf, findProposals, withStatus } from "../../governance/proposals/store";
import { reviewBehind, type DecidedReview } from "./decided-review";
import { documentOf } from "./documents";
import { disclosed, Excerpt } from "./inputs";
import type { Drafted, Request } from "./request";

// A price from trades is restated for a split of up to this many days before it.
const SPLIT_DAYS = 3;

interface Close {
  readonly index: IndexDefinition;
  readonly day: Day;
  /** For each asset held, the first day whose data bears on its price. */
  readonly readFrom: ReadonlyMap<string, Day>;
  readonly priceDays: ReadonlyMap<string, Day | undefined>;
  readonly review: DecidedReview;
  readonly market: Market;
}

/** It bears on a price of this close, or on what has been held since the review. */
function bearsOnClose(override: Override, { index, day, readFrom, priceDays, review, market }: Close): boolean {
  const { from, through } = override;
  if (override.kind === "source") {
    const reached = [...readFrom].filter(([asset]) => (override.asset ?? asset) === asset);
    return from <= later(day, utcDay(closeTime(index, day))) && reached.some(([, first]) => through >= first);
  }
  if (override.kind === "move" || from > day) return false;
  if (override.kind === "skip")
    return override.month >= review.outcome.dates.month && through > review.outcome.dates.rebalance;
  if (override.kind === "rate") return through >= (market.usdRates(override.currency).last("price", day)?.day ?? from);
  const { dates, components } = review.outcome;
  const { asset } = override;
  const wasHeld = readFrom.has(asset) || components.some((constituent) => constituent.asset === asset);
  const { corporateActions, forks, accrual } = holdingsRulesOn(index, day);
  switch (override.kind) {
    case "input":
      return override.field === "price" && readFrom.has(asset) && through >= (priceDays.get(asset) ?? EARLIEST_DAY);
    case "event":
    case "delete":
      return wasHeld && from >= earlier(readFrom.get(asset) ?? day, dates.rebalance);
    case "fact":
      return (
        through >= dates.rebalance &&
        [corporateActions?.withholding.fact, forks.onlyIf, accrual?.fact].includes(override.fact)
      );
    default:
      return false;
  }
}

function bearsOnReview(override: Override, { dates }: DecidedReview["outcome"]): boolean {
  if (override.kind === "skip") return false;
  return override.kind === "move" ? override.month === dates.id : covers(override, dates.dataDate);
}

/** The approved events that have changed the index since its review. */
async function eventsSince(db: Queries, ticker: string, after: Day, through: Day): Promise<string[]> {
  const proposals = await findProposals(db, {
    kind: "event",
    tickers: { has: ticker },
    ...withStatus(["approved", "effective"]),
    expiresAt: { gte: new Date(startOfDay(addDays(after, -1))), lte: new Date(startOfDay(addDays(through, 2))) },
  });
  const ids: string[] = [];
  for (const proposal of proposals) {
    const { date } = (await contentOf<ActionContent>(db, proposal)).event;
    if (date > after && date <= through) ids.push(proposal.id);
  }
  return ids;
}

export async function draftCloseEvidence(
  { db, prover, audience, ticker, main }: Request,
  date: Day | undefined,
  pointInTime: PointInTime,
): Promise<Drafted<CloseEvidence>> {
  const close = await findClose(db, ticker, date, pointInTime);
  const { day, level, batch, adopted, details } = close;
  const holdings = await holdingsOf(db, close.composition);
  const inclusion = await prover.statement(ticker, `close ${day}`, close);
  const shown = await documentOf(db, prover, main, { audience, day, before: inclusion.entry.sequence });
  const review = await reviewBehind(db, prover, main, close);
  const { dates } = review.outcome;

  const index = withOverrides(findIndex(seriesOf(shown.index), ticker), await loadOverrides(db, batch));
  const assets = holdings.map(({ asset }) => asset);
  const known = { at: instantOf(close.publishedAt), batch };
  const loaded = await loadMarket(db, { known, from: day, through: day, indices: [index], assets });
  const market = isFirstEngine(inclusion.entry.engine) ? asFirstEngineSaw(loaded) : loaded;
  const composition = termsOf(
    holdings,
    quotesOn(marketFor(index, market), day, priceTermsOn(index, day), details.exitPrices),
  );
  const priceDays = new Map(composition.map(({ asset, priceDate }) => [asset, priceDate]));
  const readFrom = new Map([...priceDays].map(([asset, on]) => [asset, on ? addDays(on, -SPLIT_DAYS) : EARLIEST_DAY]));

  const excerpt = new Excerpt(market, day);
  for (const [asset, priceDay] of priceDays) {
    excerpt.keepPrice(index, asset);
    excerpt.keepTicks(index, asset, priceDay);
  }
  const events = [...readFrom].flatMap(([asset, first]) => market.eventsOf(asset, first, day));

  const beforeReview = new Set((await loadOverrides(db, review.known.batch)).map(({ override }) => override.id));
  const discretion = (index.overrides ?? []).flatMap((override) => {
    if (bearsOnClose(override, { index, day, readFrom, priceDays, review, market })) {
      const until = { source: later(day, utcDay(closeTime(index, day))), delete: override.from }[
        override.kind as string
      ];
      return disclosed(override, [ticker], until ?? day);
    }
    const isOfReview = beforeReview.has(override.id) && bearsOnReview(override, review.outcome);
    return isOfReview ? disclosed(override, [ticker], dates.dataDate) : [];
  });

  const changes = (await changesOf(db, ticker, { batch })).filter(
    (change) =>
      (change.day > dates.rebalance || (change.day === dates.rebalance && change.timing === "close")) &&
      (change.day < day || (change.day === day && change.timing === "open")),
  );
  const correction = close.correction ?? undefined;
  return {
    file: {
      kind: "close",
      index: ticker,
      name: index.name,
      date: day,
      level,
      divisor: details.divisor,
      adopted,
      publishedAt: close.publishedAt.toISOString(),
      correction,
      engine: inclusion.entry.engine ?? "",
      methodology: shown.document,
      composition,
      exitPrices: Object.entries(details.exitPrices).map(([asset, price]) => ({ asset, price })),
      ...(details.dividends && { dividends: details.dividends }),
      review: review.shown,
      changes: changes.map(({ day: on, cause, text }) => ({ date: on, cause, text })),
      discretion,
      inputs: excerpt.inputs([index], day, { facts: [], events, holidays: [] }),
      inclusion,
    },
    proposals: [correction ?? [], await eventsSince(db, ticker, dates.rebalance, day)].flat(),
  };
}
