import { groupBy } from "../../../core/collections";
import { capitalised } from "../../../core/numbers/format";
import type { Figures } from "../../measures/measure";
import { groupingName, groupKey, groupOf } from "../../selection/groups";
import { sortByValue } from "../../selection/ranking";
import type { Bounds } from "../fit";
import { eachOf, type Limit } from "../limit-check";
import type { Weighted } from "../weighting";
import { boundsOf, groupsAbove, rankName, type GroupsRule, type LimitsRule, type Range } from "./rule";

// The constituents and their groups, each with the bounds that a rule gives it.

export interface Member extends Weighted {
  readonly own: Bounds;
  /** From 0, where its rank sets its cap. */
  readonly rank?: number;
}

export interface Group {
  /** Such as "Energy". The constituents that are in no group have none. */
  readonly label: string;
  /** Such as "the sector Energy". */
  readonly name: string;
  readonly own: Bounds;
  readonly inside: readonly Member[];
}

export interface Partition {
  readonly rule?: GroupsRule;
  readonly groups: readonly Group[];
}

export function membersOf(rule: LimitsRule, weights: readonly Weighted[]): Member[] {
  const assets = new Map(Object.entries(rule.assets));
  const sizes = new Map(weights.map(({ candidate, weight }) => [candidate, weight]));
  const largest =
    rule.largest && sortByValue([...sizes.keys()], (one) => sizes.get(one)!).slice(0, rule.largest.length);
  return weights.map(({ candidate, weight }) => {
    const [at, named] = [largest?.indexOf(candidate) ?? -1, assets.get(candidate.asset)];
    const own = boundsOf({ min: rule.min, max: rule.largest?.[at] ?? rule.max }, named);
    return { candidate, weight, own, rank: at < 0 || named?.max ? undefined : at };
  });
}

export function partitionOf(members: readonly Member[], figures: Figures, rule?: GroupsRule): Partition {
  const named = new Map(Object.entries(rule?.named ?? {}).map(([name, own]) => [groupKey(name), own]));
  const labelOf = ({ candidate }: Member): string => (rule && groupOf(candidate.asset, rule.by, figures)) ?? "";
  const byKey = groupBy(members, (member) => groupKey(labelOf(member)));
  // A floor is broken by a group that has no constituent, too.
  for (const [key, { min }] of named) if (min?.greaterThan(0) && !byKey.has(key)) byKey.set(key, []);
  const groups = [...byKey].flatMap(([key, inside]): Group[] => {
    const group = (label: string, some: readonly Member[]): Group => ({
      label,
      name: `the ${groupingName(rule!.by)} ${label}`,
      own: boundsOf(rule!, named.get(key)),
      inside: some,
    });
    if (key) return [group(inside[0] ? labelOf(inside[0]) : key, inside)];
    // A limit on concentration would be no limit if a stock escaped it for want of an issuer.
    if (rule?.above) return inside.map((member) => group(member.candidate.asset, [member]));
    return [{ label: "", name: "the components in no group", own: boundsOf({}), inside }];
  });
  return { rule, groups };
}

/** A range's bounds, each on those of `bounded` that have no other of their own. */
function limitsOn<One extends { own: Bounds }>(
  subject: string,
  range: Range,
  bounded: readonly One[],
  setsOf: (some: readonly One[]) => Limit["sets"],
): Limit[] {
  return (["max", "min"] as const).flatMap((side) => {
    const bound = range[side];
    return bound ? { subject, side, bound, sets: setsOf(bounded.filter(({ own }) => own[side].equals(bound))) } : [];
  });
}

/** Every bound that the rule states. */
export function limitsOf(rule: LimitsRule, members: readonly Member[], partitions: readonly Partition[]): Limit[] {
  const ofGroups = (groups: readonly Group[]): Limit["sets"] =>
    groups.map(({ label, inside }) => ({ name: label, assets: inside.map(({ candidate }) => candidate.asset) }));
  const unranked = members.filter(({ rank }) => rank === undefined);
  return [
    ...(rule.largest ?? []).flatMap((max, at) =>
      limitsOn(
        capitalised(rankName(at)),
        { max },
        members.filter(({ rank }) => rank === at),
        eachOf,
      ),
    ),
    ...limitsOn(rule.largest ? "Each other constituent" : "Each constituent", { max: rule.max }, unranked, eachOf),
    ...limitsOn("Each constituent", { min: rule.min }, members, eachOf),
    ...Object.entries(rule.assets).flatMap(([asset, own]) =>
      limitsOn(
        asset,
        own,
        members.filter(({ candidate }) => candidate.asset === asset),
        eachOf,
      ),
    ),
    ...partitions.flatMap(({ rule: own, groups: all }): Limit[] => {
      if (!own) return [];
      const [{ by, above, aboveTotal, named }, groups] = [own, all.filter(({ label }) => label)];
      return [
        ...limitsOn(`Each ${groupingName(by)}`, own, groups, ofGroups),
        ...(above
          ? [
              {
                subject: capitalised(groupsAbove(own)),
                side: "max" as const,
                bound: aboveTotal!,
                above,
                sets: ofGroups(groups),
              },
            ]
          : []),
        ...Object.entries(named).flatMap(([name, range]) =>
          limitsOn(
            `The ${groupingName(by)} ${name}`,
            range,
            groups.filter(({ label }) => groupKey(label) === groupKey(name)),
            ofGroups,
          ),
        ),
      ];
    }),
  ];
}
