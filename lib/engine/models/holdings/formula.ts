import { z } from "zod";
import { compareText } from "../../../core/collections";
import { invariant } from "../../../core/errors";
import { compareDecimals, Decimal, ONE, sum } from "../../../core/numbers/decimal";
import { toFixedPoint } from "../../../core/numbers/fixed";
import type { Journal } from "../../review/reason";
import type { WeightedConstituent } from "../../review/review";
import { schemasOf } from "../../step";
import type { Weighted } from "../../weighting/weighting";
import type { FormulaKind } from "./formulas/formula-kind";
import { laspeyres } from "./formulas/laspeyres";
import { price } from "./formulas/price";
import { priceWeighted } from "./formulas/price-weighted";
import { shares } from "./formulas/shares";
import type { Holding, Position } from "./holdings";
import { marketValue, type Quotes } from "./valuation";

const FORMULAS = [laspeyres, priceWeighted, shares, price] as const;

export const formulaRule = z.discriminatedUnion("kind", schemasOf(FORMULAS));
export type Formula = z.output<typeof formulaRule>;

export const formulaKindOf = ({ kind }: Formula): FormulaKind<z.ZodType<Formula>> =>
  FORMULAS.find(({ schema }) => schema.shape.kind.value === kind)!;

/** A formula with no cap factors folds them into its shares, unrounded. */
export const factorPlaces = (formula: Formula): number | undefined =>
  formulaKindOf(formula).hasCapFactors ? (formula.rounding as { capFactor?: number }).capFactor : 60;

/** Those that the document states for the divisor, if it does. */
export const divisorPlaces = ({ rounding }: Formula): number | undefined =>
  "divisor" in rounding ? rounding.divisor : undefined;

/** Turns target weights into the quantities and cap factors that give them on the data date, unless `quantityOf` says. */
export function fixConstituents(
  weights: readonly Weighted[],
  formula: Formula,
  journal: Journal,
  quantityOf?: (one: Weighted) => Decimal,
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
  const held = quantityOf
    ? ordered.map((one) => ({ quantity: quantityOf(one).toFixed(), capFactor: "1" }))
    : formulaKindOf(formula).hold(formula, ordered, journal);
  return ordered.map(({ candidate: { asset }, weight }, at) => ({ asset, weight: weight.toFixed(), ...held[at]! }));
}

export function startAt(level: Decimal, formula: Formula, holdings: readonly Holding[], quotes: Quotes): Position {
  return formulaKindOf(formula).atLevel(formula, holdings, quotes, toFixedPoint(level), "1");
}

/** Moves to `holdings` and leaves the level where it is: by the divisor, or by scaling every share. */
export function moveTo(holdings: readonly Holding[], from: Position, formula: Formula, quotes: Quotes): Position {
  const moved = formulaKindOf(formula).atLevel(
    formula,
    holdings,
    quotes,
    marketValue(from.holdings, quotes),
    from.divisor,
  );
  // A line that awaits its first price has no share in the value that moves, and keeps its own claim on the level.
  const kept = moved.holdings.map((holding, at) => {
    if (!quotes(holding.asset).isAwaited) return holding;
    const claim = new Decimal(holdings[at]!.quantity).times(holdings[at]!.capFactor).dividedBy(from.divisor);
    return { ...holding, quantity: claim.times(moved.divisor).dividedBy(holding.capFactor).toFixed() };
  });
  return kept.some((holding, at) => holding !== moved.holdings[at]) ? { ...moved, holdings: kept } : moved;
}
