import { Refusal } from "../../../core/errors";
import { Decimal, ONE, ZERO } from "../../../core/numbers/decimal";
import { capitalised, formatPercent } from "../../../core/numbers/format";
import * as field from "../../fields";
import { unknownFact } from "../../measures/fact-figures";
import { formatValue, measure, nameOf, valueOf, whyLacking } from "../../measures/measures";
import { explained, inProportion, weightingStep } from "../weighting";

const formOf = ({ squareRoot, inverse }: { squareRoot: boolean; inverse?: boolean }): string =>
  `${inverse ? "the inverse of " : ""}${squareRoot ? "the square root of " : ""}`;

export const proportional = weightingStep({
  schema: field.step("proportional", {
    to: measure,
    squareRoot: field.flag.default(false),
    inverse: field.flag.optional(),
  }),
  needs: ({ to }) => ({ measures: [to] }),

  apply(rule, weights, context) {
    const { to, squareRoot, inverse } = rule;
    const values = weights.map(({ candidate }) => {
      const value = valueOf(candidate, to, context);
      if (value && !(inverse && value.isZero())) return value;
      const why = value ? "it is 0, which has no inverse" : whyLacking(to, context);
      if (!why) throw unknownFact(candidate.asset, nameOf(to), context, "its weight depends on that");
      throw new Refusal(
        "invalid-input",
        `${candidate.asset} cannot be weighted by its ${nameOf(to)}: ${why}. Add the data, or screen such assets out with a threshold step.`,
      );
    });
    const result = inProportion(
      weights.map(({ candidate }, at) => {
        const size = Decimal.max(inverse ? ONE.dividedBy(values[at]!) : values[at]!, ZERO);
        return { candidate, weight: squareRoot ? size.squareRoot() : size };
      }),
    );
    return explained(
      result,
      context,
      ({ weight }, at) =>
        `${capitalised(`${formOf(rule)}its`)} ${nameOf(to)} of ${formatValue(values[at]!, to, context.currency)} is ${formatPercent(weight, 4)} of the components' total.`,
    );
  },

  describe: (rule) => `Constituents are weighted by ${formOf(rule)}their ${nameOf(rule.to)}.`,
});
