import { getOrAdd } from "../core/collections";
import { earlier, type Day } from "../core/time/day";
import type { Market } from "./market/market";
import { needsOfMeasure } from "./measures/measures";
import { tradingWindowStart } from "./measures/traded-value";
import { formulaKindOf } from "./models/holdings/formula";
import { holdingsRulesOn, type HoldingsRules } from "./models/holdings/rules";
import { allNeeds, type History, type Needs } from "./needs";
import { supplyLookback } from "./review/data-warnings";
import type { IndexDefinition } from "./rules";
import type { ReviewDates } from "./schedule/dates";
import { selectionStepFor } from "./selection/steps";
import type { StepNeeds, StepRule } from "./step";
import { weightingStepFor } from "./weighting/steps";

type StepKind = ReturnType<typeof selectionStepFor | typeof weightingStepFor>;
export const stepKindOf = (list: "selection" | "weighting", rule: StepRule): StepKind =>
  (list === "selection" ? selectionStepFor : weightingStepFor)(rule);

/** Each step with what it needs, in the order in which they run. */
export const stepsOf = (rules: HoldingsRules): (StepNeeds & { path: [string, number]; kind: StepKind })[] =>
  (["selection", "weighting"] as const).flatMap((list) =>
    rules[list].map((rule, at) => {
      const kind = stepKindOf(list, rule);
      return { ...kind.needs(rule), path: [list, at], kind };
    }),
  );

const spelledOut = ({ measures = [], groupings = [], ...own }: StepNeeds): Needs[] => [
  own,
  ...measures.map(needsOfMeasure),
  { facts: groupings.flatMap((by) => (typeof by === "string" ? [] : { fact: by.fact, as: "text" })) },
];

const known = new WeakMap<HoldingsRules, Required<Needs>>();

/** All that one version of an index's rules reads. */
export function holdingsNeedsOf(rules: HoldingsRules): Required<Needs> {
  const { composition, universe, tradedValue, inputs, forks, corporateActions, accrual } = rules;
  return getOrAdd(known, rules, () =>
    allNeeds([
      { assets: universe && [...(universe.assets ?? []), ...universe.always] },
      { series: composition && [{ kind: "baskets", name: composition.basket }] },
      // Every review shows each asset's traded value, whether or not a step reads it.
      { history: [{ field: "volume", from: (dates) => tradingWindowStart(dates, tradedValue) }] },
      { facts: inputs.map(({ fact }) => ({ fact, as: "text" })) },
      ...stepsOf(rules).flatMap(spelledOut),
      { facts: forks.onlyIf ? [{ fact: forks.onlyIf, as: "flag" }] : [] },
      { facts: accrual && [{ fact: accrual.fact, as: "fraction" }] },
      { facts: corporateActions && [{ fact: corporateActions.withholding.fact, as: "fraction" }] },
    ]),
  );
}

/** Rules that never look at a supply do not ask an asset for one. Whether a list needs any depends on the list. */
export const needsSupply = (rules: HoldingsRules): boolean =>
  !rules.composition && (holdingsNeedsOf(rules).supply || formulaKindOf(rules.formula).hasCapFactors);

/** The assets that need no supply although others do, because only the selection reads it and they skip that. */
export const exemptFromSupply = (rules: HoldingsRules): readonly string[] =>
  needsSupply({ ...rules, selection: [] }) ? [] : (rules.universe?.always ?? []);

/** Its index shares are the free float of each supply, so that a cap factor shows only what the caps have done. */
export const isFloatAdjusted = (rules: HoldingsRules): boolean =>
  formulaKindOf(rules.formula).hasCapFactors &&
  stepsOf(rules).some(({ path, measures }) => path[0] === "weighting" && measures?.includes("float-market-cap"));

/** What a review reads of the past of a field, or of any. */
export const historiesOf = (index: IndexDefinition, { dataDate }: ReviewDates, field?: History["field"]): History[] =>
  holdingsNeedsOf(holdingsRulesOn(index, dataDate)).history.filter(
    (history) => history.field === (field ?? history.field) || (field === "events" && history.field === "price"),
  );

/** The first day whose value of a field, or of any, can change the outcome of a review. */
export const historyFrom = (index: IndexDefinition, dates: ReviewDates, field?: History["field"]): Day =>
  historiesOf(index, dates, field).reduce((first, { from }) => earlier(first, from(dates)), dates.dataDate);

/** The same for one asset's prices, which gaps in its rows may put earlier. `market` is as the index sees it. */
export const pricesReadFrom = (index: IndexDefinition, dates: ReviewDates, market: Market, asset: string): Day =>
  historiesOf(index, dates, "price")
    .flatMap(({ days }) => days?.(market, asset, dates.dataDate) ?? [])
    .reduce(earlier, historyFrom(index, dates, "price"));

export interface PlannedReview {
  readonly dates: ReviewDates;
  /** Those reviewed, with all that they are built on. */
  readonly indices: readonly IndexDefinition[];
}

/** The first day whose rows it reads, for its outcome or for its warnings. */
export const reviewReadsFrom = ({ dates, indices }: PlannedReview): Day =>
  indices.map((index) => historyFrom(index, dates)).reduce(earlier, supplyLookback(dates.dataDate));
