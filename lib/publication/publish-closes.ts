import type { Decisions, IndexRun, IndexState } from "../engine/calculate";
import type { Market } from "../engine/market/market";
import { whileAlive, type IndexDefinition } from "../engine/rules";
import { closeTime } from "../engine/schedule/review-dates";
import { addDays, earlier, later, type Day } from "../engine/time/day";
import { utcDay, type Instant } from "../engine/time/instant";
import { LOOKBACK_DAYS } from "../market/checks/look";
import { presentKnowledge, type Knowledge } from "../market/store/knowledge";
import { loadMarket } from "../market/store/load-market";
import type { Methodology } from "../methodology/schema";
import type { Scope } from "../platform/context";
import { toJson } from "../platform/database/client";
import { loadCursors, orHold } from "./cursors";
import { loadIndices } from "./indices";
import { publicationTime } from "./publication-time";
import { resumeIndex } from "./resume";
import { saveRun } from "./save-run";

/** The latest day whose closing time has come. */
export function lastCloseDue(index: IndexDefinition, now: Instant): Day {
  let day = addDays(utcDay(now), 1);
  while (closeTime(index, day) > now) day = addDays(day, -1);
  return whileAlive(index, day);
}

/** From the last close, on whose prices a corporate action is worked out; or from the start of a back-cast to come. */
function firstDayRead({ base }: IndexDefinition, { day }: IndexState): Day {
  return day < base.date ? (base.backCastFrom ?? day) : day;
}

export interface Governance {
  readonly approved: Decisions["approved"];
  readonly suspended: ReadonlySet<string>;
  /** The last day whose closing time has come and whose data is in. */
  readiness(index: Methodology, state: IndexState): Promise<{ readonly through: Day }>;
  /** The first day, from one through another, that must not be closed yet because a decision on it is awaited. */
  awaited(index: Methodology, from: Day, through: Day): Promise<Day | undefined>;
}

/** Closes that are worked out and not yet published, with where their index stands. */
interface Struck {
  readonly index: Methodology;
  readonly state: IndexState;
  readonly run: IndexRun;
}

export interface Checks {
  /** The indices that already wait for a finding to be settled. */
  readonly held: ReadonlySet<string>;
  /** Checks the data behind some closes, and gives by ticker the first day that must not go out. */
  vet(struck: readonly Struck[], market: Market, known: Knowledge): Promise<ReadonlyMap<string, Day>>;
}

/** Strikes and publishes every close whose time has come and whose prices are in. Says whether there was any. */
export async function publishDueCloses(
  scope: Scope,
  { approved, suspended, readiness, awaited }: Governance,
  checks: Checks,
): Promise<boolean> {
  const { db, now } = scope;
  const [indices, cursors] = [await loadIndices(db), await loadCursors(db)];
  const waiting = indices.flatMap((index) => {
    const state = cursors.get(index.ticker)?.state;
    const isStopped = suspended.has(index.ticker) || checks.held.has(index.ticker);
    return state && !isStopped && lastCloseDue(index, now) > state.day ? [{ index, state }] : [];
  });
  if (waiting.length === 0) return false;

  const known = await presentKnowledge(scope);
  const due: { index: Methodology; state: IndexState; through: Day }[] = [];
  for (const { index, state } of waiting) {
    const ready = (await readiness(index, state)).through;
    const pause = await orHold(scope, index.ticker, () => awaited(index, addDays(state.day, 1), ready));
    const through = pause ? addDays(pause, -1) : ready;
    if (through > state.day) due.push({ index, state, through });
  }
  if (due.length === 0) return false;

  const from = due.map(({ index, state }) => firstDayRead(index, state)).reduce(earlier);
  const market = await loadMarket(db, {
    known,
    indices,
    from: addDays(from, -LOOKBACK_DAYS),
    closesFrom: from,
    through: due.map(({ through }) => through).reduce(later),
  });
  const strike = (index: Methodology, state: IndexState, through: Day): IndexRun =>
    resumeIndex({ index, known: indices, state, market, approved, through });
  const struck: Struck[] = [];
  for (const { index, state, through } of due) {
    const run = await orHold(scope, index.ticker, () => strike(index, state, through));
    if (run) struck.push({ index, state, run });
  }
  if (struck.length === 0) return false;

  const heldFrom = await checks.vet(struck, market, known);
  for (const { index, state, run: whole } of struck) {
    const { ticker } = index;
    const stop = heldFrom.get(ticker);
    const run = stop ? strike(index, state, addDays(stop, -1)) : whole;
    await saveRun(scope, run, {
      ticker,
      adopted: false,
      batch: known.batch,
      heldBefore: state.book?.holdings ?? [],
      publishedAt: publicationTime(scope, index),
    });
    await db.indexCursor.update({ where: { ticker }, data: { state: toJson(run.state), problem: null } });
  }
  return true;
}
