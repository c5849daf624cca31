import { compareText } from "../../core/collections";
import { invariant } from "../../core/errors";
import type { Formula } from "../models/holdings/formula";
import { safeQuotient } from "../pricing/rounding";
import { compareDecimals, ONE, sum, type Decimal, type DecimalText } from "../../core/numbers/decimal";
import { compare, FIXED_ONE, quotient, shortText, toFixedPoint } from "../../core/numbers/fixed";
import { formatNumber } from "../../core/numbers/format";
import type { Weighted } from "../weighting/weighting";
import type { Journal } from "./reason";
import type { WeightedConstituent } from "./review";

/** The factors that give holdings of these sizes these weights. The largest is 1. */
export function capFactors(targets: readonly { weight: Decimal; size: Decimal }[], stated?: number): DecimalText[] {
  const ratios = targets.map(({ weight, size }) => quotient(toFixedPoint(weight), toFixedPoint(size)));
  const largest = ratios.reduce((a, b) => (compare(a, b) < 0 ? b : a));
  return ratios.map((ratio) => shortText(safeQuotient(quotient(ratio, largest), FIXED_ONE, "capFactor", stated)));
}

/** Turns target weights into the quantities and cap factors that give them on the data date. */
export function fixConstituents(
  weights: readonly Weighted[],
  formula: Formula,
  { note }: Journal,
): WeightedConstituent[] {
  if (weights.length === 0) return [];
  const total = sum(weights.map(({ weight }) => weight));
  invariant(total.minus(ONE).abs().lessThan("1e-40"), `weights sum to 1, not ${total.toFixed()}`);

  const ordered = weights.toSorted(
    (a, b) =>
      compareDecimals(b.weight, a.weight) ||
      compareDecimals(b.candidate.marketCap, a.candidate.marketCap) ||
      compareText(a.candidate.asset, b.candidate.asset),
  );
  if (formula.kind !== "laspeyres") {
    return ordered.map(({ candidate: { asset, unitValue }, weight }) => {
      const quantity = formula.kind === "price" ? ONE : weight.dividedBy(unitValue);
      return { asset, weight: weight.toFixed(), quantity: quantity.toFixed(), capFactor: "1" };
    });
  }

  const factors = capFactors(
    ordered.map(({ candidate, weight }) => ({ weight, size: candidate.marketCap })),
    formula.rounding.capFactor,
  );
  const again = formula.weightsHoldAt === "rebalance" ? " The factor is worked out again at the rebalance close." : "";
  return ordered.map(({ candidate: { asset, supply }, weight }, at) => {
    const capFactor = factors[at]!;
    note?.(asset, {
      verdict: "noted",
      text: `The index holds its supply of ${formatNumber(supply.toDecimalPlaces(6))} at a cap factor of ${capFactor}: its weight over its market cap, as a share of the largest such ratio.${again}`,
      value: capFactor,
    });
    return { asset, weight: weight.toFixed(), quantity: supply.toFixed(), capFactor };
  });
}
