import { groupBy } from "../../core/collections";
import { hasClose } from "../../engine/models/holdings/close";
import { addDays, type Day } from "../../core/time/day";
import { record } from "../../ledger/chain";
import { presentKnowledge } from "../../market/store/knowledge";
import { loadRecords } from "../../market/store/load-market";
import { findIndex } from "../../methodology/lookup";
import type { Scope } from "../../platform/context";
import { toDate, toDay } from "../../platform/database/client";
import { loadIndexStates } from "../../calculation/index-state";
import { loadIndices } from "../../calculation/indices";
import { lastCloseDue } from "../../calculation/publish-closes";

export interface MissedCloses {
  readonly ticker: string;
  /** Never empty. */
  readonly days: readonly Day[];
  /** Those of them that are still not published. */
  readonly awaited: readonly Day[];
  readonly isSuspended: boolean;
  readonly isRecorded: boolean;
}

export const formatDays = (days: readonly Day[]): string =>
  days.length === 1 ? days[0]! : `${days[0]} to ${days.at(-1)}`;

/** Notes the closes of these indices that are overdue now. To suspend is to leave that span open. */
export async function interrupt(
  { db, now }: Scope,
  incidentId: string,
  tickers: readonly string[],
  { suspend = false } = {},
): Promise<void> {
  const [indices, indexStates] = [await loadIndices(db), await loadIndexStates(db)];
  const data = tickers.flatMap((ticker) => {
    const due = lastCloseDue(findIndex(indices, ticker), now);
    const after = indexStates.get(ticker)?.state.day ?? due;
    if (!suspend && after >= due) return [];
    return [{ incidentId, ticker, after: toDate(after), through: suspend ? null : toDate(due) }];
  });
  await db.interruption.createMany({ data });
}

export async function endSuspension({ db, now }: Scope, incidentId: string, tickers: readonly string[]): Promise<void> {
  const indices = await loadIndices(db);
  for (const ticker of tickers) {
    const through = toDate(lastCloseDue(findIndex(indices, ticker), now));
    await db.interruption.updateMany({ where: { incidentId, ticker, through: null }, data: { through } });
  }
}

/** By index: the closes that were overdue when it joined the incident, or fell due while it was suspended. */
export async function missedCloses(scope: Scope, incidentId: string): Promise<MissedCloses[]> {
  const { db, now } = scope;
  const rows = await db.interruption.findMany({ where: { incidentId }, orderBy: { id: "asc" } });
  if (rows.length === 0) return [];
  const [indices, indexStates] = [await loadIndices(db), await loadIndexStates(db)];
  const market = await loadRecords(db, await presentKnowledge(scope), ["holidays"]);

  const groups = groupBy(rows, ({ ticker, madeGood }) => `${ticker} ${madeGood}`);
  return [...groups.values()].flatMap((spans) => {
    const { ticker, madeGood } = spans[0]!;
    const [index, state] = [findIndex(indices, ticker), indexStates.get(ticker)?.state];
    // An index that has not started has no close to miss.
    if (!state?.book) return [];
    const found = new Set<Day>();
    for (const { after, through } of spans) {
      const last = through ? toDay(through) : lastCloseDue(index, now);
      for (let day = addDays(toDay(after), 1); day <= last; day = addDays(day, 1)) {
        if (hasClose({ index, market, day })) found.add(day);
      }
    }
    const days = [...found].sort();
    const awaited = days.filter((day) => day > state.day);
    const isSuspended = spans.some(({ through }) => !through);
    return days.length > 0 ? [{ ticker, days, awaited, isSuspended, isRecorded: madeGood }] : [];
  });
}

/** Puts on record each index whose missed closes are now all published, and returns those. */
export async function recordMadeGood(scope: Scope, incidentId: string): Promise<MissedCloses[]> {
  const done = (await missedCloses(scope, incidentId)).filter(
    ({ awaited, isSuspended, isRecorded }) => awaited.length === 0 && !isSuspended && !isRecorded,
  );
  if (done.length === 0) return [];
  await scope.db.interruption.updateMany({
    where: { incidentId, ticker: { in: done.map(({ ticker }) => ticker) } },
    data: { madeGood: true },
  });
  await record(scope, "incident.recalculated", incidentId, {
    spans: done.map(({ ticker, days }) => ({ ticker, from: days[0]!, through: days.at(-1)!, closes: days.length })),
  });
  return done;
}
