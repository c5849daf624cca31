import { z } from "zod";
import { RETURN_TYPES } from "../engine/actions/corporate-actions";
import { movesDivisor, treatmentOf } from "../engine/actions/treatment";
import * as field from "../engine/fields";
import { formulaKindOf } from "../engine/models/holdings/formula";
import { hasHoldings } from "../engine/models/holdings/rules";
import { modelOf, MODELS } from "../engine/models/models";
import { versionOn, type IndexDefinition, type Rules } from "../engine/rules";
import { addMonths, monthOf } from "../core/time/day";
import { identifiers } from "./identifiers";
import { policy } from "./policy";
import { withStatedFallBack } from "./stated-in-prose";
import { cessation, conflictsInVariants, variants } from "./variants";

const ofEveryVersion = z.object({
  /** Why this version was made. */
  summary: field.text.optional(),
  /** What the facts that the rules read mean. */
  definitions: z.array(z.strictObject({ fact: field.fact, text: field.text })).optional(),
  /** How the rules read their guide, where it is silent or ambiguous. */
  rulings: z.array(z.strictObject({ cites: field.cites, text: field.text })).default([]),
  policy,
});
export type Version = Rules & z.output<typeof ofEveryVersion>;
const ofModels = MODELS.map(({ schema }) => z.strictObject({ ...schema.shape, ...ofEveryVersion.shape }));
const version: z.ZodType<Version> = ofModels.length > 1 ? z.union(ofModels) : ofModels[0]!;

const base = z
  .strictObject({
    date: field.day,
    value: field.amount.refine((value) => value.greaterThan(0), "expected a value above zero").optional(),
    /** In place of a value. */
    divisor: field.amount.refine((value) => value.greaterThan(0), "expected a divisor above zero").optional(),
    review: field.month.optional(),
    dataDate: field.day.optional(),
    backCastFrom: field.day.optional(),
    rebaseAt: z.enum(["value", "price"]).default("value"),
  })
  .refine(({ value, divisor }) => !value !== !divisor, {
    path: ["value"],
    error: "expected either a base value, such as 1000, or a divisor",
  })
  .refine(({ date, review }) => !review || review === monthOf(date) || review === addMonths(monthOf(date), -1), {
    path: ["review"],
    error: "expected the base date's month, or the one before",
  })
  .refine(({ date, dataDate }) => !dataDate || dataDate <= date, {
    path: ["dataDate"],
    error: "expected no later than the base date",
  })
  .refine(({ date, backCastFrom }) => !backCastFrom || backCastFrom < date, {
    path: ["backCastFrom"],
    error: "expected a date before the base date",
  });

export const methodologySchema = z
  .strictObject({
    format: z.literal("1", "expected 1, the only format that this release of Plumbline reads"),
    ticker: field.ticker,
    aliases: z.array(field.ticker).default([]),
    name: field.text,
    /** Indices of one family are listed, and reviewed, together. */
    family: field.text.default("Other indices"),
    summary: field.text.optional(),
    currency: field.currency,
    returnType: z.enum(RETURN_TYPES).default("price"),
    identifiers: identifiers.default({}),
    guide: field.text.optional(),
    /** What clients see it compared with: an index of the installation, or else a series in `levels`. */
    benchmark: field.text.optional(),
    base,
    /** Levels before this day are back-tested. */
    launch: field.day,
    /** No level follows that of `lastDay`. */
    cessation: cessation.optional(),
    variants: variants.optional(),
    versions: z
      .array(version)
      .min(1, "expected at least one version")
      .transform((versions) => versions.map(withStatedFallBack) as [Version, ...Version[]]),
  })
  .superRefine(
    (document, context) => {
      const { base, versions, guide } = document;
      const complain = (path: PropertyKey[], message: string): void =>
        context.addIssue({ code: "custom", path: ["versions", ...path], message });
      const first = versionOn({ versions }, base.date);
      const hasDivisor = hasHoldings(first) && formulaKindOf(first.formula).hasDivisor;
      if (document.variants?.length && !hasHoldings(first)) {
        const message = "expected none: a variant takes an index's constituents, and this index has none";
        context.addIssue({ code: "custom", path: ["variants"], message });
      }
      for (const conflict of conflictsInVariants(document, hasDivisor))
        context.addIssue({ code: "custom", ...conflict });
      if (base.divisor && !hasDivisor) {
        context.addIssue({
          code: "custom",
          path: ["base", "divisor"],
          message: "expected a value, because the formula has no divisor",
        });
      }
      if (base.backCastFrom && movesDivisor(treatmentOf(first))) {
        const message =
          "expected none: a back-cast holds the base date's quantities, and cannot undo what the divisor absorbs";
        context.addIssue({ code: "custom", path: ["base", "backCastFrom"], message });
      }
      for (const [at, rules] of versions.entries()) {
        const before = versions[at - 1];
        if (before && rules.effective <= before.effective) {
          complain([at, "effective"], `expected a date after ${before.effective}, when the version before took effect`);
        }
        if (versions.findIndex((other) => other.version === rules.version) < at) {
          complain([at, "version"], "expected a name that no earlier version has");
        }
        const model = modelOf(rules);
        if (model !== modelOf(versions[0]))
          complain([at, "formula", "kind"], "expected the same kind of index as before");
        for (const { path, message } of model.conflicts?.(rules) ?? []) complain([at, ...path], message);
        for (const path of guide ? uncited(rules) : []) {
          complain([at, ...path, "cites"], "expected the section of the guide that the rule comes from");
        }
      }
    },
    { when: ({ issues }) => issues.length === 0 },
  );

export type Methodology = z.output<typeof methodologySchema> & {
  /** The document as it was written. */
  readonly source: string;
} & Pick<IndexDefinition, "variantOf">;

function uncited(rules: Version): PropertyKey[][] {
  const isUncited = (rule: unknown): boolean =>
    typeof rule === "object" && rule !== null && "cites" in rule && !rule.cites;
  return Object.entries(rules).flatMap(([key, rule]): PropertyKey[][] => {
    if (Array.isArray(rule)) return rule.flatMap((step, at) => (isUncited(step) ? [[key, at]] : []));
    return isUncited(rule) ? [[key]] : [];
  });
}
