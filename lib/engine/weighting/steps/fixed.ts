import { z } from "zod";
import * as field from "../../fields";
import { sum } from "../../../core/numbers/decimal";
import { formatPercent } from "../../../core/numbers/format";
import { weightingStep, withSetWeights } from "../weighting";

export const fixed = weightingStep({
  schema: z.strictObject({
    step: z.literal("fixed"),
    cites: field.cites,
    weights: z.record(field.text, field.percent).refine((weights) => sum(Object.values(weights)).lessThanOrEqualTo(1), {
      error: "expected weights that add up to 100% at most",
      when: ({ issues }) => issues.length === 0,
    }),
  }),
  needs: ({ weights }) => ({ assets: Object.keys(weights) }),

  apply(rule, weights, context) {
    const set = new Map(
      Object.entries(rule.weights).map(([asset, weight]) => [asset, { weight, why: "Its weight is set at" }]),
    );
    for (const asset of set.keys()) {
      if (weights.some(({ candidate }) => candidate.asset === asset)) continue;
      context.warn({
        code: "weight-unused",
        asset,
        text: `${asset} has a set weight but is not a component, so the others share it.`,
      });
    }
    return withSetWeights(weights, set, context);
  },

  describe: ({ weights }) =>
    `These weights are set: ${Object.entries(weights)
      .map(([asset, weight]) => `${asset} ${formatPercent(weight)}`)
      .join(", ")}. Any other components share the rest, in proportion to their weights so far.`,
});
