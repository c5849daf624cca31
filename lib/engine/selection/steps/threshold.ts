import * as field from "../../fields";
import { compareDecimals, type Decimal } from "../../../core/numbers/decimal";
import type { Candidate } from "../candidate";
import { formatValue, measure, nameOf, valueOf } from "../../measures/measures";
import { isJustShort, measurable, screen, selectionStep } from "../selection";

export const threshold = selectionStep({
  schema: field
    .step("threshold", { measure, atLeast: field.figure.optional(), atMost: field.figure.optional() })
    .refine(({ atLeast, atMost }) => atLeast ?? atMost, "expected atLeast, atMost or both"),
  needs: (rule) => ({ measures: [rule.measure] }),

  apply({ measure: by, atLeast, atMost }, selection, context) {
    const value = (candidate: Candidate): Decimal => valueOf(candidate, by, context)!;
    const shown = (amount: Decimal): string => formatValue(amount, by, context.currency);
    return screen(
      measurable(selection, context, [by]),
      context,
      (candidate) =>
        (!atLeast || compareDecimals(value(candidate), atLeast) >= 0) &&
        (!atMost || compareDecimals(value(candidate), atMost) <= 0),
      (candidate, passed) => {
        const has = value(candidate);
        const bound = atLeast && !atMost?.lessThan(has) ? atLeast : atMost!;
        const verdict =
          bound === atLeast
            ? `${passed ? "meets" : "is below"} the minimum`
            : `is ${passed ? "within" : "above"} the maximum`;
        return {
          text: `Its ${nameOf(by)} of ${shown(has)} ${verdict} of ${shown(bound)}.`,
          value: has.toFixed(),
          threshold: bound.toFixed(),
          near: bound === atLeast ? isJustShort(has, bound) : isJustShort(bound, has),
        };
      },
    );
  },

  describe({ measure: by, atLeast, atMost }, currency) {
    const bounds = [
      atLeast && `at least ${formatValue(atLeast, by, currency)}`,
      atMost && `at most ${formatValue(atMost, by, currency)}`,
    ];
    return `An asset's ${nameOf(by)} must be ${bounds.filter(Boolean).join(" and ")}.`;
  },
});
