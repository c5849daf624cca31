import { describeCorporateActions } from "../../actions/corporate-actions";
import { describeDeletions } from "../../actions/deletion";
import { describeForks } from "../../actions/fork";
import { describeWithholding } from "../../actions/withholding";
import { describeAssumptions } from "../../facts";
import { describeMeasure } from "../../measures/measures";
import type { IndexDefinition } from "../../rules";
import { equations, say, type Equations, type GuideSection } from "../guide-text";
import { formulaKindOf } from "./formula";
import { describeInput } from "../../review/recorded-inputs";
import { needsSupply, stepKindOf } from "../../rule-needs";
import { describeSchedule } from "../../schedule/schedule-rule";
import { describeTradedValue } from "../../measures/traded-value";
import { describeUniverse } from "../../selection/universe";
import type { StepRule } from "../../step";
import type { HoldingsRules } from "./rules";

export function describeStep(list: "selection" | "weighting", rule: StepRule, currency: string): string {
  const kind = stepKindOf(list, rule);
  const definitions = new Set(kind.needs(rule).measures?.flatMap((by) => describeMeasure(by) ?? []));
  return [kind.describe(rule, currency), ...definitions].join(" ");
}

/** A version's rules in prose, each sentence written by the code that carries the rule out. */
export function describeHoldings(
  version: HoldingsRules,
  { currency, returnType }: Pick<IndexDefinition, "currency" | "returnType">,
): GuideSection[] {
  const { corporateActions } = version;
  const assumed = describeAssumptions(version.assume ?? {});
  const taxed = returnType === "gross" ? undefined : corporateActions;
  return [
    { title: "Schedule", rules: say(version.schedule, describeSchedule) },
    {
      title: "Selection",
      rules: [
        ...say(version.universe, (rule) => describeUniverse(rule, needsSupply(version))),
        ...say(version.inputs, describeInput),
        ...(assumed ? [{ text: assumed, cites: "" }] : []),
        ...say(version.tradedValue, describeTradedValue),
        ...say(version.selection, (rule) => describeStep("selection", rule, currency)),
      ],
    },
    { title: "Weighting", rules: say(version.weighting, (rule) => describeStep("weighting", rule, currency)) },
    {
      title: "Between reviews",
      rules: [
        ...say(version.universe.class === "equity" ? undefined : version.forks, describeForks),
        ...say(corporateActions, () => describeCorporateActions(returnType)),
        ...say(taxed, ({ withholding }) => describeWithholding(withholding)),
        ...say(version.deletions, describeDeletions),
      ],
    },
    { title: "Calculation", rules: say(version.formula, formulaKindOf(version.formula).describe) },
  ];
}

function corporateActionEquations({ formula }: HoldingsRules, { returnType }: IndexDefinition): Equations {
  const held = formula.kind === "shares" ? "x" : "q";
  const [left, before] = [`${held}_{after}`, `${held}_{before}`];
  return equations(
    "The holding after a reinvested dividend, after a rights issue, and after a buy-back",
    [
      { left, right: `${before} × p`, over: returnType === "gross" ? "p − d" : "p − d × (1 − r)" },
      { left, right: `${before} × p × (1 + T)`, over: "p + T × s" },
      { left, right: `${before} × p × (1 − T)`, over: "p − T × s" },
    ],
    ["p", "The last close before the ex-date."],
    ["d", "The dividend on one share."],
    ...(returnType === "gross" ? [] : [["r", "The rate of tax withheld."] as const]),
    ["T", "The shares offered, or bought back, for each one held."],
    ["s", "The price of the offer."],
  );
}

export const equationsOfHoldings = (rules: HoldingsRules, index: IndexDefinition): Equations[] => [
  ...formulaKindOf(rules.formula).equations(rules.formula, index),
  ...(rules.corporateActions ? [corporateActionEquations(rules, index)] : []),
];
