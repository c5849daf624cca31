import * as field from "../../fields";
import { plural } from "../../../core/numbers/format";
import { monthsBefore } from "../../../core/time/day";
import { screen, selectionStep } from "../selection";

export const age = selectionStep({
  schema: field.step("age", { months: field.span }),
  needs: () => ({}),

  apply({ months }, selection, context) {
    const latest = monthsBefore(context.dates.dataDate, months);
    return screen(
      selection,
      context,
      ({ firstPriceDay }) => firstPriceDay <= latest,
      ({ firstPriceDay }, passed) => ({
        text: `Its first price, on ${firstPriceDay}, is ${passed ? "at least" : "less than"} ${plural(months, "month")} before the data date.`,
      }),
    );
  },

  describe: ({ months }) => `An asset's first price must be at least ${plural(months, "month")} before the data date.`,
});
