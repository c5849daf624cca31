import { z } from "zod";
import * as field from "../../fields";
import { formatPercent } from "../../../core/numbers/format";
import { setWeights, weightingStep, withSetWeights } from "../weighting";

export const fixed = weightingStep({
  schema: field.step("fixed", { weights: setWeights(z.record(field.text, field.percent)) }),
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
      .join(", ")}. Any other constituents share the rest, in proportion to their weights so far.`,
});
