import { z } from "zod";
import { sum } from "../../../../core/numbers/decimal";
import * as field from "../../../fields";
import type { Weighted } from "../../../weighting/weighting";
import { equations } from "../../guide-text";
import { adjustedDivisor } from "../divisor";
import type { Holding } from "../holdings";
import * as kind from "./formula-kind";

const ONE_SHARE = { quantity: "1", capFactor: "1" };

export const oneShareOfEach = (assets: readonly { readonly asset: string }[]): Holding[] =>
  assets.map(({ asset }) => ({ asset, ...ONE_SHARE }));

/** The weights that one share of each gives. */
export function weightsByPrice(chosen: readonly Weighted[]): Weighted[] {
  const total = sum(chosen.map(({ candidate }) => candidate.unitValue));
  return chosen.map((one) => ({ ...one, weight: one.candidate.unitValue.dividedBy(total) }));
}

export const priceWeighted = kind.formulaKind({
  schema: z.strictObject({
    cites: field.cites,
    kind: z.literal("price-weighted"),
    rounding: kind.rounding.extend({ divisor: field.places.prefault("14") }).prefault({}),
  }),
  hasDivisor: true,
  hasCapFactors: false,

  hold: (_, weights, { note }) =>
    weights.map(({ candidate }) => {
      note?.(candidate.asset, { verdict: "noted", text: "The index holds one share, so its price sets its weight." });
      return ONE_SHARE;
    }),

  atLevel({ rounding }, given, quotes, value, divisor) {
    const holdings = oneShareOfEach(given);
    return {
      holdings,
      divisor: adjustedDivisor(divisor, value, kind.worthToCarry(holdings, quotes, value), rounding.divisor),
    };
  },

  describe: ({ rounding }) =>
    `The level is the sum of price × exchange rate over the divisor: the index always holds one share of each constituent. ${kind.describeRounding(rounding)}; divisors to ${rounding.divisor}.`,

  equations: (_, { currency, base }) => [
    equations(
      "The level",
      [
        { left: "M_{t}", right: "Σ_{i} p_{i,t} × fx_{i,t}" },
        { left: "L_{t}", right: "M_{t}", over: "D_{t}" },
      ],
      kind.LEVEL,
      ["M_{t}", "The sum of the prices."],
      ...kind.priceSymbols(currency),
      ["D_{t}", "The divisor."],
    ),
    kind.divisorEquations(base),
  ],
});
