import { groupBy } from "../../core/collections";
import { Refusal } from "../../core/errors";
import type { ReviewDates } from "../../engine/schedule/dates";
import { announcementTime, closeTime } from "../../engine/schedule/review-dates";
import type { Day } from "../../core/time/day";
import type { Instant } from "../../core/time/instant";
import { authorise } from "../../access/roles";
import { mainIndices } from "../../methodology/series";
import { reading, type Context, type Scope } from "../../platform/context";
import { loadIndexStates } from "../../calculation/index-state";
import { loadIndices, type GovernedIndex } from "../../calculation/indices";
import type { ProposalStatus } from "../proposals/proposal";
import { findProposals } from "../proposals/store";
import { loadSchedule } from "./schedule";
import { reviewId, reviewCycleOf } from "./work-out";

export interface ScheduledReview {
  readonly ticker: string;
  readonly family: string;
  readonly sitting: string;
  readonly dates: ReviewDates;
  readonly opensAt: Instant;
  readonly announcedAt: Instant;
  readonly effectiveAt: Instant;
  /** The index has published a level. */
  readonly isRunning: boolean;
  readonly isBackFilled: boolean;
}

/** Every index's reviews that take effect in a span, and what stood in the way of listing any. */
export async function scheduledReviews(
  scope: Scope,
  from: Day,
  through: Day,
  only?: readonly GovernedIndex[],
): Promise<{ reviews: ScheduledReview[]; problems: string[] }> {
  const [schedule, indexStates] = [await loadSchedule(scope), await loadIndexStates(scope.db)];
  const reviews: ScheduledReview[] = [];
  const problems: string[] = [];
  for (const index of only ?? mainIndices(await loadIndices(scope.db))) {
    const { ticker, family } = index;
    const indexState = indexStates.get(ticker);
    try {
      for (const dates of await schedule(index, from, through)) {
        reviews.push({
          ticker,
          family,
          dates,
          sitting: reviewCycleOf(index, dates),
          opensAt: closeTime(index, dates.dataDate),
          announcedAt: announcementTime(index, dates),
          effectiveAt: closeTime(index, dates.rebalance),
          isRunning: indexState?.state.book !== undefined,
          isBackFilled: indexState !== undefined && dates.rebalance <= indexState.adoptedThrough,
        });
      }
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      problems.push(`${ticker}: ${error.message}`);
    }
  }
  return { reviews: reviews.sort((a, b) => a.effectiveAt - b.effectiveAt), problems };
}

export type CalendarReview = ScheduledReview & { readonly status: ProposalStatus | "adopted" | "scheduled" };

/** A year's reviews, grouped into review cycles, in the order in which they take effect. */
export async function readCalendar(
  context: Context,
  year: number,
): Promise<{ sittings: CalendarReview[][]; problems: string[] }> {
  authorise(context, "read unpublished work");
  const scope = await reading(context);
  const { reviews, problems } = await scheduledReviews(scope, `${year}-01-01` as Day, `${year}-12-31` as Day);
  const proposals = await findProposals(scope.db, {
    id: { in: reviews.map(({ ticker, dates }) => reviewId(ticker, dates)) },
  });
  const statuses = new Map(proposals.map(({ id, status }) => [id, status]));
  const listed = reviews.flatMap((review): CalendarReview[] => {
    const status = statuses.get(reviewId(review.ticker, review.dates));
    return status || review.isRunning
      ? [{ ...review, status: status ?? (review.isBackFilled ? "adopted" : "scheduled") }]
      : [];
  });
  return { sittings: [...groupBy(listed, ({ sitting, dates }) => `${sitting} ${dates.rebalance}`).values()], problems };
}
