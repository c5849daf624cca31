import * as field from "../../fields";
import { formatPercent } from "../../../core/numbers/format";
import { equalWeights, explained, weightingStep } from "../weighting";

export const equal = weightingStep({
  schema: field.step("equal", {}),
  needs: () => ({}),

  apply: (_, weights, context) =>
    explained(
      equalWeights(weights.map(({ candidate }) => candidate)),
      context,
      ({ weight }) => `An equal share among ${weights.length} is ${formatPercent(weight, 4)}.`,
    ),

  describe: () => "Constituents are weighted equally.",
});
