import { z } from "zod";
import { sum } from "../../../../core/numbers/decimal";
import { formatPercent } from "../../../../core/numbers/format";
import { MONTH_NAMES, monthNumber } from "../../../../core/time/day";
import * as field from "../../../fields";
import { equations } from "../../guide-text";
import { formulaKind, settingsOf } from "../formula";
import { endsMonth } from "../month-ends";

export const blend = formulaKind({
  schema: settingsOf("blend", {
    weights: z
      .record(field.text, field.anyPercent)
      .refine((weights) => sum(Object.values(weights)).equals(1), "expected weights that add up to 100%"),
    /** Every month, if left out. */
    months: z.array(z.enum(MONTH_NAMES)).min(1, "expected at least one month").optional(),
  }),
  label: "Blend",
  needs: ({ weights }) => ({ underlyings: Object.keys(weights) }),
  resetsOn: ({ months }, day, calendar) =>
    (!months || months.includes(MONTH_NAMES[monthNumber(day) - 1]!)) && endsMonth(day, calendar),

  close: ({ weights }, { growthOf }) => ({
    terms: { underlying: sum(Object.entries(weights).map(([name, weight]) => growthOf(name).minus(1).times(weight))) },
  }),

  describe({ weights, months }) {
    const parts = Object.entries(weights).map(([name, weight]) => `${formatPercent(weight)} in ${name}`);
    return `The index holds ${parts.join(" and ")}. Those weights are reset after its last close of ${months?.join(", ") ?? "each month"}.`;
  },
  equations: ({ weights }) =>
    equations(
      "The level",
      [{ left: "I_{t}", right: "I_{0} × Σ w_{i} × U_{i,t} / U_{i,0}" }],
      ["I_{t}", "The level on day t. Day 0 is the last reset, or the base date."],
      ["U_{i,t}", `The last published level of each of ${Object.keys(weights).join(", ")}.`],
      [
        "w_{i}",
        `Its weight: ${Object.values(weights)
          .map((weight) => formatPercent(weight))
          .join(", ")}.`,
      ],
    ),
});
