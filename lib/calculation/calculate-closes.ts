import { Refusal } from "../core/errors";
import type { Decisions, IndexRun, IndexState } from "../engine/calculate";
import { contradictionBehind } from "../engine/actions/contradictions/contradiction";
import type { Market } from "../engine/market/market";
import { addDays, earlier, later, type Day } from "../core/time/day";
import { heldBy } from "../engine/models/holdings/state";
import { closableThrough, closesAwaitedBy } from "../engine/series-graph";
import { LOOKBACK_DAYS } from "../market/checks/look";
import type { Knowledge } from "../market/store/knowledge";
import { loadMarket } from "../market/store/load-market";
import type { Methodology } from "../methodology/schema";
import type { Scope } from "../platform/context";
import type { Queries } from "../platform/database/client";
import { loadIndexStates } from "./index-state";
import { firstDayRead, resumeIndex } from "./resume";
import { rowsOf, type UnstampedRows } from "./save-run";
import { asFarAsItGoes, type PartialRun } from "./until-refused";

/** An index that can be closed from where it stands through a day. */
export interface DueClose {
  readonly index: Methodology;
  readonly state: IndexState;
  readonly through: Day;
}

/** Checks the data behind some closes, and writes nothing itself. */
export type CloseCheck = (
  db: Queries,
  runs: readonly (DueClose & PartialRun)[],
  market: Market,
  known: Knowledge,
) => Promise<{
  /** By ticker, the first day that must not go out. */
  readonly heldFrom: ReadonlyMap<string, Day>;
  readonly raise: (scope: Scope) => Promise<void>;
}>;

export interface CloseInputs {
  readonly indices: readonly Methodology[];
  readonly known: Knowledge;
  readonly approved: Decisions["approved"];
  readonly check: CloseCheck;
}

/** Closes that are worked out, and not yet published. */
export interface CalculatedCloses {
  readonly batch: number;
  readonly runs: readonly { readonly index: Methodology; readonly rows: UnstampedRows; readonly state: IndexState }[];
  /** By ticker, why an index cannot go on after its run, if it has one. */
  readonly problems: ReadonlyMap<string, string>;
  readonly raiseExceptions?: (scope: Scope) => Promise<void>;
}

/** All the arithmetic and checking of some closes, given parents first. It only reads, so any number of workers can do it at once. */
export async function calculateCloses(
  db: Queries,
  due: readonly DueClose[],
  inputs: CloseInputs,
): Promise<CalculatedCloses> {
  const { indices, known, approved, check } = inputs;
  const from = due.map(({ index, state }) => firstDayRead(index, state)).reduce(earlier);
  const market = await loadMarket(db, {
    known,
    indices,
    from: addDays(from, -LOOKBACK_DAYS),
    closesFrom: from,
    through: due.map(({ through }) => through).reduce(later),
  });
  const calculateRun = ({ index, state, through }: DueClose): IndexRun =>
    resumeIndex(index, state, { indices, market, approved, through });

  const problems = new Map<string, string>();
  const whole = due.flatMap((close) => {
    const result = asFarAsItGoes(close.through, (through) => calculateRun({ ...close, through }));
    const refusal = result instanceof Refusal ? result : result.refusal;
    if (refusal) problems.set(close.index.ticker, refusal.message);
    if (result instanceof Refusal) return [];
    // People can accept a contradiction, so it is for the checks to raise.
    const isToCheck = !refusal || result.run.state.day > close.state.day || contradictionBehind(refusal);
    return isToCheck ? { ...close, ...result, through: refusal ? result.run.state.day : close.through } : [];
  });
  if (whole.length === 0) return { batch: known.batch, runs: [], problems };

  const { heldFrom, raise } = await check(db, whole, market, known);
  const awaited = await loadIndexStates(
    db,
    due.flatMap(({ index }) => closesAwaitedBy(index)),
  );
  const reached = new Map([...awaited].map(([ticker, { state }]) => [ticker, state.day]));
  const runs = whole.map(({ index, state, run }) => {
    const stop = heldFrom.get(index.ticker);
    const own = stop ? addDays(stop, -1) : run.state.day;
    const through = closableThrough(index, own, reached);
    // What stops it sooner comes first, and settling that may settle the other.
    if (stop || through < own) problems.delete(index.ticker);
    const allowed = stop || through < own ? calculateRun({ index, state, through }) : run;
    reached.set(index.ticker, allowed.state.day);
    return { index, rows: rowsOf(allowed, heldBy(state)), state: allowed.state };
  });
  return { batch: known.batch, runs, problems, raiseExceptions: raise };
}
