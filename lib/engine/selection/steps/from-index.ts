import * as field from "../../fields";
import { screen, selectionStep } from "../selection";

export const fromIndex = selectionStep({
  schema: field.step("from-index", { index: field.ticker, orCurrent: field.flag.default(false) }),
  needs: ({ index }) => ({ indices: [index] }),

  apply({ index, orCurrent }, selection, context) {
    const [chosen, held] = [context.chosenBy(index), context.held()];
    return screen(
      selection,
      context,
      ({ asset }) => chosen.has(asset) || (orCurrent && held.has(asset)),
      ({ asset }, passed) => ({
        text: chosen.has(asset)
          ? `Chosen for ${index} at this review.`
          : `Not chosen for ${index} at this review${passed ? ", but still considered as a current component" : ""}.`,
      }),
    );
  },

  describe: ({ index, orCurrent }) =>
    `The candidates are the assets chosen for ${index} at the same review${orCurrent ? ", and the current constituents" : ""}.`,
});
