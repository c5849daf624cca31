import type { HoldingsRules } from "./models/holdings/rules";
import { conflictsInTreatment } from "./actions/corporate-actions";
import { isPriceWeighted } from "./actions/treatment";
import { formulaKindOf } from "./models/holdings/formula";
import { stepsOf } from "./rule-needs";
import { phaseOverlap } from "./schedule/phase-overlap";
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
  const { composition, schedule, universe, formula } = rules;
  const isSingle = universe?.assets?.length === 1 && universe.always.length === 0;
  const LISTED = "expected none, because the lists of the composition decide the constituents and their dates";
  const ONE_SHARE = "because a price-weighted index holds one share of each constituent";
  const isByPrice = isPriceWeighted(rules);
  const expectations: [isBroken: unknown, key: string, message: string][] = [
    [!composition && !schedule, "schedule", "expected a group of settings, or a composition in its place"],
    [!composition && !universe, "universe", "expected a group of settings, or a composition in its place"],
    [composition && schedule, "schedule", LISTED],
    [composition && universe, "universe", LISTED],
    [composition && rules.selection.length > 0, "selection", LISTED],
    [composition && rules.deletions.replace, "deletions", "expected no replacement, because a list names no reserves"],
    [
      composition && formula.kind === "laspeyres" && formula.weightsHoldAt === "rebalance",
      "formula",
      "expected no weightsHoldAt, because a list's weights hold at the close on which it is fixed",
    ],
    [formula.kind === "price" && !isSingle, "universe", "expected one asset, because the formula is its price"],
    [!isByPrice && !composition && rules.weighting.length === 0, "weighting", "expected at least one weighting step"],
    [isByPrice && rules.weighting.length > 0, "weighting", `expected none, ${ONE_SHARE}`],
    [isByPrice && rules.accrual, "accrual", `expected none, ${ONE_SHARE}`],
    [
      isByPrice && (rules.forks.treatment !== "ignore" || rules.forks.followsSuccessor),
      "forks",
      `expected forks to be ignored, ${ONE_SHARE}`,
    ],
  ];
  return [
    ...conflicts,
    ...expectations.flatMap(([isBroken, key, message]) => (isBroken ? { path: [key], message } : [])),
    ...conflictsInPhase(rules),
    ...conflictsInTreatment(rules, formulaKindOf(rules.formula).hasDivisor),
  ];
}

function conflictsInPhase(rules: HoldingsRules): { path: PropertyKey[]; message: string }[] {
  const { schedule, close, effective, formula } = rules;
  if (!schedule?.phaseOver || schedule.phaseOver === 1) return [];
  const [first, next] = phaseOverlap(schedule, close.calendar, effective) ?? [];
  const message =
    isPriceWeighted(rules) || formula.kind === "price"
      ? "expected none, because this formula holds one of each constituent, and no part of one"
      : next && `expected fewer closes: the rebalance of ${next} would fall inside the phase that starts on ${first}`;
  return message ? [{ path: ["schedule", "phaseOver"], message }] : [];
}
