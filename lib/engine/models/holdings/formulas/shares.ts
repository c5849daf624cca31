import { z } from "zod";
import { toDecimal } from "../../../../core/numbers/fixed";
import * as field from "../../../fields";
import { equations } from "../../guide-text";
import * as kind from "./formula-kind";

export const shares = kind.formulaKind({
  schema: z.strictObject({
    cites: field.cites,
    kind: z.literal("shares"),
    weightsHoldAt: kind.weightsHoldAt.default("rebalance"),
    rounding: kind.rounding.prefault({}),
  }),
  hasDivisor: false,
  hasCapFactors: false,

  hold: (_, weights) =>
    weights.map(({ candidate, weight }) => ({
      quantity: weight.dividedBy(candidate.unitValue).toFixed(),
      capFactor: "1",
    })),

  atLevel(_, holdings, quotes, value, divisor) {
    const scale = toDecimal(value).dividedBy(toDecimal(kind.worthToCarry(holdings, quotes, value)).times(divisor));
    const scaled = holdings.map(({ asset, quantity, capFactor }) => ({
      asset,
      quantity: scale.times(quantity).times(capFactor).toFixed(),
      capFactor: "1",
    }));
    return { holdings: scaled, divisor: "1" };
  },

  describe: ({ weightsHoldAt, rounding }) =>
    `The level is the sum of shares × price × exchange rate, with no divisor. ${kind.WEIGHTS_HOLD[weightsHoldAt].text} ${kind.describeRounding(rounding)}; shares are not rounded.`,

  equations: ({ weightsHoldAt }, { currency }) => [
    equations(
      "The level",
      [{ left: "L_{t}", right: "Σ_{i} x_{i,t} × p_{i,t} × fx_{i,t}" }],
      kind.LEVEL,
      ...kind.priceSymbols(currency),
      ["x_{i,t}", "The shares of it that the index holds."],
    ),
    equations(
      "The shares after a rebalance",
      [{ left: "x_{i}", right: "k × w_{i}", over: "p_{i} × fx_{i}" }],
      kind.WEIGHT,
      ["p_{i}, fx_{i}", `Its price and exchange rate at ${kind.WEIGHTS_HOLD[weightsHoldAt].at}.`],
      ["k", "The one factor that leaves the level unchanged, or on the base date makes it the base value."],
    ),
  ],
});
