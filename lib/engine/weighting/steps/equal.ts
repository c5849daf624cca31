import { z } from "zod";
import * as field from "../../fields";
import { formatPercent } from "../../../core/numbers/format";
import { equalWeights, weightingStep } from "../weighting";

export const equal = weightingStep({
  schema: z.strictObject({ step: z.literal("equal"), cites: field.cites }),
  needs: () => ({}),

  apply(_, weights, { note }) {
    const result = equalWeights(weights.map(({ candidate }) => candidate));
    for (const { candidate, weight } of result) {
      const text = `An equal share among ${result.length} is ${formatPercent(weight, 4)}.`;
      note?.(candidate.asset, { verdict: "noted", text, value: weight.toFixed() });
    }
    return result;
  },

  describe: () => "Components are weighted equally.",
});
