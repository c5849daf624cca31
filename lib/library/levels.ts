import { calculate, type IndexRun } from "../engine/calculate";
import { groupBy } from "../engine/collections";
import { Refusal } from "../engine/errors";
import type { Market } from "../engine/market/market";
import { plural } from "../engine/numbers/format";
import { earlier, later, type Day } from "../engine/time/day";
import type { Warn } from "../market/read/text-file";
import type { Methodology } from "../methodology/schema";
import type { Family } from "./family";
import { lastPriceDay } from "./last-price-day";

export function levelsOf(
  { wanted, indices }: Family,
  market: Market,
  to: Day | undefined,
  warn: Warn,
): { date: Day; index: string; level: string }[] {
  const last = lastPriceDay(market);
  if (to && to > last) warn(`The prices end on ${last}, so the levels do too.`);
  const through = earlier(to ?? last, last);

  // A back-cast is worked out from the base date, so the calculation has to get that far.
  const reach = wanted.flatMap(({ base }) =>
    base.backCastFrom && base.backCastFrom <= through && base.date <= last ? base.date : [],
  );
  const runs = calculate({ indices, market, through: reach.reduce(later, through) });
  for (const [ticker, run] of runs) runs.set(ticker, until(run, through));
  const rows = wanted.flatMap(({ ticker }) =>
    runs.get(ticker)!.closes.map(({ day, level }) => ({ date: day, index: ticker, level })),
  );
  const unfed = wanted.filter(({ ticker }) => runs.get(ticker)!.closes.length === 0);
  const reasons = unfed.map((index) => whyNoLevels(index, through));
  if (rows.length === 0) throw new Refusal("invalid-input", reasons.join("\n"));
  for (const reason of reasons) warn(reason);
  for (const index of wanted) report(index, runs.get(index.ticker)!, warn);
  const standIns = wanted.filter(({ ticker }) => runs.get(ticker)!.closes.some((close) => close.standIns));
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

/** Ten years give thousands of warnings, so each kind is told once, with its count. */
function report(index: Methodology, run: IndexRun, warn: Warn): void {
  const { ticker, base } = index;
  const [first] = run.closes;
  if (!first) return;
  if (first.day > base.date) {
    warn(
      `${ticker} is rebased: the data gives it no component on its base date, ${base.date}, so it starts on ${first.day}.`,
    );
  }

  const stale = run.closes.filter((close) => close.stale.length > 0);
  const latest = stale.at(-1);
  if (latest) {
    warn(
      `${ticker}: ${plural(stale.length, "close")} lacked a component's price and used the last one known, most recently ${latest.day} (${latest.stale.join(", ")}).`,
    );
  }
  const fromReviews = run.reviews
    .filter(({ outcome }) => outcome.dates.rebalance >= first.day)
    .flatMap(({ outcome, warnings }) =>
      warnings.map((warning) => ({ ...warning, when: `${outcome.dates.month} review` })),
    );
  const warnings = [...fromReviews, ...run.warnings.map((warning) => ({ ...warning, when: warning.day }))];
  for (const alike of groupBy(warnings, ({ code }) => code).values()) {
    const { when, text } = alike.at(-1)!;
    warn(`${ticker}, ${when}: ${text}${alike.length > 1 ? ` (${alike.length - 1} more like it)` : ""}`);
  }
}
