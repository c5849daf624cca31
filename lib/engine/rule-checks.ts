import type { HoldingsRules } from "./models/holdings/rules";
import { stepsOf } from "./rule-needs";
import type { Grouping } from "./selection/groups";

/** The groups that a review shows its assets in. */
export const mainGrouping = (rules: HoldingsRules): Grouping | undefined =>
  stepsOf(rules)
    .flatMap(({ kind, groupings }) => (kind.showsGroups && groupings?.[0]) ?? [])
    .at(-1);

/** What is wrong between rules that are each right by themselves. */
export function conflictsIn(rules: HoldingsRules): { path: PropertyKey[]; message: string }[] {
  const steps = stepsOf(rules);
  const conflicts = steps
    .filter(({ measures }, at) => measures?.includes("score") && !steps.slice(0, at).some(({ kind }) => kind.scores))
    .map(({ path }) => ({ path, message: "expected an earlier step that gives a score: points or relative-score" }));
  const { assets, always } = rules.universe;
  const isSingle = assets?.length === 1 && always.length === 0;
  return rules.formula.kind === "price" && !isSingle
    ? [...conflicts, { path: ["universe"], message: "expected one asset, because the formula is its price" }]
    : conflicts;
}
