import { z } from "zod";
import * as field from "../../fields";
import { sum } from "../../../core/numbers/decimal";
import { formatPercent } from "../../../core/numbers/format";
import { weightingStep, withSetWeights } from "../weighting";

export const byRank = weightingStep({
  schema: z.strictObject({
    step: z.literal("by-rank"),
    cites: field.cites,
    weights: z
      .array(field.percent)
      .min(1, "expected at least one weight")
      .refine((weights) => sum(weights).lessThanOrEqualTo(1), {
        error: "expected weights that add up to 100% at most",
        when: ({ issues }) => issues.length === 0,
      }),
  }),
  needs: () => ({}),

  apply(rule, weights, context) {
    const held = new Set(weights.map(({ candidate }) => candidate.asset));
    const ranked = [...context.ranks.keys()].filter((asset) => held.has(asset)).slice(0, rule.weights.length);
    const set = new Map(
      ranked.map((asset, at) => [
        asset,
        { weight: rule.weights[at]!, why: `Place ${at + 1} among the components carries` },
      ]),
    );
    return withSetWeights(weights, set, context);
  },

  describe: ({ weights }) =>
    `In order of rank, the components weigh ${weights.map((weight) => formatPercent(weight)).join(", ")}. Any others share the rest, in proportion to their weights so far.`,
});
