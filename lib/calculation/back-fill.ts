import { calculate, type IndexRun, type IndexState } from "../engine/calculate";
import { groupBy } from "../core/collections";
import { Refusal } from "../core/errors";
import type { Market } from "../engine/market/market";
import { heldBy, holdingsState } from "../engine/models/holdings/state";
import { unstarted } from "../engine/models/models";
import type { IndexDefinition } from "../engine/rules";
import { addDays, earlier, EARLIEST_DAY, type Day } from "../core/time/day";
import { utcDay } from "../core/time/instant";
import { withParents } from "../engine/series-graph";
import { storedState } from "../ledger/stored-shapes";
import { presentKnowledge } from "../market/store/knowledge";
import { loadMarket } from "../market/store/load-market";
import type { Scope } from "../platform/context";
import { toDate, toJson } from "../platform/database/client";
import { holdIndex, isBackFilling, loadIndexStates, orHold, type StoredIndexState } from "./index-state";
import { loadIndices } from "./indices";
import { rowsOf, saveRuns } from "./save-run";
import { asFarAsItGoes, type PartialRun } from "./until-refused";

const LONGEST_POSTPONEMENT_DAYS = 14;

export interface Start {
  readonly index: IndexDefinition;
  /** Where it stands, if a part of its history is published. */
  readonly state?: IndexState;
}

/** Each index's history by the rules alone, as far as its data allows. The audit repeats this. */
export function backFill<One extends Start>(
  starts: readonly One[],
  { indices, market, through }: { indices: readonly IndexDefinition[]; market: Market; through: Day },
): [One, PartialRun | Refusal][] {
  const run = (some: readonly Start[], day: Day): Map<string, IndexRun> => {
    const wanted = some.map(({ index }) => index);
    const resume = new Map(some.flatMap(({ index, state }) => (state ? [[index.ticker, state]] : [])));
    return calculate({ indices: withParents(wanted, indices), market, resume, through: day });
  };
  // Together they share their parents' reviews. One that resumes has forgotten what its children's earlier reviews read.
  if (starts.length > 1 && starts.every(({ state }) => !state)) {
    try {
      const runs = run(starts, through);
      return starts.map((one) => [one, { run: runs.get(one.index.ticker)! }]);
    } catch {
      // Each is run alone below, where the one to blame fails again and says why.
    }
  }
  return starts.map((one) => [one, asFarAsItGoes(through, (day) => run([one], day).get(one.index.ticker)!)]);
}

export interface BackFillOptions {
  /** Also for an index that was tried before, and has published nothing. */
  readonly again?: boolean;
  /** All that is known, if the caller has it at hand. Later days in it do no harm. */
  readonly everything?: Market;
  readonly onIndex?: () => void;
}

async function publishBackFill(
  scope: Scope,
  isWanted: (indexState: StoredIndexState | undefined, ticker: string) => boolean,
  { everything, onIndex }: BackFillOptions = {},
): Promise<string[]> {
  const { db } = scope;
  const [indices, indexStates, known] = [
    await loadIndices(db),
    await loadIndexStates(db),
    await presentKnowledge(scope),
  ];
  const wanted = indices.filter(({ ticker }) => isWanted(indexStates.get(ticker), ticker));
  if (wanted.length === 0) return [];
  const yesterday = addDays(utcDay(scope.now), -1);
  const market = everything ?? (await loadMarket(db, { known, indices, from: EARLIEST_DAY, through: yesterday }));
  if (!market.lastDay) return [];
  const starts = wanted.map((index): Start & { through: Day } => {
    const indexState = indexStates.get(index.ticker);
    return indexState?.state.book
      ? { index, state: indexState.state, through: indexState.adoptedThrough }
      : { index, through: earlier(market.lastDay!, yesterday) };
  });

  const standAt = async (ticker: string, state: IndexState, through: Day): Promise<void> => {
    // A review that waits for an exchange to open was scheduled for a day that is past, and is still to be decided.
    const isPostponed = holdingsState(state).postponed && state.day >= through;
    const indexState = {
      state: toJson(storedState.parse(state)),
      adoptedThrough: toDate(through),
      reviewedThrough: toDate(isPostponed ? addDays(through, -LONGEST_POSTPONEMENT_DAYS) : through),
      // What it has published before is still to be checked against the new data.
      checkedBatch: indexStates.get(ticker)?.state.book ? indexStates.get(ticker)!.checkedBatch : known.batch,
      triedBatch: known.batch,
    };
    await db.indexCursor.upsert({ where: { ticker }, create: { ticker, ...indexState }, update: indexState });
  };

  const adopted: string[] = [];
  for (const [through, group] of groupBy(starts, (start) => start.through)) {
    for (const [{ index, state }, result] of backFill(group, { indices, market, through })) {
      const { ticker } = index;
      await standAt(ticker, state ?? unstarted(index, addDays(earlier(index.base.date, through), -1)), through);
      await orHold(scope, ticker, async () => {
        if (result instanceof Refusal) throw result;
        const { run, refusal } = result;
        const rows = rowsOf(run, heldBy(state));
        await saveRuns(scope, [{ rows, ticker, adopted: true, batch: known.batch }]);
        await standAt(ticker, run.state, through);
        if (refusal) await holdIndex(scope, ticker, refusal.message);
        else await db.indexCursor.update({ where: { ticker }, data: { problem: null } });
        if (run.closes.length > 0) adopted.push(ticker);
      });
      onIndex?.();
    }
  }
  return adopted;
}

/**
 * Back-tests each new index through yesterday, and publishes the result as adopted history: the rules decide
 * every review alone, and no approval is recorded for any. An index whose data is refused on some day is published up
 * to it, and held. Returns the tickers that gained a history.
 */
export function backFillHistory(scope: Scope, options: BackFillOptions = {}): Promise<string[]> {
  return publishBackFill(scope, (indexState) => (options.again ? !indexState?.state.book : !indexState), options);
}

/** Carries on each history that was held part of the way, if anything has arrived since it was last tried. */
export async function resumeBackFills(scope: Scope, stopped: ReadonlySet<string>): Promise<string[]> {
  const { batch } = await presentKnowledge(scope);
  const due = await scope.db.indexCursor.findMany({
    where: { problem: { not: null }, triedBatch: { lt: batch } },
    select: { ticker: true },
  });
  if (due.length === 0) return [];
  const tickers = new Set(due.map(({ ticker }) => ticker));
  return publishBackFill(
    scope,
    (indexState, ticker) => tickers.has(ticker) && isBackFilling(indexState!) && !stopped.has(ticker),
  );
}
