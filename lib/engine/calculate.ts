import { getOrAdd } from "./collections";
import { Refusal } from "./errors";
import { closeDay, startIndex, type Close, type DayResult } from "./levels/close-day";
import type { Book, Change } from "./levels/holdings";
import type { Market } from "./market/market";
import { marketFor } from "./overrides/overridden-market";
import type { Warning } from "./review/reason";
import type { Review, ReviewOutcome } from "./review/review";
import { reviewerFor } from "./review/reviewer";
import { isAliveOn, versionOn, withParents, type IndexDefinition } from "./rules";
import { findReview, reviewOnDay, reviewsBetween, type ReviewDates } from "./schedule/review-dates";
import { addDays, earlier, type Day } from "./time/day";

/** What people have decided. Without it every review takes effect, as in a back-test. */
export interface Decisions {
  /** A review whose rebalance is on this day or later takes effect only if it was approved. */
  readonly governedFrom: Day;
  readonly approved: readonly { readonly ticker: string; readonly outcome: ReviewOutcome }[];
  /** An approval then says only that a review takes place, and the rules decide it again. */
  readonly rerunReviews?: boolean;
}

/** An index after a day's close, as plain JSON. A calculation can go on from it. */
export interface IndexState {
  readonly day: Day;
  /** Absent until the index has had a component. */
  readonly book?: Book;
  /** What it has lately held after each change, for reviews whose data date has passed. */
  readonly membership: readonly { readonly from: Day; readonly assets: readonly string[] }[];
  /** The id of a review that is due, but waits for a full session on its components' exchanges. */
  readonly postponed?: string;
}

export interface Calculation {
  /** The indices to calculate, with all that they are built on. */
  readonly indices: readonly IndexDefinition[];
  readonly market: Market;
  readonly decisions?: Decisions;
  readonly resume?: ReadonlyMap<string, IndexState>;
  readonly through: Day;
}

export interface IndexRun {
  readonly closes: Close[];
  readonly changes: Change[];
  /** The reviews that the rules decided alone. */
  readonly reviews: Review[];
  /** The state after each rebalance, with its review, and after each month. A replay can start from any. */
  readonly checkpoints: { readonly state: IndexState; readonly outcome?: ReviewOutcome }[];
  readonly warnings: (Warning & { readonly day: Day })[];
  state: IndexState;
}

// No review's data date lies further than this before its rebalance.
const MEMBERSHIP_DAYS = 93;

export function membersAfter({ membership }: IndexState, day: Day): readonly string[] {
  return membership.findLast(({ from }) => from <= day)?.assets ?? [];
}

/** Every index's history, as a pure function of its rules, the market and the decisions. */
export function calculate({ indices, market, decisions, resume, through }: Calculation): Map<string, IndexRun> {
  const ordered = withParents(indices, indices);
  const runs = new Map<string, IndexRun>();
  const rebalances = new Map<string, Map<Day, string>>();
  for (const index of ordered) {
    const state = resume?.get(index.ticker) ?? { day: addDays(index.base.date, -1), membership: [] };
    runs.set(index.ticker, { closes: [], changes: [], reviews: [], checkpoints: [], warnings: [], state });
    // With nothing held, no exchange can delay a review, so these are the first days on which each can be due.
    const due = reviewsBetween(index, addDays(state.day, 1), through, market, () => []);
    rebalances.set(index.ticker, new Map(due.map(({ rebalance, id }) => [rebalance, id])));
  }
  const heldAfter = (ticker: string, day: Day): readonly string[] => membersAfter(runs.get(ticker)!.state, day);
  const start = [...runs.values()].map(({ state }) => state.day).reduce(earlier, through);

  for (let day = addDays(start, 1); day <= through; day = addDays(day, 1)) {
    const reviewers = new Map<string, ReturnType<typeof reviewerFor>>();
    const decide = (ticker: string, run: IndexRun, dates: ReviewDates): ReviewOutcome | undefined => {
      if (decisions && dates.rebalance >= decisions.governedFrom) {
        const approval = decisions.approved.find((one) => one.ticker === ticker && one.outcome.dates.id === dates.id);
        if (!approval && run.state.book) {
          run.warnings.push({
            day,
            code: "not-approved",
            text: "The review was not approved, so the index keeps its composition.",
          });
        }
        if (!approval || !decisions.rerunReviews) return approval?.outcome;
      }
      const reviewer = getOrAdd(reviewers, JSON.stringify(dates), () =>
        reviewerFor(dates, { indices, market, heldAfter }),
      );
      const review = reviewer(ticker);
      const isTrial = dates.id === day && review.outcome.components.length === 0;
      if (review.outcome.dates.rebalance <= day && !isTrial) run.reviews.push(review);
      return review.outcome;
    };
    const datesDue = (index: IndexDefinition, { postponed, book }: IndexState): ReviewDates | undefined => {
      const id = rebalances.get(index.ticker)!.get(day) ?? postponed;
      if (id) return findReview(index, id, market, (on) => heldAfter(index.ticker, on));
      // An index that is never reviewed has no rebalance to wait for, so it tries every day to start.
      return !book && versionOn(index, day).schedule.never ? reviewOnDay(day) : undefined;
    };

    const isMonthEnd = addDays(day, 1).endsWith("-01");
    // Reviews come first, so that none sees what a parent does after today's close.
    const due = ordered
      .map((index) => ({ index, run: runs.get(index.ticker)! }))
      .filter(({ index, run }) => run.state.day < day && isAliveOn(index, day))
      .map(({ index, run }) => {
        const dates = naming(index, day, () => datesDue(index, run.state));
        const outcome =
          dates && dates.rebalance <= day ? naming(index, day, () => decide(index.ticker, run, dates)) : undefined;
        const postponed = dates && (outcome?.dates ?? dates).rebalance > day ? dates.id : undefined;
        return { index, run, postponed, review: !postponed && outcome?.components.length ? outcome : undefined };
      });
    for (const { index, run, postponed, review } of due) {
      record(
        run,
        day,
        naming(index, day, () => {
          const { book } = run.state;
          const inputs = { index, market: marketFor(index, market), day };
          return book ? closeDay(inputs, book, review) : review && startIndex(inputs, review);
        }),
      );
      if (postponed) run.state = { ...run.state, postponed };
      if (review || (isMonthEnd && run.state.book)) run.checkpoints.push({ state: run.state, outcome: review });
    }
  }
  return runs;
}

function record(run: IndexRun, day: Day, result: DayResult | undefined): void {
  if (!result) {
    run.state = { day, membership: run.state.membership };
    return;
  }
  run.closes.push(...result.closes);
  run.changes.push(...result.changes);
  run.warnings.push(...result.warnings.map((warning) => ({ ...warning, day })));

  let { membership } = run.state;
  if (result.changes.length > 0) {
    const horizon = addDays(day, -MEMBERSHIP_DAYS);
    const oldestNeeded = Math.max(
      0,
      membership.findLastIndex(({ from }) => from <= horizon),
    );
    membership = [
      ...membership.slice(oldestNeeded),
      { from: day, assets: result.book.holdings.map(({ asset }) => asset) },
    ];
  }
  run.state = { day, book: result.book, membership };
}

/** Adds the index and the day to a refusal, which deep in the arithmetic knows neither. */
function naming<Result>({ ticker }: IndexDefinition, day: Day, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof Refusal ? new Refusal(error.code, `${ticker} on ${day}: ${error.message}`) : error;
  }
}
