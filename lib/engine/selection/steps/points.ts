import { z } from "zod";
import * as field from "../../fields";
import { ZERO } from "../../../core/numbers/decimal";
import { formatNumber } from "../../../core/numbers/format";
import { formatValue, measure, nameOf, valueOf } from "../../measures/measures";
import { scored, warnOfMissing } from "../scoring";
import { selectionStep } from "../selection";

const table = z.strictObject({
  label: field.text,
  measure,
  bands: z
    .array(z.strictObject({ above: field.figure, points: field.figure }))
    .min(1, "expected at least one band")
    .refine((bands) => bands.every(({ above }, at) => at === 0 || above.greaterThan(bands[at - 1]!.above)), {
      error: "expected the bands in rising order",
      when: ({ issues }) => issues.length === 0,
    }),
});

export const points = selectionStep({
  schema: field.step("points", { tables: z.array(table).min(1, "expected at least one table") }),
  scores: true,
  needs: ({ tables }) => ({ measures: tables.map((one) => one.measure) }),

  apply: ({ tables }, selection, context) =>
    scored(selection, context, (candidate) =>
      tables.map(({ label, measure: by, bands }) => {
        const value = valueOf(candidate, by, context);
        if (!value) warnOfMissing(candidate.asset, by, context);
        return { label, value: bands.findLast(({ above }) => value?.greaterThan(above))?.points ?? ZERO };
      }),
    ),

  describe: ({ tables }, currency) =>
    [
      "An asset's score is the sum of its points from each table, and 0 from one whose lowest band it does not exceed.",
      ...tables.map(({ label, measure: by, bands }) => {
        const listed = bands.map(
          (band) => `${formatNumber(band.points)} above ${formatValue(band.above, by, currency)}`,
        );
        return `${label} (${nameOf(by)}): ${listed.join("; ")}.`;
      }),
    ].join("\n"),
});
