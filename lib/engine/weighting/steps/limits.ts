import { formatPercent } from "../../../core/numbers/format";
import { groupingName } from "../../selection/groups";
import { impossibleBounds } from "../impossible";
import { limitsOf, membersOf, partitionOf } from "../limits/bounded";
import { conflictAmong } from "../limits/conflicts";
import { fitCrossed } from "../limits/crossed";
import { fitNested, isAt, type Fitted } from "../limits/nested";
import { describeLimits, fallBackOf, groupsIn, limitsRule, rankName } from "../limits/rule";
import { explained, weightingStep } from "../weighting";

function reasonOf({ before, weight, own, rank, heldBy }: Fitted): string {
  if (isAt(weight, before)) return "The limits leave its weight as it is.";
  const why = isAt(weight, own.max)
    ? `, its cap${rank === undefined ? "" : ` as ${rankName(rank)}`}`
    : isAt(weight, own.min)
      ? ", its floor"
      : heldBy.length > 0
        ? `, with ${heldBy.join(" and ")}`
        : "";
  return `The limits take it from ${formatPercent(before, 4)} to ${formatPercent(weight, 4)}${why}.`;
}

export const limits = weightingStep({
  schema: limitsRule,
  needs: (rule) => ({ groupings: groupsIn(rule).map(({ by }) => by) }),
  showsGroups: true,

  apply(rule, weights, context) {
    const [members, stated] = [membersOf(rule, weights), groupsIn(rule)];
    const partitions = (rule.groups ? stated : [undefined]).map((one) => partitionOf(members, context, one));
    context.keepTo(() => limitsOf(rule, members, partitions));
    const isNested = !rule.largest && !Array.isArray(rule.groups) && !rule.groups?.above;
    for (const { rule: groups, groups: all } of isNested ? [] : partitions) {
      for (const { candidate } of (groups && all.find(({ label }) => !label)?.inside) ?? []) {
        const [{ asset }, name] = [candidate, groupingName(groups!.by)];
        context.warn({ code: "no-group", asset, text: `${asset} has no ${name}, so no limit on a ${name} counts it.` });
      }
    }

    const fitted =
      partitions.map(({ groups }) => conflictAmong(groups)).find(Boolean) ??
      (isNested ? fitNested(partitions[0]!.groups) : fitCrossed(members, partitions));
    return typeof fitted === "string"
      ? impossibleBounds(fallBackOf(rule), weights, { bounds: "The limits", conflict: fitted }, context)
      : explained(fitted, context, reasonOf);
  },

  describe: describeLimits,
});
