import { z } from "zod";
import * as field from "../../../fields";
import { equations } from "../../guide-text";
import { describeRounding, formulaKind, LEVEL, priceSymbols, rounding } from "./formula-kind";

export const price = formulaKind({
  schema: z.strictObject({ cites: field.cites, kind: z.literal("price"), rounding: rounding.prefault({}) }),
  hasDivisor: false,
  hasCapFactors: false,
  hold: (_, weights) => weights.map(() => ({ quantity: "1", capFactor: "1" })),
  atLevel: (_, holdings) => ({ holdings, divisor: "1" }),
  describe: (rule) =>
    `The level is the asset's price: the divisor is 1, and supply plays no part. ${describeRounding(rule.rounding)}.`,
  equations: (_, { currency }) => [
    equations("The level", [{ left: "L_{t}", right: "p_{i,t} × fx_{i,t}" }], LEVEL, ...priceSymbols(currency)),
  ],
});
