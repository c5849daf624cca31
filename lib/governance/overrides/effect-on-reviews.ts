import { getOrAdd } from "../../core/collections";
import { Refusal } from "../../core/errors";
import type { Market } from "../../engine/market/market";
import type { History } from "../../engine/needs";
import type { Override } from "../../engine/overrides/override";
import type { Review } from "../../engine/review/review";
import { reviewerFor } from "../../engine/review/reviewer";
import { historiesOf, historyFrom, reviewReadsFrom, type PlannedReview } from "../../engine/rule-needs";
import type { ReviewDates } from "../../engine/schedule/dates";
import { lastCloseBefore, LEAD_DAYS, reviewOnDay } from "../../engine/schedule/review-dates";
import { addDays, daysBetween, earlier, type Day } from "../../core/time/day";
import { positionAfter } from "../../calculation/changes";
import type { GovernedIndex } from "../../calculation/indices";
import { withParents } from "../../engine/series-graph";
import { mainIndices } from "../../methodology/series";
import { loadSchedule, type Schedule } from "../reviews/schedule";
import { shiftBetween, type Shift } from "./shift";
import { varied, type Trial } from "./trial";

const REACH_DAYS = 125;

/** `trial` stands in, on the latest closes, for a review whose data is not in yet. */
type Stage = "past" | "open" | "trial";

export interface EffectOnReview {
  readonly review?: Shift & { readonly dataDate: Day; readonly stage: Stage };
  readonly dates?: { readonly without: ReviewDates; readonly with: ReviewDates };
  readonly warnings?: readonly string[];
  readonly isUnmeasured?: true;
}

interface TrialReview {
  readonly dates: ReviewDates;
  readonly stage: Stage;
}

/** An exchange rate converts the amounts of corporate actions. */
const HISTORY_CHANGED: Partial<Record<Override["kind"], History["field"]>> = {
  event: "events",
  rate: "events",
  source: "price",
};

export function reaches(override: Override, index: GovernedIndex, dates: ReviewDates): boolean {
  if (override.kind === "move") return dates.id === override.month;
  const { from, through } = override;
  const field = override.kind === "input" ? override.field : HISTORY_CHANGED[override.kind];
  const isOfHistory = field && historiesOf(index, dates, field).length > 0;
  const readsFrom = isOfHistory ? reviewReadsFrom({ dates, indices: [index] }) : dates.dataDate;
  return readsFrom <= through && (override.kind === "delete" ? dates.rebalance : dates.dataDate) >= from;
}

async function reviewsReached(index: GovernedIndex, override: Override, schedule: Schedule): Promise<ReviewDates[]> {
  const { through } = override;
  const lookBack = Math.max(
    ...[through, ...index.versions.map(({ effective }) => effective)].map((day) =>
      daysBetween(historyFrom(index, reviewOnDay(day)), day),
    ),
  );
  const near = await schedule(index, override.from, addDays(through, Math.max(REACH_DAYS, lookBack + LEAD_DAYS)));
  return near.filter((dates) => reaches(override, index, dates));
}

/** The last of them whose data is in, or else a trial for the next. Moved dates cannot be tried. */
function trialReviewAmong(reached: readonly ReviewDates[], { kind }: Override, closed: Day): TrialReview | undefined {
  const known = reached.findLast(({ dataDate }) => dataDate <= closed);
  if (known) return { dates: known, stage: known.rebalance <= closed ? "past" : "open" };
  return reached.length > 0 && kind !== "move" ? { dates: reviewOnDay(closed), stage: "trial" } : undefined;
}

const heldAfter = ({ dates, stage }: TrialReview): Day => (stage === "trial" ? dates.dataDate : lastCloseBefore(dates));

/**
 * Says which reviews are reached, and compares them once it is given a market for them. `tried` is an
 * index whose review has no data yet.
 */
export async function planReviews(
  trial: Trial,
): Promise<{ planned: PlannedReview[]; tried?: string; run(market: Market): Map<string, EffectOnReview> }> {
  const { scope, override, all, reached, closedOf } = trial;
  const [schedule, changed, family] = [await loadSchedule(scope), varied(trial, override), withParents(reached, all)];
  const plans: { ticker: string; without?: TrialReview; withIt?: TrialReview; dates?: EffectOnReview["dates"] }[] = [];
  for (const index of mainIndices(reached)) {
    const { ticker } = index;
    const old = await reviewsReached(index, override, schedule);
    const moved =
      override.kind === "move" ? await reviewsReached(changed[all.indexOf(index)]!, override, schedule) : undefined;
    const [without, withIt] = [old, moved ?? old].map((dates) => trialReviewAmong(dates, override, closedOf(ticker)));
    plans.push({ ticker, without, withIt, dates: moved?.[0] && old[0] && { without: old[0], with: moved[0] } });
  }

  const trialReviews = plans.flatMap(({ without, withIt }) => (without && withIt ? [without, withIt] : []));
  const members = new Map<string, string[]>();
  for (const day of new Set(trialReviews.map(heldAfter))) {
    for (const { ticker } of family) {
      members.set(ticker + day, (await positionAfter(scope.db, ticker, day))?.holdings.map(({ asset }) => asset) ?? []);
    }
  }

  const run = (market: Market): Map<string, EffectOnReview> => {
    const reviewers = new Map<string, (ticker: string) => Review>();
    const reviewOf = (ticker: string, review: TrialReview, isVaried: boolean): Review =>
      getOrAdd(reviewers, JSON.stringify([review.dates, isVaried]), () => {
        const { dates, stage } = review;
        const brought =
          stage === "trial" ? varied(trial, { ...override, from: earlier(override.from, dates.dataDate) }) : changed;
        return reviewerFor(dates, {
          indices: isVaried ? brought : all,
          market,
          heldAfter: (holder) => members.get(holder + heldAfter(review)) ?? [],
        });
      })(ticker);
    return new Map(
      plans.map(({ ticker, without, withIt, dates }): [string, EffectOnReview] => {
        if (!without || !withIt) return [ticker, { dates }];
        const next = reviewOf(ticker, withIt, true);
        let old: Review;
        try {
          old = reviewOf(ticker, without, false);
        } catch (error) {
          if (!(error instanceof Refusal)) throw error;
          // It may be the very thing that lets the review run.
          const warnings = [`Without it there is no review to compare with. ${error.message}`];
          return [ticker, { dates, warnings, isUnmeasured: true }];
        }
        const shift = shiftBetween(old.outcome.components, next.outcome.components);
        const warnings = next.warnings
          .map(({ text }) => text)
          .filter((text) => !old.warnings.some((known) => known.text === text));
        return [
          ticker,
          { dates, warnings, review: shift && { ...shift, dataDate: withIt.dates.dataDate, stage: withIt.stage } },
        ];
      }),
    );
  };
  const tried = plans.find(({ withIt }) => withIt?.stage === "trial")?.ticker;
  return { tried, planned: trialReviews.map(({ dates }) => ({ dates, indices: family })), run };
}
