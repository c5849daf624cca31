import { compareText, groupBy } from "../../core/collections";
import { Decimal, sum, type DecimalText } from "../../core/numbers/decimal";
import type { WeightHistory } from "./weights";

const PLACES = 10;

/** An asset's weight over some days. One on which it was not held counts as zero in the average. */
export interface WeightSummary {
  readonly asset: string;
  readonly start?: DecimalText;
  readonly end?: DecimalText;
  readonly average: DecimalText;
  readonly highest: DecimalText;
}

/** Largest on average first. */
export function summariseWeights({ days }: WeightHistory): WeightSummary[] {
  const held = groupBy(
    days.flatMap(({ weights }) => [...weights]),
    ([asset]) => asset,
  );
  return [...held]
    .map(([asset, entries]) => {
      const weights = entries.map(([, weight]) => weight);
      return {
        asset,
        start: days[0]!.weights.get(asset),
        end: days.at(-1)!.weights.get(asset),
        average: sum(weights).dividedBy(days.length).toFixed(PLACES),
        highest: Decimal.max(...weights).toFixed(PLACES),
      };
    })
    .sort((a, b) => Number(b.average) - Number(a.average) || compareText(a.asset, b.asset));
}

export interface Concentration {
  readonly assets: number;
  readonly largest?: DecimalText;
  readonly topFive: DecimalText;
  /** As many equal weights would be as concentrated: one over the sum of the squares. */
  readonly effectiveNumber?: DecimalText;
}

export function concentrationOf(weights: Iterable<DecimalText>): Concentration {
  const sorted = [...weights].map((weight) => new Decimal(weight)).sort((a, b) => b.comparedTo(a));
  const squares = sum(sorted.map((weight) => weight.times(weight)));
  return {
    assets: sorted.length,
    largest: sorted[0]?.toFixed(PLACES),
    topFive: sum(sorted.slice(0, 5)).toFixed(PLACES),
    effectiveNumber: squares.isZero() ? undefined : new Decimal(1).dividedBy(squares).toFixed(4),
  };
}
