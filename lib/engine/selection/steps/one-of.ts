import { z } from "zod";
import * as field from "../../fields";
import { grouping, groupingName, groupKey, groupOf } from "../groups";
import { screen, selectionStep } from "../selection";

export const oneOf = selectionStep({
  schema: field.step("one-of", { group: grouping, values: z.array(field.text).min(1, "expected at least one value") }),
  needs: ({ group }) => ({ groupings: [group] }),
  needsNoFigures: true,

  apply({ group, values }, selection, context) {
    const admitted = new Set(values.map(groupKey));
    return screen(
      selection,
      context,
      ({ asset }) => admitted.has(groupKey(groupOf(asset, group, context) ?? "")),
      ({ asset }, passed) => {
        const [name, value] = [groupingName(group), groupOf(asset, group, context)];
        return {
          text: value
            ? `Its ${name}, ${value}, is ${passed ? "" : "not "}one that the index admits.`
            : `Its ${name} is unknown, and must be one that the index admits.`,
        };
      },
    );
  },

  describe: ({ group, values }) => `An asset's ${groupingName(group)} must be one of ${values.join(", ")}.`,
});
