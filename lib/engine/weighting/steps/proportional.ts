import * as field from "../../fields";
import { Decimal, ZERO } from "../../../core/numbers/decimal";
import { formatPercent } from "../../../core/numbers/format";
import { unknownFact } from "../../measures/fact-figures";
import { formatValue, measure, nameOf, valueOf } from "../../measures/measures";
import { explained, inProportion, weightingStep } from "../weighting";

export const proportional = weightingStep({
  schema: field.step("proportional", { to: measure, squareRoot: field.flag.default(false) }),
  needs: ({ to }) => ({ measures: [to] }),

  apply({ to, squareRoot }, weights, context) {
    const values = weights.map(({ candidate }) => {
      const value = valueOf(candidate, to, context);
      if (!value) throw unknownFact(candidate.asset, nameOf(to), context, "its weight depends on that");
      return value;
    });
    const result = inProportion(
      weights.map(({ candidate }, at) => {
        const size = Decimal.max(values[at]!, ZERO);
        return { candidate, weight: squareRoot ? size.squareRoot() : size };
      }),
    );
    return explained(
      result,
      context,
      ({ weight }, at) =>
        `${squareRoot ? "The square root of its" : "Its"} ${nameOf(to)} of ${formatValue(values[at]!, to, context.currency)} is ${formatPercent(weight, 4)} of the components' total.`,
    );
  },

  describe: ({ to, squareRoot }) =>
    `Components are weighted by ${squareRoot ? "the square root of " : ""}their ${nameOf(to)}.`,
});
