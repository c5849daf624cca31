import { z } from "zod";
import * as field from "../../fields";
import { ONE, ZERO } from "../../../core/numbers/decimal";
import { formatPercent } from "../../../core/numbers/format";
import { fitWithin } from "../fit";
import { describeIfImpossible, ifImpossibleRule, impossibleBounds, weightingStep } from "../weighting";

export const cap = weightingStep({
  schema: z.strictObject({
    step: z.literal("cap"),
    cites: field.cites,
    max: field.percent,
    ifImpossible: ifImpossibleRule,
  }),
  needs: () => ({}),

  apply({ max, ifImpossible = "equal" }, weights, context) {
    const limit = `${formatPercent(max)} cap`;
    const most = max.times(weights.length);
    if (most.lessThan(ONE)) {
      const conflict = `they come to only ${formatPercent(most)}`;
      return impossibleBounds(ifImpossible, weights, { bounds: `The ${limit}`, conflict }, context);
    }

    const anyOver = weights.some(({ weight }) => weight.greaterThan(max));
    const fitted = fitWithin(
      weights.map(({ weight }) => weight),
      ONE,
      { min: ZERO, max },
    );
    return weights.map(({ candidate, weight: before }, at) => {
      const weight = fitted[at]!;
      context.note?.(candidate.asset, {
        verdict: "noted",
        text: !anyOver
          ? `No component is above the ${limit}.`
          : before.greaterThan(max)
            ? `Cut from ${formatPercent(before, 4)} to the ${limit}.`
            : `Its share of what the ${limit} freed raises it from ${formatPercent(before, 4)} to ${weight.equals(max) ? "the cap itself" : formatPercent(weight, 4)}.`,
        value: weight.toFixed(),
        threshold: max.toFixed(),
      });
      return { candidate, weight };
    });
  },

  describe: ({ max, ifImpossible }) =>
    `No weight may exceed ${formatPercent(max)}. What is cut goes to the others, in proportion to their weights.${ifImpossible ? ` ${describeIfImpossible(ifImpossible)}` : ""}`,
});
