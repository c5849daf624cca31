import { z } from "zod";
import { Refusal } from "../../../../core/errors";
import type { Decimal } from "../../../../core/numbers/decimal";
import type { Fixed } from "../../../../core/numbers/fixed";
import { formatNumber } from "../../../../core/numbers/format";
import * as field from "../../../fields";
import type { Journal } from "../../../review/reason";
import type { Weighted } from "../../../weighting/weighting";
import { equations, type Equations, type Term } from "../../guide-text";
import type { Holding, Position } from "../holdings";
import { marketValue, type Quotes } from "../valuation";

type Start = { readonly value?: Decimal; readonly divisor?: Decimal };

/** One way to make a level of holdings. */
export interface FormulaKind<Schema extends z.ZodType> {
  readonly schema: Schema;
  /** Without one the divisor is always 1. */
  readonly hasDivisor: boolean;
  /** It holds each constituent's supply, under a cap factor. */
  readonly hasCapFactors: boolean;
  /** What it holds of each constituent for these weights, on the data date. */
  hold(rule: z.output<Schema>, weights: readonly Weighted[], journal: Journal): Omit<Holding, "asset">[];
  /** The position in `holdings` whose level is `value` over `divisor`. */
  atLevel(
    rule: z.output<Schema>,
    holdings: readonly Holding[],
    quotes: Quotes,
    value: Fixed,
    divisor: string,
  ): Position;
  describe(rule: z.output<Schema>): string;
  equations(rule: z.output<Schema>, index: { currency: string; base: Start; isFloatAdjusted: boolean }): Equations[];
}

export const formulaKind = <Schema extends z.ZodType>(kind: FormulaKind<Schema>): FormulaKind<Schema> => kind;

export const rounding = z.strictObject({
  level: field.places.prefault("2"),
  price: field.places.prefault("18"),
  fx: field.places.prefault("18"),
});
export const describeRounding = ({ level, price, fx }: z.output<typeof rounding>): string =>
  `Levels are rounded to ${level} places, prices to ${price} and exchange rates to ${fx}`;

/** The close at which a review's target weights hold exactly. */
export const weightsHoldAt = z.enum(["dataDate", "rebalance"]);
export const WEIGHTS_HOLD = {
  rebalance: { at: "the rebalance close", text: "A review's weights hold exactly at the rebalance close." },
  dataDate: {
    at: "the close of the data date",
    text: "A review's weights hold at the close of its data date, and drift until the rebalance.",
  },
};

export const WEIGHT: Term = ["w_{i}", "The weight that the review gives constituent i."];
export const LEVEL: Term = ["L_{t}", "The level on day t."];
export const priceSymbols = (currency: string): Term[] => [
  ["p_{i,t}", "The closing price of constituent i on day t."],
  ["fx_{i,t}", `The value in ${currency} of one unit of that price's currency.`],
];

export function divisorEquations({ value, divisor }: Start): Equations {
  const adjusted = { left: "D_{after}", right: "D_{before} × M_{after}", over: "M_{before}" };
  const sides: Term = ["before, after", "Either side of a rebalance or a deletion, both at that day's closing prices."];
  if (!value)
    return equations(
      "The divisor",
      [adjusted],
      ["D", `The divisor. It is ${formatNumber(divisor!)} at the base close.`],
      sides,
    );
  return equations(
    "The divisor",
    [{ left: "D_{0}", right: "M_{0}", over: "B" }, adjusted],
    ["D_{0}, M_{0}", "The divisor and the market value at the base close."],
    ["B", `The base value, ${formatNumber(value)}.`],
    sides,
  );
}

/** What the holdings that are to take over `value` are worth. */
export function worthToCarry(holdings: readonly Holding[], quotes: Quotes, value: Fixed): Fixed {
  const worth = marketValue(holdings, quotes);
  if (value.digits > 0n && worth.digits > 0n) return worth;
  throw new Refusal("invalid-input", "The index's constituents are worth nothing, so no level can be carried over.");
}
