import { addDays } from "../../core/time/day";
import type { ReviewDates } from "../../engine/schedule/dates";
import type { Queries } from "../../platform/database/client";
import type { StoredIndexState } from "../../calculation/index-state";

/**
 * Call it when a review has run. An index's problem is cleared by its next close, but on the eve of a rebalance that
 * close waits for the review, and people would go on reading why the review once failed.
 */
export async function clearReviewProblem(
  db: Queries,
  ticker: string,
  indexState: StoredIndexState,
  dates: ReviewDates,
): Promise<void> {
  const { problem, state } = indexState;
  if (problem && state.book && addDays(state.day, 1) >= dates.rebalance)
    await db.indexCursor.update({ where: { ticker }, data: { problem: null } });
}
