import type { Rules } from "./rules";
import type { Grouping } from "./selection/groups";
import { readsSupply, type Measure } from "./measures/measures";
import { selectionStepFor } from "./selection/steps";
import { weightingStepFor } from "./weighting/steps";

interface StepUse {
  readonly path: [string, number];
  readonly measures: readonly Measure[];
  readonly grouping?: Grouping;
  readonly scores?: true;
}

/** What each step reads and gives, in the order in which they run. */
function usesOf(rules: Rules): StepUse[] {
  return (["selection", "weighting"] as const).flatMap((key) =>
    rules[key].map((rule, at): StepUse => {
      const step = key === "selection" ? selectionStepFor(rule) : weightingStepFor(rule);
      return {
        path: [key, at],
        measures: step.measures?.(rule) ?? [],
        grouping: step.grouping?.(rule),
        scores: step.scores,
      };
    }),
  );
}

/** Whether a supply can change what is selected, or at what weight. */
export const usesSupply = (rules: Rules, uses = usesOf(rules)): boolean =>
  uses.some(({ measures }) => measures.some(readsSupply));

/** Rules that never look at a supply do not ask an asset for one. */
export function needsSupply(rules: Rules, uses = usesOf(rules)): boolean {
  return rules.formula.kind === "laspeyres" || usesSupply(rules, uses);
}

/** The assets that need no supply although others do, because only the selection reads it and they skip that. */
export function exemptFromSupply(rules: Rules): readonly string[] {
  const weighting = usesOf(rules).filter(({ path }) => path[0] === "weighting");
  return needsSupply(rules, weighting) ? [] : rules.universe.always;
}

/** The groups that a review shows its assets in. */
export const mainGrouping = (rules: Rules): Grouping | undefined =>
  usesOf(rules).findLast(({ grouping }) => grouping)?.grouping;

/** What is wrong between rules that are each right by themselves. */
export function conflictsIn(rules: Rules): { path: PropertyKey[]; message: string }[] {
  const uses = usesOf(rules);
  const conflicts = uses
    .filter(({ measures }, at) => measures.includes("score") && !uses.slice(0, at).some(({ scores }) => scores))
    .map(({ path }) => ({ path, message: "expected an earlier step that gives a score: points or relative-score" }));
  const { assets, always } = rules.universe;
  const isSingle = assets?.length === 1 && always.length === 0;
  return rules.formula.kind === "price" && !isSingle
    ? [...conflicts, { path: ["universe"], message: "expected one asset, because the formula is its price" }]
    : conflicts;
}
