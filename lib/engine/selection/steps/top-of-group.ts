import { groupBy } from "../../../core/collections";
import * as field from "../../fields";
import type { Candidate } from "../candidate";
import { grouping, groupingName, groupKey, groupOf } from "../groups";
import { measure, nameOf, valueOf } from "../../measures/measures";
import { sortByValue } from "../ranking";
import { measurable, screen, selectionStep } from "../selection";

export const topOfGroup = selectionStep({
  schema: field.step("top-of-group", { group: grouping, by: measure, count: field.count.prefault("1") }),
  needs: ({ by, group }) => ({ measures: [by], groupings: [group] }),
  showsGroups: true,

  apply({ group, by, count }, given, context) {
    const selection = measurable(given, context, [by]);
    const named = ({ asset }: Candidate): string => groupOf(asset, group, context) ?? "";
    const ordered = sortByValue(selection.pool, (candidate) => valueOf(candidate, by, context)!);
    const groups = groupBy(ordered, (candidate) => groupKey(named(candidate)));
    const best = (candidate: Candidate): Candidate[] => groups.get(groupKey(named(candidate)))!.slice(0, count);
    return screen(
      selection,
      context,
      (candidate) => !named(candidate) || best(candidate).includes(candidate),
      (candidate, passed) => {
        if (!named(candidate)) return { text: `It has no ${groupingName(group)}, so it stands alone.` };
        const place = `the largest${count > 1 ? ` ${count}` : ""} by ${nameOf(by)} in the ${groupingName(group)} ${named(candidate)}`;
        const winners = best(candidate).map(({ asset }) => asset);
        return {
          text: passed
            ? `It is ${count > 1 ? "among " : ""}${place}.`
            : `It gives way to ${winners.join(", ")}, ${place}.`,
        };
      },
    );
  },

  describe: ({ group, by, count }) =>
    `Of each ${groupingName(group)}, only the largest${count > 1 ? ` ${count}` : ""} by ${nameOf(by)} ${count > 1 ? "stay" : "stays"}. An asset with none stands alone.`,
});
