import { calculate, type IndexRun, type IndexState } from "../engine/calculate";
import { groupBy } from "../core/collections";
import { Refusal } from "../core/errors";
import type { Market } from "../engine/market/market";
import { heldBy, holdingsState } from "../engine/models/holdings/state";
import { unstarted } from "../engine/models/models";
import { mainTickerOf, type IndexDefinition } from "../engine/rules";
import { addDays, earlier, EARLIEST_DAY, later, type Day } from "../core/time/day";
import { utcDay } from "../core/time/instant";
import { withParents } from "../engine/series-graph";
import { storedState } from "../ledger/stored-shapes";
import { presentKnowledge } from "../market/store/knowledge";
import { loadMarket } from "../market/store/load-market";
import { mainIndices, withVariants } from "../methodology/series";
import type { Scope } from "../platform/context";
import { toDate, toJson } from "../platform/database/client";
import { holdIndex, isBackFilling, loadIndexStates, orHold, type StoredIndexState } from "./index-state";
import { loadIndices, loadSeries } from "./indices";
import { reviewsCarriedOut } from "./pending-review";
import { resumeIndex } from "./resume";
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
  const startOf = (index: IndexDefinition, through: Day): Start & { through: Day } => {
    const indexState = indexStates.get(index.ticker);
    return indexState?.state.book
      ? { index, state: indexState.state, through: indexState.adoptedThrough }
      : { index, through };
  };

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
  const publish = async ({ index, state }: Start, through: Day, result: PartialRun | Refusal): Promise<void> => {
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
  };

  const starts = mainIndices(wanted).map((index) => startOf(index, earlier(market.lastDay!, yesterday)));
  for (const [through, group] of groupBy(starts, (start) => start.through)) {
    for (const [start, result] of backFill(group, { indices, market, through })) {
      await publish(start, through, result);
      onIndex?.();
    }
  }
  // A variant takes the reviews that its main index has published, whether the rules or people decided them.
  for (const index of wanted.filter(({ variantOf }) => variantOf)) {
    const ticker = mainTickerOf(index);
    const main = (await loadIndexStates(db, [ticker])).get(ticker)!;
    const start = startOf(index, later(main.adoptedThrough, earlier(main.state.day, yesterday)));
    const state = start.state ?? unstarted(index, addDays(index.base.date, -1));
    const approved = await reviewsCarriedOut(db, ticker, state.day);
    const result = asFarAsItGoes(earlier(start.through, main.state.day), (through) =>
      resumeIndex(index, state, { indices, market, approved, through }),
    );
    await publish(start, start.through, result);
    if (main.problem && isBackFilling(main) && !(result instanceof Refusal || result.refusal))
      await holdIndex(scope, index.ticker, `It waits for the history of ${ticker}, which is held.`);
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
  const tickers = new Set(
    withVariants(
      due.map(({ ticker }) => ticker),
      await loadSeries(scope.db),
    ),
  );
  return publishBackFill(
    scope,
    (indexState, ticker) => tickers.has(ticker) && isBackFilling(indexState!) && !stopped.has(ticker),
  );
}
