import { z } from "zod";
import * as field from "../../fields";
import { formatPercent } from "../../../core/numbers/format";
import { setWeights, weightingStep, withSetWeights } from "../weighting";

export const byRank = weightingStep({
  schema: field.step("by-rank", { weights: setWeights(z.array(field.percent).min(1, "expected at least one weight")) }),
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
    `In order of rank, the constituents weigh ${weights.map((weight) => formatPercent(weight)).join(", ")}. Any others share the rest, in proportion to their weights so far.`,
});
