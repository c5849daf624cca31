import { z } from "zod";
import { formatNumber, formatPercent } from "../../../../core/numbers/format";
import * as field from "../../../fields";
import { describePlaces } from "../../../pricing/rounding";
import { capFactors } from "../../../review/cap-factors";
import { equations } from "../../guide-text";
import { adjustedDivisor } from "../divisor";
import * as kind from "./formula-kind";

export const laspeyres = kind.formulaKind({
  schema: z.strictObject({
    cites: field.cites,
    kind: z.literal("laspeyres"),
    weightsHoldAt: kind.weightsHoldAt.default("dataDate"),
    rounding: kind.rounding
      .extend({ divisor: field.places.optional(), capFactor: field.places.optional() })
      .prefault({}),
  }),
  hasDivisor: true,
  hasCapFactors: true,

  hold({ weightsHoldAt, rounding }, weights, { note }) {
    const targets = weights.map(({ candidate: { marketCap }, weight, freeFloat }) => ({
      weight,
      size: freeFloat?.times(marketCap) ?? marketCap,
    }));
    const again = weightsHoldAt === "rebalance" ? " The factor is worked out again at the rebalance close." : "";
    return capFactors(targets, rounding.capFactor).map((capFactor, at) => {
      const {
        candidate: { asset, supply },
        freeFloat,
      } = weights[at]!;
      note?.(asset, {
        verdict: "noted",
        text: `The index holds ${freeFloat ? `the free float of ${formatPercent(freeFloat)} of ` : ""}its supply of ${formatNumber(supply.toDecimalPlaces(6))} at a cap factor of ${capFactor}: its weight over its ${freeFloat ? "free-float " : ""}market cap, as a share of the largest such ratio.${again}`,
        value: capFactor,
      });
      if (!freeFloat) return { quantity: supply.toFixed(), capFactor };
      return { quantity: supply.times(freeFloat).toFixed(), capFactor, freeFloat: freeFloat.toFixed() };
    });
  },

  atLevel: ({ rounding }, holdings, quotes, value, divisor) => ({
    holdings,
    divisor: adjustedDivisor(divisor, value, kind.worthToCarry(holdings, quotes, value), rounding.divisor),
  }),

  describe: ({ weightsHoldAt, rounding }) =>
    `The level is the sum of price × quantity × cap factor × exchange rate, over the divisor. ${kind.WEIGHTS_HOLD[weightsHoldAt].text} ${kind.describeRounding(rounding)}; divisors to ${describePlaces("divisor", rounding.divisor)} and cap factors to ${describePlaces("capFactor", rounding.capFactor)}.`,

  equations: ({ weightsHoldAt }, { currency, base, isFloatAdjusted }) => [
    equations(
      "The level",
      [
        { left: "M_{t}", right: "Σ_{i} p_{i,t} × q_{i} × cf_{i} × fx_{i,t}" },
        { left: "L_{t}", right: "M_{t}", over: "D_{t}" },
      ],
      kind.LEVEL,
      ["M_{t}", "The market value of the index."],
      ...kind.priceSymbols(currency),
      [
        "q_{i}",
        `Its quantity: its supply${isFloatAdjusted ? " × its free float" : ""} on the review's data date, as corporate actions since have left it.`,
      ],
      ["cf_{i}", "Its cap factor."],
      ["D_{t}", "The divisor."],
    ),
    equations(
      "The cap factors",
      [{ left: "cf_{i}", right: "w_{i} / m_{i}", over: "max_{j} (w_{j} / m_{j})" }],
      kind.WEIGHT,
      ["m_{i}", `Its quantity × price × exchange rate at ${kind.WEIGHTS_HOLD[weightsHoldAt].at}.`],
    ),
    kind.divisorEquations(base),
  ],
});
