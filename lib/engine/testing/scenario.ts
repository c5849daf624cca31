import { calculate, type Calculation } from "../calculate";
import type { Market } from "../market/market";
import { Decimal } from "../../core/numbers/decimal";
import { membersAfter } from "../models/holdings/state";
import type { Review } from "../review/review";
import { reviewerFor } from "../review/reviewer";
import type { IndexDefinition } from "../rules";
import { findReview, lastCloseBefore } from "../schedule/review-dates";
import type { Day } from "../../core/time/day";

/** One index, or an index followed by those that it is built on. */
type Indices = IndexDefinition | readonly IndexDefinition[];

/** An index's history to the market's last day, with ways to ask about it. */
export function runOf(given: Indices, market: Market, options: Partial<Calculation> = {}) {
  const indices = [given].flat();
  const run = calculate({ indices, market, through: market.lastDay!, ...options }).get(indices[0]!.ticker)!;
  const closeOn = (day: string) => run.closes.find((close) => close.day === day);
  return {
    ...run,
    closeOn,
    levelsOn: (...days: string[]) => days.map((day) => closeOn(day)?.level),
    /** The assets that make up the day's level, by id. */
    assetsOn: (day: string) =>
      closeOn(day)
        ?.holdings.map(({ asset }) => asset)
        .sort(),
    holdingOn: (day: string, asset: string) => closeOn(day)?.holdings.find((holding) => holding.asset === asset),
    changesOn: (day: string) => run.changes.filter((change) => change.day === day),
  };
}

/** A month's review with its explanation, after all the history that leads to it. */
export function reviewOf(given: Indices, market: Market, month: string) {
  const indices = [given].flat();
  const dates = findReview(indices[0]!, month, market)!;
  const runs = calculate({ indices, market, through: lastCloseBefore(dates) });
  const heldAfter = (ticker: string, day: Day) => membersAfter(runs.get(ticker)!.state, day);
  return inspect(reviewerFor(dates, { indices, market, heldAfter, explain: true })(indices[0]!.ticker));
}

/** A month's review with its explanation, given what each index holds by ticker. */
export function reviewHolding(given: Indices, market: Market, month: string, held: Record<string, string[]> = {}) {
  const indices = [given].flat();
  const dates = findReview(indices[0]!, month, market)!;
  const heldAfter = (ticker: string) => held[ticker] ?? [];
  return inspect(reviewerFor(dates, { indices, market, heldAfter, explain: true })(indices[0]!.ticker));
}

function inspect(review: Review) {
  const { components } = review.outcome;
  const assessmentOf = (asset: string) => review.assessments.find((one) => one.asset === asset);
  return {
    ...review,
    /** By id. */
    selected: components.map(({ asset }) => asset).sort(),
    /** By asset, to 12 places. */
    weights: Object.fromEntries(
      components.map(({ asset, weight }) => [asset, new Decimal(weight).toDecimalPlaces(12).toFixed()]),
    ),
    /** Each as "code" or "code asset". */
    warned: review.warnings.map(({ code, asset }) => (asset ? `${code} ${asset}` : code)),
    assessmentOf,
    reason: (asset: string, step: string) => assessmentOf(asset)?.reasons.findLast((reason) => reason.step === step),
  };
}
