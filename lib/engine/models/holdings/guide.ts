import { describeAccrual } from "../../actions/accrual";
import { corporateActionsRule, describeCorporateActions } from "../../actions/corporate-actions";
import { describeDeletions } from "../../actions/deletion";
import { describeForks } from "../../actions/fork";
import { isPriceWeighted, keepsWeight, treatmentOf } from "../../actions/treatment";
import { describeWithholding } from "../../actions/withholding";
import { describeAssumptions } from "../../facts";
import { describeMeasure } from "../../measures/measures";
import type { IndexDefinition } from "../../rules";
import { describeListDates, describeListMembers, describeListWeights } from "../../selection/composition-rule";
import { say, type Equations, type GuideSection } from "../guide-text";
import { actionEquations } from "./action-equations";
import { formulaKindOf, type Formula } from "./formula";
import { describeInput } from "../../review/recorded-inputs";
import { isFloatAdjusted, needsSupply, stepKindOf } from "../../rule-needs";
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

/** A list's weights hold on its data date, whatever the formula would do by itself. */
const formulaInForce = ({ formula, composition }: HoldingsRules): Formula =>
  composition && "weightsHoldAt" in formula ? { ...formula, weightsHoldAt: "dataDate" } : formula;

/** A version's rules in prose, each sentence written by the code that carries the rule out. */
export function describeHoldings(
  version: HoldingsRules,
  { currency, returnType }: Pick<IndexDefinition, "currency" | "returnType">,
): GuideSection[] {
  const corporateActions =
    version.corporateActions ??
    (isPriceWeighted(version) || (returnType ?? "price") !== "price" ? corporateActionsRule.parse({}) : undefined);
  const { composition, universe, forks } = version;
  const hasForks = universe ? universe.class !== "equity" : forks.treatment !== "ignore" || forks.followsSuccessor;
  const assumed = describeAssumptions(version.assume ?? {});
  const isTaxed =
    returnType !== "gross" && (returnType !== "price" || keepsWeight(treatmentOf(version), "special_dividend"));
  const taxed = isTaxed ? corporateActions : undefined;
  return [
    { title: "Schedule", rules: [...say(version.schedule, describeSchedule), ...say(composition, describeListDates)] },
    {
      title: "Selection",
      rules: [
        ...say(version.universe, (rule) => describeUniverse(rule, needsSupply(version))),
        ...say(composition, describeListMembers),
        ...say(version.inputs, describeInput),
        ...(assumed ? [{ text: assumed, cites: "" }] : []),
        ...say(version.tradedValue, describeTradedValue),
        ...say(version.selection, (rule) => describeStep("selection", rule, currency)),
      ],
    },
    {
      title: "Weighting",
      rules: [
        ...say(isPriceWeighted(version) ? undefined : composition, () =>
          describeListWeights(version.weighting.length > 0),
        ),
        ...say(version.weighting, (rule) => describeStep("weighting", rule, currency)),
      ],
    },
    {
      title: "Between reviews",
      rules: [
        ...say(hasForks ? version.forks : undefined, describeForks),
        ...say(corporateActions, () => describeCorporateActions(version, returnType)),
        ...say(taxed, ({ withholding }) => describeWithholding(withholding)),
        ...say(version.accrual, (rule) => describeAccrual(rule, returnType)),
        ...say(version.deletions, (rule) => describeDeletions(rule, isPriceWeighted(version))),
      ],
    },
    { title: "Calculation", rules: say(formulaInForce(version), formulaKindOf(version.formula).describe) },
  ];
}

export const equationsOfHoldings = (rules: HoldingsRules, index: IndexDefinition): Equations[] => [
  ...formulaKindOf(rules.formula).equations(formulaInForce(rules), {
    ...index,
    isFloatAdjusted: isFloatAdjusted(rules),
  }),
  ...actionEquations(rules, index.returnType ?? "price"),
];
