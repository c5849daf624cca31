import { z } from "zod";
import { groupBy } from "../../../core/collections";
import * as field from "../../fields";
import { plural } from "../../../core/numbers/format";
import type { Candidate } from "../candidate";
import { byGroup, grouping, groupingName, groupKey, groupOf } from "../groups";
import { screen, selectionStep, warnIfShort } from "../selection";

export const quota = selectionStep({
  schema: field
    .step("quota", {
      group: grouping,
      places: byGroup(field.count),
      /** The groups that take turns to fill the places that others leave empty. */
      shortfall: z.array(field.text).default([]),
    })
    .refine(({ places }) => Object.keys(places).length > 0, { path: ["places"], error: "expected at least one group" })
    .refine(
      ({ places, shortfall }) => shortfall.every((name) => Object.keys(places).map(groupKey).includes(groupKey(name))),
      {
        path: ["shortfall"],
        error: "expected only groups that have places",
      },
    ),
  needs: ({ group }) => ({ groupings: [group] }),
  showsGroups: true,

  apply(rule, selection, context) {
    const named = ({ asset }: Candidate): string => groupOf(asset, rule.group, context) ?? "";
    const groups = groupBy(selection.pool, (candidate) => groupKey(named(candidate)));
    const places = new Map(Object.entries(rule.places).map(([name, count]) => [groupKey(name), count]));
    const total = [...places.values()].reduce((sum, count) => sum + count, 0);

    const chosen = new Set([...places].flatMap(([key, count]) => groups.get(key)?.slice(0, count) ?? []));
    for (let before = -1; chosen.size > before;) {
      before = chosen.size;
      for (const name of rule.shortfall) {
        const next = groups.get(groupKey(name))?.find((candidate) => !chosen.has(candidate));
        if (next && chosen.size < total) chosen.add(next);
      }
    }
    warnIfShort(chosen.size, total, context);

    const kept = screen(
      selection,
      context,
      (candidate) => chosen.has(candidate),
      (candidate, passed) => {
        const key = groupKey(named(candidate));
        const [members, own] = [groups.get(key)!, places.get(key)];
        if (!own) return { text: `Its ${groupingName(rule.group)}, ${named(candidate) || "unknown"}, has no places.` };
        const position = members.indexOf(candidate) + 1;
        const standing = `Number ${position} of ${members.length} in ${named(candidate)}, which has ${plural(own, "place")}`;
        return {
          text: `${standing}${passed && position > own ? ". It fills a place that another group left empty" : ""}.`,
          near: candidate === members.find((member) => !chosen.has(member)),
        };
      },
    );
    const reserves = selection.pool.filter(
      (candidate) => !chosen.has(candidate) && places.has(groupKey(named(candidate))),
    );
    return { ...kept, reserves };
  },

  describe: ({ group, places, shortfall }) =>
    `Each ${groupingName(group)} has places for its best-ranked candidates: ${Object.entries(places)
      .map(([name, count]) => `${name} ${count}`)
      .join(", ")}.${
      shortfall.length > 0 ? ` Places left empty are filled one at a time, going round ${shortfall.join(", ")}.` : ""
    }`,
});
