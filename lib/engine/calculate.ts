import { getOrAdd, groupBy } from "../core/collections";
import { DayRefusal, Refusal } from "../core/errors";
import { contradictionWatch } from "./actions/contradictions/contradictions";
import { hasClose, plainCalculator } from "./models/holdings/close";
import { closeDay, isPlainDay, startIndex, type Close, type DayResult } from "./models/holdings/close-day";
import { haveSameAssets, type Book, type Change } from "./models/holdings/holdings";
import type { Market } from "./market/market";
import { marketFor } from "./overrides/overridden-market";
import type { Warning } from "./review/reason";
import type { Review, ReviewOutcome } from "./review/review";
import { reviewerFor } from "./review/reviewer";
import { isAliveOn, versionOn, withParents, type IndexDefinition } from "./rules";
import { findReview, LEAD_DAYS, reviewOnDay, reviewsBetween, type ReviewDates } from "./schedule/review-dates";
import { addDays, earlier, type Day } from "../core/time/day";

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
  /** Absent until the index has had a constituent. */
  readonly book?: Book;
  /** What it has lately held after each change of constituents, for reviews whose data date has passed. */
  readonly membership: readonly { readonly from: Day; readonly assets: readonly string[] }[];
  /** The id of a review that is due, but waits for a full session on its constituents' exchanges. */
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

export function membersAfter({ membership }: IndexState, day: Day): readonly string[] {
  return membership.findLast(({ from }) => from <= day)?.assets ?? [];
}

/** One index on its way through a calculation. */
interface Runner {
  readonly index: IndexDefinition;
  /** As it sees it, through its overrides. */
  readonly market: Market;
  readonly run: IndexRun;
  /** The id of each review, by the first day on which it can be due. */
  readonly rebalances: ReadonlyMap<Day, string>;
  readonly calculatePlain: ReturnType<typeof plainCalculator>;
  readonly refuseContradictions: ReturnType<typeof contradictionWatch>;
}

/** What a review that is due comes to: it takes effect after today's close, or it is put off, or neither. */
interface Verdict {
  readonly review?: ReviewOutcome;
  readonly postponed?: string;
}
const NOTHING_DUE: Verdict = {};

function runnerOf(index: IndexDefinition, { market, resume, through }: Calculation): Runner {
  const state = resume?.get(index.ticker) ?? { day: addDays(index.base.date, -1), membership: [] };
  // With nothing held, no exchange can delay a review.
  const due = reviewsBetween(index, addDays(state.day, 1), through, market, () => []);
  const seen = marketFor(index, market);
  return {
    index,
    market: seen,
    run: { closes: [], changes: [], reviews: [], checkpoints: [], warnings: [], state },
    rebalances: new Map(due.map(({ rebalance, id }) => [rebalance, id])),
    calculatePlain: plainCalculator(index, seen),
    refuseContradictions: contradictionWatch(index, seen),
  };
}

/** Every index's history, as a pure function of its rules, the market and the decisions. */
export function calculate(calculation: Calculation): Map<string, IndexRun> {
  const { indices, market, decisions, through } = calculation;
  const runners = withParents(indices, indices).map((index) => runnerOf(index, calculation));
  const runs = new Map(runners.map(({ index, run }) => [index.ticker, run]));
  const approvals = groupBy(decisions?.approved ?? [], ({ ticker, outcome }) => `${ticker} ${outcome.dates.id}`);
  const heldAfter = (ticker: string, day: Day): readonly string[] => membersAfter(runs.get(ticker)!.state, day);
  const reviewers = new Map<string, ReturnType<typeof reviewerFor>>();

  const decide = ({ index: { ticker }, run }: Runner, dates: ReviewDates, day: Day): ReviewOutcome | undefined => {
    if (decisions && dates.rebalance >= decisions.governedFrom) {
      const approval = approvals.get(`${ticker} ${dates.id}`)?.[0];
      if (!approval && run.state.book) {
        const text = "The review was not approved, so the index keeps its composition.";
        run.warnings.push({ day, code: "not-approved", text });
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

  const verdictOn = (runner: Runner, day: Day): Verdict => {
    const { index, run, rebalances } = runner;
    const id = rebalances.get(day) ?? run.state.postponed;
    // An index that is never reviewed has no rebalance to wait for, so it tries every day to start.
    if (!id && (run.state.book || !versionOn(index, day).schedule.never)) return NOTHING_DUE;
    const dates = id ? findReview(index, id, market, (on) => heldAfter(index.ticker, on)) : reviewOnDay(day);
    const outcome = dates && dates.rebalance <= day ? decide(runner, dates, day) : undefined;
    if (dates && (outcome?.dates ?? dates).rebalance > day) return { postponed: dates.id };
    return outcome?.components.length ? { review: outcome } : NOTHING_DUE;
  };

  const start = runners.map(({ run }) => run.state.day).reduce(earlier, through);
  for (let day = addDays(start, 1); day <= through; day = addDays(day, 1)) {
    const isMonthEnd = addDays(day, 1).endsWith("-01");
    const due = runners.filter(({ index, run }) => run.state.day < day && isAliveOn(index, day));
    // Reviews come first, so that none sees what a parent does after today's close.
    const verdicts = due.map((runner) => naming(runner, day, () => verdictOn(runner, day)));
    reviewers.clear();
    due.forEach((runner, at) => {
      const { run } = runner;
      const { review, postponed } = verdicts[at]!;
      naming(runner, day, () => advance(runner, day, review));
      if (postponed) run.state = { ...run.state, postponed };
      if (review || (isMonthEnd && run.state.book)) run.checkpoints.push({ state: run.state, outcome: review });
    });
  }
  return runs;
}

function advance(runner: Runner, day: Day, review: ReviewOutcome | undefined): void {
  const { index, market, run, calculatePlain, refuseContradictions } = runner;
  const { book, membership } = run.state;
  const inputs = { index, market, day };
  if (book && !review && isPlainDay(inputs, book)) {
    if (hasClose(inputs)) run.closes.push(calculatePlain(day, book));
    run.state = { day, book, membership };
  } else if (book) record(run, day, closeDay(inputs, book, review));
  else if (review) record(run, day, startIndex(inputs, review));
  else run.state = { day, membership };
  if (run.state.book) refuseContradictions(day, book?.holdings ?? [], run.state.book.holdings, review?.dates.dataDate);
}

function record(run: IndexRun, day: Day, result: DayResult): void {
  run.closes.push(...result.closes);
  run.changes.push(...result.changes);
  run.warnings.push(...result.warnings.map((warning) => ({ ...warning, day })));

  let { membership } = run.state;
  if (!run.state.book || !haveSameAssets(run.state.book.holdings, result.book.holdings)) {
    const horizon = addDays(day, -LEAD_DAYS);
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
function naming<Result>({ index }: Runner, day: Day, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof Refusal ? new DayRefusal(index.ticker, day, error) : error;
  }
}
