import { describeCorporateActions, type IndexReturn } from "../engine/actions/corporate-actions";
import { describeDeletions } from "../engine/actions/deletion";
import { describeForks } from "../engine/actions/fork";
import { describeWithholding } from "../engine/actions/withholding";
import { describeAssumptions } from "../engine/facts";
import { describeMeasure } from "../engine/measures/measures";
import { describeClose } from "../engine/pricing/close-rule";
import { describeFormula } from "../engine/models/holdings/formula";
import { describePricing } from "../engine/pricing/pricing-rule";
import { describeInput } from "../engine/review/recorded-inputs";
import { needsSupply, stepKindOf } from "../engine/rule-needs";
import { describeSchedule } from "../engine/schedule/schedule-rule";
import { describeTradedValue } from "../engine/measures/traded-value";
import { describeUniverse } from "../engine/selection/universe";
import type { StepRule } from "../engine/step";
import { describeNotice } from "./notice";
import type { Version } from "./schema";

export interface GuideSection {
  readonly title: string;
  readonly rules: readonly { readonly text: string; readonly cites: string }[];
}

/** A sentence for each rule that is there. */
function say<Rule extends { cites: string }>(
  rules: Rule | readonly Rule[] | undefined,
  describe: (rule: Rule) => string,
): GuideSection["rules"] {
  return ([rules ?? []].flat() as Rule[]).map((rule) => ({ text: describe(rule), cites: rule.cites }));
}

export function describeStep(list: "selection" | "weighting", rule: StepRule, currency: string): string {
  const kind = stepKindOf(list, rule);
  const definitions = new Set(kind.needs(rule).measures?.flatMap((by) => describeMeasure(by) ?? []));
  return [kind.describe(rule, currency), ...definitions].join(" ");
}

/** A version's rules in prose, each sentence written by the code that carries the rule out. */
export function describeVersion(version: Version, currency: string, returnType?: IndexReturn): GuideSection[] {
  const { close, corporateActions } = version;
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
        ...say(
          version.policy.event.notice,
          (rule) => `A corporate action is announced at least ${describeNotice(rule)} ahead.`,
        ),
      ],
    },
    {
      title: "Calculation",
      rules: [
        ...say(close, describeClose),
        { text: describePricing(close.pricing), cites: close.pricing.cites || close.cites },
        ...say(version.formula, describeFormula),
      ],
    },
  ];
}
