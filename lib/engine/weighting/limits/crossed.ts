import { getOrAdd } from "../../../core/collections";
import { compareDecimals, Decimal, ONE, sum, ZERO } from "../../../core/numbers/decimal";
import { formatPercent } from "../../../core/numbers/format";
import type { Group, Member, Partition } from "./bounded";
import { describeConflict } from "./conflicts";
import { nearestWeights } from "./nearest";
import type { Fitted } from "./nested";
import { groupsAbove } from "./rule";

// Limits that cut across each other: several groupings, and caps on the total of the groups above a threshold.

type Weights = ReadonlyMap<Member, Decimal>;
/** Or else what conflicts. */
type Found = Weights | string;

const totalOf = ({ inside }: Group, weights: Weights): Decimal => sum(inside.map((member) => weights.get(member)!));

function solve(members: readonly Member[], groups: readonly Group[]): Found {
  const found = nearestWeights(members, groups);
  return "conflict" in found
    ? describeConflict(found.conflict)
    : new Map(members.map((member, at) => [member, found.weights[at]!]));
}

const distanceOf = (weights: Weights): Decimal =>
  sum([...weights].map(([{ weight: before }, weight]) => weight.minus(before).pow(2).dividedBy(before)));

/** Tries each number of the largest groups as those that may stay above a partition's threshold. */
function search(
  members: readonly Member[],
  bounded: readonly Group[],
  [partition, ...rest]: readonly Partition[],
): Found {
  if (!partition) return solve(members, bounded);
  const [{ groups }, threshold, most] = [partition, partition.rule!.above!, partition.rule!.aboveTotal!];
  const isAbove = (weights: Weights) => (group: Group) => totalOf(group, weights).greaterThan(threshold);
  const free = search(members, bounded, rest);
  if (typeof free === "string") return free;
  if (sum(groups.filter(isAbove(free)).map((group) => totalOf(group, free))).lessThanOrEqualTo(most)) return free;

  const tried = new Map<string, Found>();
  const allow = (large: readonly Group[]): Found =>
    getOrAdd(tried, String(large.map((group) => groups.indexOf(group))), () => {
      const [cap, others] = [{ min: ZERO, max: threshold }, groups.filter((group) => !large.includes(group))];
      const together = {
        label: "",
        name: "",
        own: { min: ZERO, max: most },
        inside: large.flatMap(({ inside }) => inside),
      };
      return search(members, [...bounded, ...others.map((group) => ({ ...group, own: cap })), together], rest);
    });
  const tryLargest = (sizes: Weights): Weights[] => {
    const totals = new Map(groups.map((group) => [group, totalOf(group, sizes)]));
    const ranked = groups.toSorted((a, b) => compareDecimals(totals.get(b)!, totals.get(a)!));
    // One that other limits hold below the threshold counts for nothing, and leaves its place to the next.
    const heldDown = ranked.filter((group) => totals.get(group)!.greaterThan(threshold) && !isAbove(free)(group));
    const places = Math.min(ranked.length, most.dividedToIntegerBy(threshold).toNumber() + heldDown.length);
    let last = allow([]);
    for (let count = 1; count <= places; count++) {
      const large = ranked.slice(0, count);
      // Room is of no use to a group that did not reach the threshold without it.
      if (typeof last !== "string" && totalOf(large.at(-1)!, last).lessThan(threshold)) continue;
      const found = [large, large.filter((group) => !heldDown.includes(group))].map(allow);
      last = found[0]!;
      for (const one of found) if (typeof one !== "string") allow(large.filter(isAbove(one)));
    }
    return [...tried.values()].filter((found) => typeof found !== "string");
  };

  const bySize = tryLargest(new Map(members.map((member) => [member, member.weight])));
  // A floor may force a small group above the threshold. The largest are then those that the other limits make so.
  const [best] = (bySize.length > 0 ? bySize : tryLargest(free))
    .map((weights) => ({ weights, distance: distanceOf(weights) }))
    .sort((a, b) => compareDecimals(a.distance, b.distance));
  return (
    best?.weights ?? `no weights within the other bounds keep ${groupsAbove(partition.rule!)} to ${formatPercent(most)}`
  );
}

/** For each member, the bounds that its groups have come up against. */
function heldBy(partitions: readonly Partition[], weights: Weights): Map<Member, string[]> {
  const held = new Map<Member, string[]>();
  for (const { rule, groups } of partitions) {
    const totals = groups.map((group) => totalOf(group, weights).toDecimalPlaces(44));
    const above = sum(totals.filter((total) => rule?.above?.lessThan(total))).toDecimalPlaces(40);
    for (const [at, { label, own, inside }] of groups.entries()) {
      const total = totals[at]!;
      const bounds = [
        total.equals(own.max) && !total.equals(ONE) && `${label} at its cap`,
        total.equals(own.min) && !total.isZero() && `${label} at its floor`,
        rule?.above?.equals(total) && !total.equals(own.max) && `${label} held to ${formatPercent(total)}`,
        rule?.above?.lessThan(total) && above.equals(rule.aboveTotal!) && `${groupsAbove(rule)} at their cap`,
      ].filter((bound) => typeof bound === "string");
      for (const member of inside) getOrAdd(held, member, () => []).push(...bounds);
    }
  }
  return held;
}

/** The nearest weights under any groupings, or else what conflicts. */
export function fitCrossed(members: readonly Member[], partitions: readonly Partition[]): Fitted[] | string {
  const weights = search(
    members,
    partitions.flatMap(({ groups }) => groups),
    partitions.filter(({ rule }) => rule?.above),
  );
  if (typeof weights === "string") return weights;
  const held = heldBy(partitions, weights);
  return members.map((one) => ({ ...one, before: one.weight, weight: weights.get(one)!, heldBy: held.get(one) ?? [] }));
}
