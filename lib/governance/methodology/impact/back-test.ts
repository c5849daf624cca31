import { calculate, type IndexRun } from "../../../engine/calculate";
import { Refusal } from "../../../core/errors";
import type { Market } from "../../../engine/market/market";
import type { DecimalText } from "../../../core/numbers/decimal";
import { holdingsSettings } from "../../../engine/models/holdings/rules";
import { heldBy } from "../../../engine/models/holdings/state";
import { reviewerFor } from "../../../engine/review/reviewer";
import type { IndexDefinition } from "../../../engine/rules";
import type { ReviewDates } from "../../../engine/schedule/dates";
import { reviewOnDay } from "../../../engine/schedule/review-dates";
import { selectionStepFor } from "../../../engine/selection/steps";
import { addDays, type Day } from "../../../core/time/day";
import { withParents } from "../../../engine/series-graph";
import type { Methodology } from "../../../methodology/schema";
import { mainIndices, seriesOf } from "../../../methodology/series";
import { firstReviewFrom } from "../lawful-day";
import { dependentsOf, onLatestRules } from "../documents";
import { compareReviews, weightsOf, type ReviewDifference, type WeightPair } from "./compare-reviews";
import { figuresOf, trackingOf, type Figures, type Tracking } from "./figures";
import { shortfallsOf, type Shortfall } from "./shortfalls";

/** One index under both sets of rules. A launch has only the proposed ones. */
export interface Examined {
  readonly ticker: string;
  /** It is a variant of the index that is drafted. */
  readonly isVariant?: true;
  readonly present?: Figures;
  readonly proposed: Figures;
  readonly tracking?: Tracking;
  readonly reviews: number;
  /** Newest first. */
  readonly differing: readonly ReviewDifference[];
  /** Where the proposed rules cannot be met in more reviews than the present ones. Older results lack it. */
  readonly shortfalls?: readonly Shortfall[];
  /** The next review, were it held on the last day's data. */
  readonly next: {
    readonly present?: ReviewDates;
    readonly proposed?: ReviewDates;
    readonly weights: readonly WeightPair[];
  };
}

export interface BackTest {
  readonly through: Day;
  readonly levels: readonly (readonly [day: Day, present: DecimalText | null, proposed: DecimalText | null])[];
  /** The index itself, then its variants, then each that is built on it. */
  readonly indices: readonly [Examined, ...Examined[]];
}

export interface Trial {
  readonly indices: readonly Methodology[];
  /** A document with one version. */
  readonly draft: Methodology;
  readonly market: Market;
  readonly through: Day;
  /** What each running index holds now. */
  readonly held: ReadonlyMap<string, readonly string[]>;
}

// No ticker can hold this mark.
const twinOf = (ticker: string): string => `${ticker}′`;

/** A copy under another name, which reads the copies of the indices that have one. */
function twin(index: Methodology, twinned: ReadonlySet<string>): IndexDefinition {
  const rename = (value: unknown): unknown =>
    Array.isArray(value) ? value.map(rename) : typeof value === "string" && twinned.has(value) ? twinOf(value) : value;
  const [rules] = index.versions;
  const selection = holdingsSettings(rules).selection?.map((rule) => {
    const isReader = selectionStepFor(rule).needs(rule).indices?.length;
    const renamed = Object.entries(rule).map(([key, value]) => [key, rename(value)]);
    return isReader ? (Object.fromEntries(renamed) as typeof rule) : rule;
  });
  const variantOf = index.variantOf && { ...index.variantOf, ticker: twinOf(index.variantOf.ticker) };
  return {
    ...index,
    ticker: twinOf(index.ticker),
    variantOf,
    versions: [{ ...rules, ...(selection && { selection }) }],
  };
}

/**
 * Runs the present rules and the proposed ones over all history, by the rules alone, with every index that is built on
 * them. Both run in one calculation, so that the reviews and the measures that they share are worked out once.
 */
export function backTest({ indices, draft, market, through, held }: Trial): BackTest {
  const present = indices.map((index) => ({ ...onLatestRules(index), overrides: [] }));
  const dependents = dependentsOf(present, draft.ticker);
  const examined = [...seriesOf(draft).filter(({ cessation }) => !cessation), ...mainIndices(dependents)];
  const twinned = new Set(examined.map(({ ticker }) => ticker));
  const twins = examined.map((index) => twin(index, twinned));
  const all = withParents<IndexDefinition>([...present.filter(({ ticker }) => twinned.has(ticker)), ...twins], present);
  const runs = naming(() => calculate({ indices: all, market, through }));

  const { closes, reviews } = runs.get(twinOf(draft.ticker))!;
  if (closes.length === 0 && draft.base.date <= through && runs.get(draft.ticker)?.closes.length !== 0) {
    const why = new Set(reviews.at(-1)?.warnings.map(({ text }) => text));
    throw new Refusal("invalid-input", [`No review since ${draft.base.date} finds a constituent.`, ...why].join(" "));
  }

  const lastHeld = (run?: IndexRun): string[] => heldBy(run?.state).map(({ asset }) => asset);
  const heldAfter = (ticker: string): readonly string[] =>
    held.get(ticker.replace("′", "")) ?? lastHeld(runs.get(ticker));
  const reviewNow = reviewerFor(reviewOnDay(through), { indices: all, market, heldAfter });

  const examine = (proposed: IndexDefinition, at: number): Examined => {
    const { ticker } = examined[at]!;
    const was = all.find((index) => index.ticker === ticker);
    const [before, after] = [runs.get(ticker), runs.get(proposed.ticker)!];
    const [presentNext, proposedNext] = [was, proposed].map(
      (index) => index && firstReviewFrom(index, addDays(through, 1), market),
    );
    return {
      ticker,
      ...(proposed.variantOf && { isVariant: true }),
      present: was && figuresOf(was, before!, market),
      proposed: figuresOf(proposed, after, market),
      tracking: before && trackingOf(before, after),
      ...compareReviews(before?.reviews ?? [], after.reviews, before !== undefined),
      shortfalls: shortfallsOf(before?.reviews ?? [], after.reviews),
      next: {
        present: presentNext,
        proposed: proposedNext,
        weights: naming(() => weightsOf(was && reviewNow(ticker), reviewNow(proposed.ticker))),
      },
    };
  };

  const [before, after] = [draft.ticker, twinOf(draft.ticker)].map(
    (ticker) => new Map(runs.get(ticker)?.closes.map(({ day, level }) => [day, level])),
  );
  const days = [...new Set([...before!.keys(), ...after!.keys()])].sort();
  return {
    through,
    levels: days.map((day) => [day, before!.get(day) ?? null, after!.get(day) ?? null]),
    indices: twins.map(examine) as [Examined, ...Examined[]],
  };
}

/** A refusal names a copy as the index under the draft. */
function naming<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof Refusal ? new Refusal(error.code, error.message.replaceAll("′", " as drafted")) : error;
  }
}
