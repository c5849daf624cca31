import { compareText } from "../../../core/collections";
import { Decimal, sum, type DecimalText } from "../../../core/numbers/decimal";
import type { Review } from "../../../engine/review/review";
import type { Day } from "../../../core/time/day";

// Weights are compared and kept to this many places, far below what a fund could trade on.
const PLACES = 10;

/** An asset's target weight under each set of rules, if it is chosen under it. */
export interface WeightPair {
  readonly asset: string;
  readonly present?: DecimalText;
  readonly proposed?: DecimalText;
}

export interface ReviewDifference {
  readonly id: string;
  /** The day of its rebalance under each, if it is held under it. */
  readonly present?: Day;
  readonly proposed?: Day;
  /** In only under the proposed rules, and only under the present ones. */
  readonly added: readonly string[];
  readonly removed: readonly string[];
  /** The share of the index that would be placed differently: half the sum of the weights' differences. */
  readonly moved?: DecimalText;
  readonly largest?: WeightPair;
}

/** Largest first. */
export function weightsOf(present: Review | undefined, proposed: Review | undefined): WeightPair[] {
  const [before, after] = [present, proposed].map(
    (review) =>
      new Map(review?.outcome.components.map(({ asset, weight }) => [asset, new Decimal(weight).toFixed(PLACES)])),
  );
  return [...new Set([...after!.keys(), ...before!.keys()])].map((asset) => ({
    asset,
    present: before!.get(asset),
    proposed: after!.get(asset),
  }));
}

const gapOf = ({ present = "0", proposed = "0" }: WeightPair): Decimal => new Decimal(proposed).minus(present).abs();

function differenceOf(id: string, present?: Review, proposed?: Review): ReviewDifference[] {
  const days = { present: present?.outcome.dates.rebalance, proposed: proposed?.outcome.dates.rebalance };
  if (!present || !proposed) return [{ id, ...days, added: [], removed: [] }];
  const pairs = weightsOf(present, proposed).filter((pair) => pair.present !== pair.proposed);
  if (pairs.length === 0 && days.present === days.proposed) return [];
  const gaps = pairs.map(gapOf);
  const widest = gaps.reduce((best, gap, at) => (gap.greaterThan(gaps[best]!) ? at : best), 0);
  return [
    {
      id,
      ...days,
      added: pairs.filter((pair) => pair.present === undefined).map(({ asset }) => asset),
      removed: pairs.filter((pair) => pair.proposed === undefined).map(({ asset }) => asset),
      moved: sum(gaps).dividedBy(2).toFixed(PLACES),
      largest: pairs[widest],
    },
  ];
}

/** How many reviews there were, and each that would have chosen or weighted otherwise, or been held on another day. */
export function compareReviews(
  present: readonly Review[],
  proposed: readonly Review[],
  hasPresent: boolean,
): { reviews: number; differing: ReviewDifference[] } {
  const [before, after] = [present, proposed].map(
    (reviews) =>
      new Map(reviews.filter(({ outcome }) => outcome.components.length > 0).map((one) => [one.outcome.dates.id, one])),
  );
  const ids = [...new Set([...before!.keys(), ...after!.keys()])].sort(compareText).reverse();
  return {
    reviews: ids.length,
    differing: hasPresent ? ids.flatMap((id) => differenceOf(id, before!.get(id), after!.get(id))) : [],
  };
}
