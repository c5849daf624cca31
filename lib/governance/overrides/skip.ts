import { Refusal } from "../../core/errors";
import { holdingsState } from "../../engine/models/holdings/state";
import { isSkipped, type OverrideOf } from "../../engine/overrides/override";
import { versionOn } from "../../engine/rules";
import type { ReviewDates } from "../../engine/schedule/dates";
import { LEAD_DAYS } from "../../engine/schedule/review-dates";
import { addDays, earlier, firstDayOf, formatMonth, lastDayOf, later, type Day, type Month } from "../../core/time/day";
import { parentsOf, reviewsReadBy } from "../../engine/series-graph";
import { record } from "../../ledger/chain";
import { asSystem, type Scope } from "../../platform/context";
import { loadIndexStates } from "../../calculation/index-state";
import { loadIndices, type GovernedIndex } from "../../calculation/indices";
import { publishNotice } from "../../publication/notices";
import { UNDECIDED, type Proposal } from "../proposals/proposal";
import { findProposals, setProgress, UNSIGNED } from "../proposals/store";
import { loadSchedule } from "../reviews/schedule";
import { reviewId } from "../reviews/work-out";

export interface ReviewAhead {
  readonly dates: ReviewDates;
  /** Absent until it opens. */
  readonly proposal?: Proposal;
}

/** Finds an index's review of a month, if it has one that is neither over nor skipped. */
export async function reviewsAhead(
  scope: Scope,
  month: Month,
): Promise<(index: GovernedIndex) => Promise<ReviewAhead | undefined>> {
  const [schedule, indexStates] = [await loadSchedule(scope), await loadIndexStates(scope.db)];
  return async (index) => {
    const state = indexStates.get(index.ticker)?.state;
    const near = await schedule(index, addDays(firstDayOf(month), -LEAD_DAYS), addDays(lastDayOf(month), LEAD_DAYS));
    const ahead = near.filter(
      (one) =>
        state &&
        one.month === month &&
        (one.rebalance > state.day || one.id === holdingsState(state).postponed) &&
        !isSkipped(index, one),
    );
    const found = [];
    for (const dates of ahead)
      found.push({ dates, proposal: (await findProposals(scope.db, { id: reviewId(index.ticker, dates) }))[0] });
    // A month may have several lists.
    return found.find(({ proposal }) => !proposal || UNDECIDED.includes(proposal.status)) ?? found[0];
  };
}

/** Refuses a skip that comes too late or would strand a family, and gives the days of the rebalances that it stops. */
export async function admitSkip(
  scope: Scope,
  month: Month,
  indices: readonly GovernedIndex[],
  all: readonly GovernedIndex[],
): Promise<{ from: Day; through: Day }> {
  const aheadOf = await reviewsAhead(scope, month);
  const name = `${formatMonth(month)} review`;
  const days: Day[] = [];
  for (const index of indices) {
    const review = await aheadOf(index);
    if (!review) throw new Refusal("conflict", `${index.ticker} has no ${name} that is still to take effect.`);
    if (review.proposal && !UNDECIDED.includes(review.proposal.status))
      throw new Refusal("conflict", `The ${name} of ${index.ticker} is already decided, so it cannot be skipped.`);
    days.push(review.dates.rebalance);
  }
  const isInScope = (ticker: string): boolean => indices.some((index) => index.ticker === ticker);
  for (const child of all.filter((index) => !isInScope(index.ticker) && parentsOf(index).some(isInScope))) {
    const review = await aheadOf(child);
    const isOpen = review && (!review.proposal || UNDECIDED.includes(review.proposal.status));
    const parent = isOpen && reviewsReadBy(versionOn(child, review.dates.dataDate)).find(isInScope);
    if (parent)
      throw new Refusal("conflict", `${child.ticker} is built on the ${name} of ${parent}, so it must be skipped too.`);
  }
  return { from: days.reduce(earlier), through: days.reduce(later) };
}

/** Closes the reviews that an approved skip sets aside, and tells clients. Call it before the override is stored. */
export async function carryOutSkip(
  scope: Scope,
  { id, month }: OverrideOf<"skip">,
  tickers: readonly string[],
): Promise<void> {
  const aheadOf = await reviewsAhead(scope, month);
  for (const index of (await loadIndices(scope.db)).filter(({ ticker }) => tickers.includes(ticker))) {
    const proposal = (await aheadOf(index))?.proposal;
    if (!proposal) continue;
    await setProgress(scope.db, proposal.id, { status: "skipped", ...UNSIGNED });
    await record(asSystem(scope), "proposal.skipped", proposal.id, { hash: proposal.hash, by: id });
  }
  await publishNotice(
    scope,
    { id, tickers },
    {
      kind: "schedule",
      title: `The ${formatMonth(month)} review is skipped`,
      text: "By the administrator's decision there is no rebalance, and the index keeps its constituents until its next review. Any closes that were held for the decision are published on them.",
    },
  );
}
