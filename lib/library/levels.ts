import { calculate, type Calculation, type IndexRun } from "../engine/calculate";
import { groupBy } from "../core/collections";
import { DayRefusal, Refusal } from "../core/errors";
import { describeEndOfPrices, endOfPrices } from "../engine/models/holdings/ended-prices";
import { linesAt } from "../engine/models/holdings/lines";
import type { Market } from "../engine/market/market";
import { plural } from "../core/numbers/format";
import { holdingsCloses } from "../engine/models/holdings/state";
import { rateWarnings } from "../engine/review/rate-warnings";
import { earlier, later, type Day } from "../core/time/day";
import { isOfList, reviewName } from "../engine/schedule/dates";
import { withDependents, withParents } from "../engine/series-graph";
import type { Warn } from "../market/read/text-file";
import type { Methodology } from "../methodology/schema";
import type { Family } from "./family";
import { dataEnds } from "./data-ends";

/**
 * Calculates the indices together. With `onStop`, one that stops is reported there and left out, with those that are
 * built on it, and the others go on.
 */
function runsOf(
  { wanted, indices }: Family,
  data: Pick<Calculation, "market" | "through" | "ends">,
  onStop?: Warn,
): Map<string, IndexRun> {
  try {
    return calculate({ ...data, indices });
  } catch (error) {
    if (!onStop || !(error instanceof DayRefusal)) throw error;
    const reached = withDependents([error.ticker], indices);
    const stopped = wanted.filter((index) => reached.includes(index));
    const others = wanted.filter((index) => !stopped.includes(index));
    if (others.length === 0) throw error;
    const children = stopped.map(({ ticker }) => ticker).filter((ticker) => ticker !== error.ticker);
    onStop(children.length > 0 ? `${error.message} That stops ${children.join(", ")} too.` : error.message);
    return runsOf({ wanted: others, indices: withParents(others, indices) }, data, onStop);
  }
}

export function levelsOf(
  family: Family,
  market: Market,
  to: Day | undefined,
  warn: Warn,
  onStop?: Warn,
): { date: Day; index: string; level: string }[] {
  const ends = dataEnds(family.indices, market);
  const last = family.wanted.map(({ ticker }) => ends.get(ticker)!).reduce(later);
  if (to && to > last)
    warn(`The ${last === market.lastDay ? "prices end" : "data ends"} on ${last}, so the levels do too.`);
  for (const { ticker } of family.wanted.filter(({ ticker }) => ends.get(ticker)! < earlier(to ?? last, last)))
    warn(`The data of ${ticker} ends on ${ends.get(ticker)}, so its levels do too.`);
  const through = earlier(to ?? last, last);

  // A back-cast is worked out from the base date, so the calculation has to get that far.
  const reach = family.wanted.flatMap(({ base }) =>
    base.backCastFrom && base.backCastFrom <= through && base.date <= last ? base.date : [],
  );
  const runs = runsOf(family, { market, ends, through: reach.reduce(later, through) }, onStop);
  const wanted = family.wanted.filter(({ ticker }) => runs.has(ticker));
  for (const [ticker, run] of runs) runs.set(ticker, until(run, through));
  const rows = wanted.flatMap(({ ticker }) =>
    runs.get(ticker)!.closes.map(({ day, level }) => ({ date: day, index: ticker, level })),
  );
  const unfed = wanted.filter(({ ticker }) => runs.get(ticker)!.closes.length === 0);
  const reasons = unfed.map((index) => whyNoLevels(index, through));
  if (rows.length === 0) throw new Refusal("invalid-input", reasons.join("\n"));
  for (const reason of reasons) warn(reason);
  for (const index of wanted) {
    reportPrices(index, runs.get(index.ticker)!, market, warn);
    reportWarnings(index, runs.get(index.ticker)!, warn);
  }
  const standIns = wanted.filter(({ ticker }) => holdingsCloses(runs.get(ticker)!).some((close) => close.standIns));
  if (standIns.length > 0) {
    const tickers = standIns.map(({ ticker }) => ticker).join(", ");
    warn(`Daily prices stand in where the data has no trades or quotes for a close of ${tickers}.`);
  }
  return rows;
}

function until(run: IndexRun, through: Day): IndexRun {
  return {
    ...run,
    closes: run.closes.filter(({ day }) => day <= through),
    reviews: run.reviews.filter(({ outcome }) => outcome.dates.rebalance <= through),
    warnings: run.warnings.filter(({ day }) => day <= through),
  };
}

function whyNoLevels({ ticker, base }: Methodology, through: Day): string {
  return base.date > through
    ? `${ticker} has no levels by ${through}: its base date is ${base.date}.`
    : `${ticker} has no levels: no review up to ${through} found an eligible asset in the data.`;
}

function reportPrices(index: Methodology, run: IndexRun, market: Market, warn: Warn): void {
  const { ticker, base } = index;
  const closes = holdingsCloses(run);
  const [first] = closes;
  if (!first) return;
  if (first.day > base.date) {
    warn(
      `${ticker} is rebased: the data gives it no constituent on its base date, ${base.date}, so it starts on ${first.day}.`,
    );
  }

  const last = closes.at(-1)!;
  const ended = last.stale.length === last.holdings.length && endOfPrices(linesAt(index, last, market), last.day);
  if (ended) warn(`${ticker}'s prices have ended. ${describeEndOfPrices(ended)}`);
  const held = last.holdings.map(({ asset }) => asset);
  for (const { text } of rateWarnings(market, held, index.currency, last.day)) warn(`${ticker}: ${text}`);

  const stale = closes.filter((close) => close.stale.length > 0);
  const latest = stale.at(-1);
  if (latest) {
    warn(
      `${ticker}: ${plural(stale.length, "close")} lacked a constituent's price and used the last one known, most recently ${latest.day} (${latest.stale.join(", ")}).`,
    );
  }
}

/** Ten years give thousands of warnings, so each kind is told once, with its count. */
function reportWarnings({ ticker }: Methodology, run: IndexRun, warn: Warn): void {
  const [first] = run.closes;
  if (!first) return;
  const fromReviews = run.reviews
    .filter(({ outcome }) => outcome.dates.rebalance >= first.day)
    .flatMap(({ outcome, warnings }) =>
      warnings.map((warning) => ({
        ...warning,
        when: isOfList(outcome.dates) ? reviewName(outcome.dates) : `${outcome.dates.month} review`,
      })),
    );
  const warnings = [...fromReviews, ...run.warnings.map((warning) => ({ ...warning, when: warning.day }))];
  for (const alike of groupBy(warnings, ({ code }) => code).values()) {
    const { when, text } = alike.at(-1)!;
    warn(`${ticker}, ${when}: ${text}${alike.length > 1 ? ` (${alike.length - 1} more like it)` : ""}`);
  }
}
