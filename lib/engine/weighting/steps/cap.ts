import * as field from "../../fields";
import { ONE, ZERO } from "../../../core/numbers/decimal";
import { formatPercent } from "../../../core/numbers/format";
import { fitWithin } from "../fit";
import { eachOf } from "../limit-check";
import { explained, weightingStep, type Weighted } from "../weighting";
import { describeIfImpossible, ifImpossibleRule, impossibleBounds } from "../impossible";

export const cap = weightingStep({
  schema: field.step("cap", { max: field.percent, ifImpossible: ifImpossibleRule }),
  needs: () => ({}),

  apply({ max, ifImpossible = "equal" }, weights, context) {
    context.keepTo(() => [{ subject: "Each constituent", side: "max", bound: max, sets: eachOf(weights) }]);
    const limit = `${formatPercent(max)} cap`;
    const most = max.times(weights.length);
    if (most.lessThan(ONE)) {
      const conflict = `they come to only ${formatPercent(most)}`;
      return impossibleBounds(ifImpossible, weights, { bounds: `The ${limit}`, conflict }, context);
    }

    const anyOver = weights.some(({ weight }) => weight.greaterThan(max));
    const why = ({ weight }: Weighted, at: number): string => {
      const before = weights[at]!.weight;
      return !anyOver
        ? `No component is above the ${limit}.`
        : before.greaterThan(max)
          ? `Cut from ${formatPercent(before, 4)} to the ${limit}.`
          : `Its share of what the ${limit} freed raises it from ${formatPercent(before, 4)} to ${weight.equals(max) ? "the cap itself" : formatPercent(weight, 4)}.`;
    };
    return explained(
      fitWithin(weights, ONE, () => ({ min: ZERO, max })),
      context,
      why,
      max,
    );
  },

  describe: ({ max, ifImpossible }) =>
    `No weight may exceed ${formatPercent(max)}. What is cut goes to the others, in proportion to their weights.${ifImpossible ? ` ${describeIfImpossible(ifImpossible)}` : ""}`,
});
