import { z } from "zod";
import { groupBy } from "../../../core/collections";
import * as field from "../../fields";
import { Decimal, ONE, ZERO } from "../../../core/numbers/decimal";
import { formatPercent } from "../../../core/numbers/format";
import { byGroup, grouping, groupingName, groupKey, groupOf } from "../../selection/groups";
import { conflictAmong, reachOf } from "../conflicts";
import { fitWithin, type Bounds } from "../fit";
import { explained, weightingStep } from "../weighting";
import { describeIfImpossible, ifImpossibleRule, impossibleBounds, type IfImpossible } from "../impossible";

const range = { min: field.percent.optional(), max: field.percent.optional() };
type Range = Partial<Bounds>;
const isInOrder = ({ min, max }: Range): boolean => !min || !max || min.lessThanOrEqualTo(max);
const OUT_OF_ORDER = { path: ["min"], error: "expected no more than max" };
const ownRange = z.strictObject(range).refine(isInOrder, OUT_OF_ORDER);

/** A named asset's or group's own bounds come before the general ones. */
function boundsOf(general: Range, own: Range = {}): Bounds {
  const max = own.max ?? Decimal.max(general.max ?? ONE, own.min ?? ZERO);
  return { min: own.min ?? Decimal.min(general.min ?? ZERO, max), max };
}

const describeRange = ({ min, max }: Range): string =>
  [min && `at least ${formatPercent(min)}`, max && `at most ${formatPercent(max)}`].filter(Boolean).join(" and ");

/** Equal weights break a single cap least. */
function fallBackOf(rule: Range & { assets: object; groups?: object; ifImpossible?: IfImpossible }): IfImpossible {
  const isSingleCap = !rule.min && !rule.groups && Object.keys(rule.assets).length === 0;
  return rule.ifImpossible ?? (isSingleCap ? "equal" : "stop");
}

export const limits = weightingStep({
  schema: field
    .step("limits", {
      ...range,
      assets: z.record(field.text, ownRange).default({}),
      groups: z
        .strictObject({ by: grouping, ...range, named: byGroup(ownRange).default({}) })
        .refine(isInOrder, OUT_OF_ORDER)
        .optional(),
      ifImpossible: ifImpossibleRule,
    })
    .refine(isInOrder, OUT_OF_ORDER),
  needs: ({ groups }) => ({ groupings: groups && [groups.by] }),
  showsGroups: true,

  apply(rule, weights, context) {
    const assets = new Map(Object.entries(rule.assets));
    const named = new Map(Object.entries(rule.groups?.named ?? {}).map(([name, own]) => [groupKey(name), own]));
    const members = weights.map(({ candidate, weight }) => ({
      candidate,
      weight,
      own: boundsOf(rule, assets.get(candidate.asset)),
      group: (rule.groups && groupOf(candidate.asset, rule.groups.by, context)) ?? "",
    }));
    const byKey = groupBy(members, ({ group }) => groupKey(group));
    // A floor is broken by a group that has no constituent, too.
    for (const [key, { min }] of named) if (min?.greaterThan(0) && !byKey.has(key)) byKey.set(key, []);
    const groups = [...byKey].map(([key, inside]) => ({
      name: key ? `the ${groupingName(rule.groups!.by)} ${inside[0]?.group ?? key}` : "the components in no group",
      own: boundsOf(key ? rule.groups! : {}, named.get(key)),
      inside,
    }));
    const conflict = conflictAmong(groups);
    if (conflict) {
      return impossibleBounds(fallBackOf(rule), weights, { bounds: "The limits", conflict }, context);
    }

    // Members rise and fall together, so a group's bounds are met by holding each member between its
    // weight when the group is at its least and its weight when the group is at its most.
    const held = groups.flatMap((group) => {
      const { min, max } = reachOf(group);
      const [low, high] = [min, max].map((total) => fitWithin(group.inside, total, ({ own }) => own));
      return group.inside.map((member, position) => ({
        ...member,
        min: Decimal.min(low![position]!.weight, high![position]!.weight),
        max: high![position]!.weight,
      }));
    });
    const fitted = fitWithin(held, ONE, (one) => one);
    return explained(fitted, context, ({ weight, own, group, min, max }, at) => {
      const size = held[at]!.weight;
      const isAt = (bound: Decimal): boolean => weight.minus(bound).abs().lessThan("1e-45");
      const why = isAt(own.max)
        ? ", its cap"
        : isAt(own.min)
          ? ", its floor"
          : group && (isAt(max) || isAt(min))
            ? `, with ${group} at its ${isAt(max) ? "cap" : "floor"}`
            : "";
      return isAt(size)
        ? "The limits leave its weight as it is."
        : `The limits take it from ${formatPercent(size, 4)} to ${formatPercent(weight, 4)}${why}.`;
    });
  },

  describe(rule) {
    const { assets, groups, ...general } = rule;
    const subjects: [string, Range][] = [
      ["each component", general],
      ...Object.entries(assets),
      ...(groups
        ? [[`each ${groupingName(groups.by)}`, groups] as [string, Range], ...Object.entries(groups.named)]
        : []),
    ];
    const listed = subjects
      .filter(([, own]) => own.min ?? own.max)
      .map(([subject, own]) => `${subject} ${describeRange(own)}`);
    return `These limits hold together: ${listed.join("; ") || "none"}. Weights that no limit holds keep their proportions. ${describeIfImpossible(fallBackOf(rule))}`;
  },
});
