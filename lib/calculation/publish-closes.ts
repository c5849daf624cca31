import type { Decisions, IndexState } from "../engine/calculate";
import { whileAlive, type IndexDefinition } from "../engine/rules";
import { closeTime } from "../engine/schedule/review-dates";
import { addDays, type Day } from "../core/time/day";
import { utcDay, type Instant } from "../core/time/instant";
import { closableThrough } from "../engine/series-graph";
import type { Methodology } from "../methodology/schema";
import type { Scope } from "../platform/context";
import { eachOrHold, holdIndex, isBackFilling, loadIndexStates, saveIndexStates } from "./index-state";
import { publicationTime } from "./publication-time";
import { saveRuns } from "./save-run";
import type { DueClose, CalculatedCloses } from "./calculate-closes";

/** The latest day whose closing time has come. */
export function lastCloseDue(index: IndexDefinition, now: Instant): Day {
  let day = addDays(utcDay(now), 1);
  while (closeTime(index, day) > now) day = addDays(day, -1);
  return whileAlive(index, day);
}

export interface Governance {
  readonly approved: Decisions["approved"];
  /** The indices that are suspended, or wait for a data exception to be settled. */
  readonly stopped: ReadonlySet<string>;
  /** The last day whose closing time has come and whose data is in. */
  readiness(index: Methodology, state: IndexState): Promise<{ readonly through: Day }>;
  /** The first day, from one through another, that must not be closed yet because a decision on it is awaited. */
  awaited(index: Methodology, from: Day, through: Day): Promise<Day | undefined>;
}

/** Every close whose time has come and whose prices are in. `indices` are given parents first. */
export async function findDueCloses(
  scope: Scope,
  indices: readonly Methodology[],
  { stopped, readiness, awaited }: Governance,
): Promise<DueClose[]> {
  const indexStates = await loadIndexStates(scope.db);
  const behind = indices.flatMap((index) => {
    const indexState = indexStates.get(index.ticker);
    if (!indexState || isBackFilling(indexState) || stopped.has(index.ticker)) return [];
    return lastCloseDue(index, scope.now) > indexState.state.day ? { index, state: indexState.state } : [];
  });
  const reach = new Map([...indexStates].map(([ticker, { state }]) => [ticker, state.day]));
  const found = await eachOrHold(
    scope,
    behind,
    ({ index }) => index.ticker,
    async (some) => {
      const due: DueClose[] = [];
      for (const { index, state } of some) {
        const ready = closableThrough(index, (await readiness(index, state)).through, reach);
        const pause = await awaited(index, addDays(state.day, 1), ready);
        const through = pause ? addDays(pause, -1) : ready;
        if (through <= state.day) continue;
        due.push({ index, state, through });
        reach.set(index.ticker, through);
      }
      return due;
    },
  );
  return found.flat();
}

export async function publishCloses(
  scope: Scope,
  { batch, runs, problems, raiseExceptions }: CalculatedCloses,
): Promise<void> {
  await raiseExceptions?.(scope);
  await saveRuns(
    scope,
    runs.map(({ index, rows }) => ({
      rows,
      ticker: index.ticker,
      adopted: false,
      batch,
      publishedAt: publicationTime(scope, index),
    })),
  );
  await saveIndexStates(
    scope.db,
    runs.map(({ index: { ticker }, state }) => ({ ticker, state })),
  );
  for (const [ticker, problem] of problems) await holdIndex(scope, ticker, problem);
}
