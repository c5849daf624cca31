import { compareText, groupBy } from "../../core/collections";
import { later, type Day } from "../../core/time/day";
import { keyOf, matterOf, type CheckName, type DataQuery } from "../checks/data-query";
import { listed } from "../../methodology/terms";
import { hashOf } from "../../platform/hash";
import type { Occurrence } from "./occurrence";

// A file that is short, or wrong throughout, is one fault. It gets one data exception, however many assets it has.

const NAMES_SHOWN = 6;
const leastParts = (check: CheckName): number => (check === "missing-price" ? 2 : 4);

function summary(check: CheckName, parts: readonly DataQuery[], day: Day): string {
  if (parts.length === 1) return parts[0]!.text;
  const names = parts.map(({ asset }) => asset);
  const rest = names.length - NAMES_SHOWN;
  const named = listed(rest > 1 ? [...names.slice(0, NAMES_SHOWN), `${rest} others`] : names);
  if (check === "missing-price")
    return `${parts.length} constituents had a session and have no price for ${day}: ${named}. Together they weigh too much to be carried unseen.`;
  if (check === "trade-gap") return `Trades of ${named} were missed. For one: ${parts[0]!.text}`;
  return `The same check queries ${named} on ${day}, so a whole file may be wrong. For one: ${parts[0]!.text}`;
}

/** The same pool, with only some of its parts. */
export const narrowed = ({ check, day, seen, source }: DataQuery, parts: readonly DataQuery[]): DataQuery => ({
  ...{ check, asset: "", day, seen, source, parts },
  text: summary(check, parts, day),
  remedies: [],
});

/** Those that an index or a query connects. So one index's halt is not accepted with another's missing file. */
function connected(occurrences: readonly Occurrence[]): Occurrence[][] {
  let sets: { matters: Set<string>; members: Occurrence[] }[] = [];
  for (const own of groupBy(occurrences, ({ ticker }) => ticker).values()) {
    const matters = own.map(({ query }) => matterOf(query));
    const joined = sets.filter((set) => matters.some((matter) => set.matters.has(matter)));
    const whole = joined[0] ?? { matters: new Set<string>(), members: [] };
    for (const one of [...joined.slice(1).flatMap(({ members }) => members), ...own]) {
      whole.members.push(one);
      whole.matters.add(matterOf(one.query));
    }
    sets = [...sets.filter((set) => !joined.includes(set)), whole];
  }
  return sets.map(({ members }) => members);
}

function poolOf(together: readonly Occurrence[]): DataQuery | undefined {
  const parts = [...new Map(together.map(({ query }) => [matterOf(query), query])).values()];
  const [first] = parts.sort((a, b) => compareText(a.asset, b.asset));
  if (!first || parts.length < leastParts(first.check)) return undefined;
  const day = together.map(({ holds, delays }) => (holds ?? delays)!).reduce(later);
  const source = parts.every((part) => part.source === first.source) ? first.source : undefined;
  return narrowed({ ...first, day, source, seen: hashOf(parts.map(keyOf)) }, parts);
}

/** Puts a pool in the place of each query that belongs to one: to one that is `open`, or to a new one. */
export function pooled(occurrences: readonly Occurrence[], open: readonly DataQuery[]): Occurrence[] {
  const pools = new Map<string, DataQuery>();
  const add = (pool: DataQuery | undefined): void => pool?.parts?.forEach((part) => pools.set(matterOf(part), pool));
  open.forEach(add);
  const serious = occurrences.filter(({ query, holds, delays }) => (holds ?? delays) && !pools.has(matterOf(query)));
  for (const alike of groupBy(serious, ({ query, holds, delays }) => `${query.check} ${holds} ${delays}`).values()) {
    connected(alike).map(poolOf).forEach(add);
  }
  return occurrences.map((one) => ({ ...one, query: pools.get(matterOf(one.query)) ?? one.query }));
}
