import * as field from "../../fields";
import { screen, selectionStep } from "../selection";

export const notInIndex = selectionStep({
  schema: field.step("not-in-index", { index: field.ticker }),
  needs: ({ index }) => ({ indices: [index] }),

  apply({ index }, selection, context) {
    const chosen = context.chosenBy(index);
    return screen(
      selection,
      context,
      ({ asset }) => !chosen.has(asset),
      (_, passed) => ({ text: passed ? `Not taken by ${index}.` : `Taken by ${index} at this review.` }),
    );
  },

  describe: ({ index }) => `Assets chosen for ${index} at the same review are left out.`,
});
