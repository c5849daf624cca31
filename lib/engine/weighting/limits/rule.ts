import { z } from "zod";
import { Decimal, ONE, ZERO } from "../../../core/numbers/decimal";
import { formatPercent, pluralOf } from "../../../core/numbers/format";
import * as field from "../../fields";
import { byGroup, grouping, groupingName } from "../../selection/groups";
import type { Bounds } from "../fit";
import { describeIfImpossible, ifImpossibleRule, type IfImpossible } from "../impossible";

const range = { min: field.percent.optional(), max: field.percent.optional() };
export type Range = Partial<Bounds>;
const isInOrder = ({ min, max }: Range): boolean => !min || !max || min.lessThanOrEqualTo(max);
const OUT_OF_ORDER = { path: ["min"], error: "expected no more than max" };
const ownRange = z.strictObject(range).refine(isInOrder, OUT_OF_ORDER);

const groupsRule = z
  .strictObject({
    by: grouping,
    ...range,
    /** The groups that weigh more than `above` may weigh `aboveTotal` together. */
    above: field.percent.refine((above) => !above.isZero(), "expected more than 0%").optional(),
    aboveTotal: field.percent.optional(),
    named: byGroup(ownRange).default({}),
  })
  .refine(isInOrder, OUT_OF_ORDER)
  .refine((rule) => rule.aboveTotal ?? !rule.above, { path: ["aboveTotal"], error: "expected it together with above" })
  .refine((rule) => rule.above ?? !rule.aboveTotal, { path: ["above"], error: "expected it together with aboveTotal" });
export type GroupsRule = z.output<typeof groupsRule>;

export const limitsRule = field
  .step("limits", {
    ...range,
    /** Caps by rank, in place of `max`, for the largest before this step. */
    largest: z.array(field.percent).min(1, "expected at least one cap").optional(),
    assets: z.record(field.text, ownRange).default({}),
    groups: field.oneOrList(groupsRule).optional(),
    ifImpossible: ifImpossibleRule,
  })
  .refine(isInOrder, OUT_OF_ORDER)
  .refine(({ min, largest = [] }) => largest.every((max) => isInOrder({ min, max })), {
    path: ["min"],
    error: "expected no more than any cap in largest",
  });
export type LimitsRule = z.output<typeof limitsRule>;

export const groupsIn = ({ groups }: LimitsRule): GroupsRule[] => [groups ?? []].flat();

/** A named asset's or group's own bounds come before the general ones. */
export function boundsOf(general: Range, own: Range = {}): Bounds {
  const max = own.max ?? Decimal.max(general.max ?? ONE, own.min ?? ZERO);
  return { min: own.min ?? Decimal.min(general.min ?? ZERO, max), max };
}

/** Equal weights break a single cap least. */
export function fallBackOf(rule: LimitsRule): IfImpossible {
  const isSingleCap = !rule.min && !rule.groups && !rule.largest && Object.keys(rule.assets).length === 0;
  return rule.ifImpossible ?? (isSingleCap ? "equal" : "stop");
}

export const rankName = (at: number): string => (at === 0 ? "the largest" : `number ${at + 1} by size`);

export const groupsAbove = ({ by, above }: GroupsRule): string =>
  `the ${pluralOf(groupingName(by))} above ${formatPercent(above!)} together`;

const describeRange = ({ min, max }: Range): string =>
  [min && `at least ${formatPercent(min)}`, max && `at most ${formatPercent(max)}`].filter(Boolean).join(" and ");

export function describeLimits(rule: LimitsRule): string {
  const { largest = [], min, max } = rule;
  const subjects: (readonly [string, Range])[] = [
    ...largest.map((cap, at) => [rankName(at), { min, max: cap }] as const),
    [largest.length > 0 ? "each other constituent" : "each constituent", { min, max }],
    ...Object.entries(rule.assets),
    ...groupsIn(rule).flatMap((groups) => [
      [`each ${groupingName(groups.by)}`, groups] as const,
      ...(groups.above ? [[groupsAbove(groups), { max: groups.aboveTotal }] as const] : []),
      ...Object.entries(groups.named),
    ]),
  ];
  const listed = subjects
    .filter(([, own]) => own.min ?? own.max)
    .map(([subject, own]) => `${subject} ${describeRange(own)}`);
  const alone = groupsIn(rule).flatMap(({ by, above }) =>
    above
      ? `The largest ${pluralOf(groupingName(by))} are those that may stay above ${formatPercent(above)}, and a constituent with no ${groupingName(by)} counts as one of its own.`
      : [],
  );
  return [
    `These limits hold together: ${listed.join("; ") || "none"}.`,
    Array.isArray(rule.groups) || alone.length > 0
      ? "Of all weights w that meet them, those are taken that have the least sum of (w − v)² / v, where v is the weight before."
      : "Weights that no limit holds keep their proportions.",
    ...alone,
    describeIfImpossible(fallBackOf(rule)),
  ].join(" ");
}
