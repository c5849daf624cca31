import { getOrAdd, groupBy } from "../../../core/collections";
import { addDays, type Day } from "../../../core/time/day";
import { refuseContradictedHistory } from "../../actions/contradictions/history";
import { marketFor } from "../../overrides/overridden-market";
import { isSkipped } from "../../overrides/override";
import type { Decisions, ReviewOutcome } from "../../review/review";
import { reviewerFor } from "../../review/reviewer";
import { mainTickerOf, type IndexDefinition } from "../../rules";
import { isOfList, type ReviewDates } from "../../schedule/dates";
import { findReview, reviewOnDay, reviewsBetween } from "../../schedule/review-dates";
import type { IndexRun, RunInputs } from "../model";
import { holdingsRulesOn } from "./rules";
import { membersAfter, type HoldingsState } from "./state";

/** What a review that is due comes to: it takes effect after today's close, or it is put off, or neither. */
export type Verdict = { readonly review?: ReviewOutcome; readonly postponed?: string };
const NOTHING_DUE: Verdict = {};

/** Indices that are reviewed on one day share the work. */
const sharedReviewers = new WeakMap<RunInputs, { day: Day; byDates: Map<string, ReturnType<typeof reviewerFor>> }>();
const approvalsOf = new WeakMap<RunInputs, Map<string, Decisions["approved"]>>();

/** Says which of an index's reviews is due on a day, and what it decides. */
export function dueReviews(
  index: IndexDefinition,
  run: IndexRun<HoldingsState>,
  inputs: RunInputs,
): (day: Day) => Verdict {
  const { indices, market, decisions, through, runs } = inputs;
  const heldAfter = (ticker: string, day: Day): readonly string[] => membersAfter(runs.get(ticker)!.state, day);
  // With nothing held, no exchange can delay a review, so these are the first days on which each can be due.
  const due = reviewsBetween(index, addDays(run.state.day, 1), through, market, () => []);
  const rebalances = new Map(due.map(({ rebalance, id }) => [rebalance, id]));

  const decide = (dates: ReviewDates, day: Day): ReviewOutcome | undefined => {
    if (decisions && dates.rebalance >= decisions.governedFrom) {
      const approvals = getOrAdd(approvalsOf, inputs, () => groupBy(decisions.approved, ({ ticker }) => ticker));
      const approval = approvals.get(mainTickerOf(index))?.find(({ outcome }) => outcome.dates.id === dates.id);
      // A list that came after its close was never put to anyone. Running the reviews again shows what it would do.
      const isLate = !approval && decisions.rerunReviews && isOfList(dates) && !isSkipped(index, dates);
      if (!approval && !isLate && run.state.book && !index.variantOf) {
        const text = "The review was not approved, so the index keeps its composition.";
        run.warnings.push({ day, code: "not-approved", text });
      }
      if (!isLate && (!approval || !decisions.rerunReviews)) return approval?.outcome;
    }
    if (sharedReviewers.get(inputs)?.day !== day) sharedReviewers.set(inputs, { day, byDates: new Map() });
    const { byDates } = sharedReviewers.get(inputs)!;
    const reviewer = getOrAdd(byDates, JSON.stringify(dates), () => reviewerFor(dates, { indices, market, heldAfter }));
    const review = reviewer(index.ticker);
    const assets = [...heldAfter(index.ticker, dates.dataDate), ...review.outcome.components.map(({ asset }) => asset)];
    refuseContradictedHistory(index, marketFor(index, market), assets, dates);
    const isTrial = dates.id === day && review.outcome.components.length === 0;
    if (review.outcome.dates.rebalance <= day && !isTrial && !index.variantOf) run.reviews.push(review);
    return review.outcome;
  };

  return (day) => {
    const id = rebalances.get(day) ?? run.state.postponed;
    // An index that is never reviewed has no rebalance to wait for, so it tries every day to start.
    if (!id && (run.state.book || !holdingsRulesOn(index, day).schedule?.never)) return NOTHING_DUE;
    const dates = id ? findReview(index, id, market, (on) => heldAfter(index.ticker, on)) : reviewOnDay(day);
    const outcome = dates && dates.rebalance <= day ? decide(dates, day) : undefined;
    if (dates && (outcome?.dates ?? dates).rebalance > day) return { postponed: dates.id };
    return outcome?.components.length ? { review: outcome } : NOTHING_DUE;
  };
}
