import { calculate, type IndexRun } from "../engine/calculate";
import type { Market } from "../engine/market/market";
import { holdingsSettings } from "../engine/models/holdings/rules";
import type { IndexDefinition } from "../engine/rules";
import type { HeldOn } from "../engine/schedule/review-dates";
import type { Day } from "../core/time/day";

/** The index's history through `through`, if its schedule depends on its constituents. */
export function historyForSchedule(
  index: IndexDefinition,
  indices: readonly IndexDefinition[],
  market: Market,
  through: Day,
): IndexRun | undefined {
  if (!index.versions.some((rules) => holdingsSettings(rules).schedule?.fullSessions)) return undefined;
  const run = calculate({ indices, market, through }).get(index.ticker)!;
  return run.state.book && run;
}

export function heldIn(run: IndexRun | undefined): HeldOn | undefined {
  return (
    run && ((day) => run.changes.findLast((change) => change.day <= day)?.holdings.map(({ asset }) => asset) ?? [])
  );
}
