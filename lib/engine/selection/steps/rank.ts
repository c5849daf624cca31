import * as field from "../../fields";
import type { Decimal } from "../../../core/numbers/decimal";
import type { Candidate } from "../candidate";
import { formatValue, measure, nameOf, valueOf } from "../../measures/measures";
import { order, sortByValue } from "../ranking";
import { measurable, ranksOf, selectionStep } from "../selection";

export const rank = selectionStep({
  schema: field.step("rank", { by: measure, order }),
  needs: ({ by }) => ({ measures: [by] }),

  apply({ by, order: direction }, selection, context) {
    const value = (candidate: Candidate): Decimal => valueOf(candidate, by, context)!;
    const pool = sortByValue(measurable(selection, context, [by]).pool, value, direction);
    pool.forEach((candidate, position) =>
      context.note?.(candidate.asset, {
        verdict: "noted",
        text: `Rank ${position + 1} of ${pool.length} by ${nameOf(by)}, at ${formatValue(value(candidate), by, context.currency)}.`,
        value: value(candidate).toFixed(),
        rank: position + 1,
      }),
    );
    return { ...selection, pool, ranks: ranksOf(pool) };
  },

  describe: (rule) => `The candidates are ranked by ${nameOf(rule.by)}, ${rule.order.replace("-", " ")}.`,
});
