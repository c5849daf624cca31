import { z } from "zod";
import * as field from "../../fields";
import { Decimal, ONE, sum, ZERO } from "../../../core/numbers/decimal";
import { formatPercent } from "../../../core/numbers/format";
import type { Candidate } from "../candidate";
import { measure, nameOf, valueOf, type Measure } from "../../measures/measures";
import { scored, warnOfMissing } from "../scoring";
import { selectionStep } from "../selection";

const part = z.strictObject({ measure, weight: field.percent });
const metric = z
  .strictObject({
    label: field.text,
    measure: measure.optional(),
    blend: z.array(part).min(1, "expected at least one measure").optional(),
  })
  .refine((rule) => !rule.measure !== !rule.blend, "expected either measure or blend");

const partsOf = (rule: z.output<typeof metric>): z.output<typeof part>[] =>
  rule.blend ?? [{ measure: rule.measure!, weight: ONE }];

export const relativeScore = selectionStep({
  schema: field.step("relative-score", {
    /** The asset that scores 100 on each measure. The largest candidate on that measure, if left out. */
    baseline: field.text.optional(),
    metrics: z.array(metric).min(1, "expected at least one metric"),
  }),
  scores: true,
  needs: ({ metrics }) => ({ measures: metrics.flatMap(partsOf).map((one) => one.measure) }),

  apply({ baseline, metrics }, selection, context) {
    if (selection.pool.length === 0) return selection;
    const references = baseline ? [context.candidate(baseline) ?? []].flat() : selection.pool;
    const scaleFor = (by: Measure): ((candidate: Candidate) => Decimal) => {
      const base = references.reduce((largest, one) => Decimal.max(largest, valueOf(one, by, context) ?? ZERO), ZERO);
      if (base.isZero()) {
        const lacks = baseline ? `The baseline, ${baseline}, has no` : "No candidate has a";
        context.warn({
          code: "missing-metric",
          text: `${lacks} ${nameOf(by)} above zero, so every asset scores 0 on it.`,
        });
        return () => ZERO;
      }
      return (candidate) => {
        const value = valueOf(candidate, by, context);
        if (!value) warnOfMissing(candidate.asset, by, context);
        return (value ?? ZERO).times(100).dividedBy(base);
      };
    };
    const scales = metrics.map((rule) => ({
      label: rule.label,
      parts: partsOf(rule).map(({ measure: by, weight }) => ({ weight, scale: scaleFor(by) })),
    }));
    return scored(selection, context, (candidate) =>
      scales.map(({ label, parts }) => ({
        label,
        value: sum(parts.map(({ weight, scale }) => scale(candidate).times(weight))),
      })),
    );
  },

  describe({ baseline, metrics }) {
    const listed = metrics.map((rule) => {
      const parts = partsOf(rule).map(
        (one) => `${rule.blend ? `${formatPercent(one.weight)} ` : ""}${nameOf(one.measure)}`,
      );
      return `${rule.label} (${parts.join(", ")})`;
    });
    return `Each measure is scaled so that ${baseline ?? "the largest candidate on it"} has 100, and an unknown one counts as 0. An asset's score is the sum of: ${listed.join("; ")}.`;
  },
});
