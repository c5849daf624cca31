import { z } from "zod";
import * as field from "../../fields";
import { allNeeds, type Needs } from "../../needs";
import { closeRule, INPUT_DAYS } from "../../pricing/close-rule";
import type { Rules } from "../../rules";
import { schemasOf } from "../../step";
import type { Formula } from "./formula";
import { blend } from "./formulas/blend";
import { compoundedRate } from "./formulas/compounded-rate";
import { decrement } from "./formulas/decrement";
import { excessReturn } from "./formulas/excess-return";
import { hedged } from "./formulas/hedged";
import { leveraged } from "./formulas/leveraged";
import { riskControl } from "./formulas/risk-control";

const FORMULAS = [compoundedRate, leveraged, excessReturn, decrement, riskControl, blend, hedged] as const;

export const derivedSchema = z.strictObject({
  version: field.text,
  effective: field.day,
  close: closeRule
    .extend({ calendar: field.text.default(INPUT_DAYS) })
    .refine(({ pricing }) => pricing.method === "daily", {
      path: ["pricing"],
      error: "expected none: the index holds nothing to price",
    }),
  formula: z.discriminatedUnion("kind", schemasOf(FORMULAS)),
});
export type DerivedRules = z.output<typeof derivedSchema>;
export type DerivedFormula = DerivedRules["formula"];

const find = (kind: string): unknown => FORMULAS.find(({ schema }) => schema.shape.kind.value === kind);

export const isDerived = (rules: Rules): rules is DerivedRules => find(rules.formula.kind) !== undefined;

export const derivedKindOf = ({ kind }: DerivedFormula): Formula<z.ZodType<DerivedFormula>, unknown> =>
  find(kind) as Formula<z.ZodType<DerivedFormula>, unknown>;

export const rateOf = (formula: DerivedFormula): string | undefined => ("rate" in formula ? formula.rate : undefined);

export function derivedNeedsOf({ formula }: Pick<DerivedRules, "formula">): Required<Needs> {
  const rate = rateOf(formula);
  const own = allNeeds([
    { underlyings: "of" in formula ? [formula.of] : [], series: rate ? [{ kind: "rates", name: rate }] : [] },
    derivedKindOf(formula).needs?.(formula) ?? {},
  ]);
  // An underlying that is no index of our own is a series of levels.
  return allNeeds([own, { series: own.underlyings.map((name) => ({ kind: "levels", name })) }]);
}
