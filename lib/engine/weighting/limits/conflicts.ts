import { groupBy } from "../../../core/collections";
import { Decimal, ONE, sum } from "../../../core/numbers/decimal";
import { formatPercent, plural } from "../../../core/numbers/format";
import type { Bounds } from "../fit";
import type { Group } from "./bounded";

type Side = keyof Bounds;
const WORDS = { min: "at least", max: "at most" };
const MOST_NAMED = 5;

const ofMembers = ({ inside }: Group, side: Side): Decimal => sum(inside.map(({ own }) => own[side]));

/** The least and the most that a group can weigh, under its own bounds and its members'. */
export const reachOf = (group: Group): Bounds => ({
  min: Decimal.max(group.own.min, ofMembers(group, "min")),
  max: Decimal.min(group.own.max, ofMembers(group, "max")),
});

/** The bounds that set one side of these groups' reach. */
function binding(groups: readonly Group[], side: Side): string {
  const isByMembers = (group: Group): boolean => reachOf(group)[side].equals(ofMembers(group, side));
  const members = groups
    .filter(isByMembers)
    .flatMap(({ inside }) => inside.filter(({ own }) => side === "max" || !own.min.isZero()));
  const ofAssets = [...groupBy(members, ({ own }) => formatPercent(own[side]))].map(([bound, alike]) => {
    const who =
      alike.length > MOST_NAMED
        ? plural(alike.length, "component")
        : alike.map(({ candidate }) => candidate.asset).join(", ");
    return `${who} ${WORDS[side]} ${bound}${alike.length > 1 ? " each" : ""}`;
  });
  const ofGroups = groups
    .filter((group) => !isByMembers(group))
    .map(({ name, own }) => `${name} ${WORDS[side]} ${formatPercent(own[side])}`);
  return [...ofGroups, ...ofAssets].join(" and ");
}

/** Names the bounds that cannot hold together, if there are any. */
export function conflictAmong(groups: readonly Group[]): string | undefined {
  for (const group of groups) {
    const { min, max } = reachOf(group);
    if (min.lessThanOrEqualTo(max) || max.equals(ONE)) continue;
    if (group.inside.length === 0) return `${binding([group], "min")} has no component`;
    return `${binding([group], "min")} conflicts with ${binding([group], "max")}`;
  }
  const total = (side: Side): Decimal => sum(groups.map((group) => reachOf(group)[side]));
  if (total("min").greaterThan(ONE)) return `${binding(groups, "min")} come to ${formatPercent(total("min"))}`;
  if (total("max").lessThan(ONE)) return `${binding(groups, "max")} come to only ${formatPercent(total("max"))}`;
  return undefined;
}

/** Names bounds of several groupings that cannot hold together. */
export function describeConflict(bounds: readonly { group: Group; side: Side }[]): string {
  const named = bounds.map(({ group: { name, own }, side }) => `${name} ${WORDS[side]} ${formatPercent(own[side])}`);
  const more = named.length > 2 * MOST_NAMED ? [plural(named.length - 2 * MOST_NAMED, "more bound")] : [];
  return `no weights within the bounds on single components make 100% with ${[...named.slice(0, 2 * MOST_NAMED), ...more].join(" and ")}`;
}
