import * as field from "../../fields";
import { screen, selectionStep, warnIfShort } from "../selection";

export const top = selectionStep({
  schema: field.step("top", { count: field.count }),
  needs: () => ({}),

  apply({ count }, selection, context) {
    const reserves = selection.pool.slice(count);
    const rejected = new Set(reserves);
    warnIfShort(selection.pool.length, count, context);
    const chosen = screen(
      selection,
      context,
      (candidate) => !rejected.has(candidate),
      (candidate, passed) => {
        const rank = selection.ranks.get(candidate.asset)!;
        const text = `Rank ${rank} is ${passed ? "" : "not "}among the best ${count} candidates.`;
        return { text, rank, near: candidate === reserves[0] };
      },
    );
    return { ...chosen, reserves };
  },

  describe: ({ count }) => `The ${count} best-ranked candidates are selected.`,
});
