import type { IndexRun } from "../../engine/calculate";
import { bestRow } from "../../engine/market/sources";
import { addDays, later, type Day } from "../../core/time/day";
import { isAboutRate, matterOf, partsOf, type DataQuery } from "../../market/checks/data-query";
import { assetsHeldIn, queriesOn, holdingQueries, positionsAfter } from "../../market/checks/examine-closes";
import type { Knowledge } from "../../market/store/knowledge";
import type { SourcedRow } from "../../market/store/sourced-rows";
import { findIndex } from "../../methodology/lookup";
import type { Scope } from "../../platform/context";
import { toDate, toDay, type Queries } from "../../platform/database/client";
import { loadIndices } from "../indices";
import { loadMarketData } from "../../market/exceptions/market-data";
import { raiseExceptions } from "../../market/exceptions/raise";
import type { Occurrence } from "../../market/exceptions/occurrence";
import { acceptedFrom, findExceptions } from "../../market/exceptions/store";

/** Indices whose published closes have been worked out again from a day on, for the batches after `since`. */
export interface LateData {
  readonly known: Knowledge;
  readonly since: number;
  readonly from: Day;
  readonly runs: ReadonlyMap<string, IndexRun>;
}

/** Whether the value that counts is another than it was with a batch. */
function hasChanged(rows: readonly SourcedRow[], batch: number): boolean {
  const earlier = rows.filter((row) => row.batch <= batch);
  return (
    earlier.length < rows.length && Number(bestRow(rows, "price")?.price) !== Number(bestRow(earlier, "price")?.price)
  );
}

/** Where sources have no order, a later one's other value is how a correction comes. */
const isRevision = ({ check }: DataQuery, rows: readonly SourcedRow[]): boolean =>
  check.endsWith("disagreement") && rows.every(({ rank }) => rank === rows[0]!.rank);

/** The queries about each price or rate that came after its close. Those that would have held that close delay. */
async function lateOccurrences({ db }: Scope, { known, since, from, runs }: LateData): Promise<Occurrence[]> {
  if (runs.size === 0) return [];
  const closed = [...runs.values()].map(({ state }) => state.day).reduce(later, from);
  const [span] = await db.$queryRaw<{ from: Day | null; through: Day }[]>`
    SELECT min(day)::text AS from, max(day)::text AS through FROM (
      SELECT day, batch FROM "DailyRow" UNION ALL SELECT day, batch FROM "MarketRecord" WHERE kind = 'fx') r
    WHERE batch > ${since} AND day BETWEEN ${from}::date AND ${closed}::date`;
  if (!span?.from) return [];
  const [indices, isAccepted] = [await loadIndices(db), await acceptedFrom(db, from)];
  const assets = assetsHeldIn([...runs.values()]);
  const data = await loadMarketData(db, { known, indices, assets, from: span.from, through: span.through });
  const revised = [...data.sourced.values(), ...data.sourcedRates.values()].flatMap((days) =>
    [...days].flatMap(([day, rows]) => (hasChanged(rows, since) ? day : [])),
  );
  const days = new Set(revised);
  const occurrences: Occurrence[] = [];
  for (const [ticker, run] of runs) {
    const index = findIndex(indices, ticker);
    const closes = await db.close.groupBy({
      by: ["day"],
      where: { ticker, day: { gte: toDate(from) } },
      _max: { batch: true },
    });
    const calculatedWith = new Map(closes.map(({ day, _max }) => [toDay(day), _max.batch!]));
    for (const positions of positionsAfter(index, run, addDays(from, -1))) {
      const { day } = positions;
      if (!days.has(day)) continue;
      const queries = queriesOn(index, positions, data).filter((query) => {
        const rows = (isAboutRate(query) ? data.sourcedRates : data.sourced).get(query.asset)?.get(day) ?? [];
        const isLate = hasChanged(rows, Math.max(since, calculatedWith.get(day) ?? 0));
        return isLate && query.stake && !isRevision(query, rows) && !isAccepted(query);
      });
      const grave = new Set(holdingQueries(index, positions, data, queries));
      occurrences.push(...queries.map((query) => ({ query, ticker, delays: grave.has(query) ? day : undefined })));
    }
  }
  return occurrences;
}

/**
 * Checks the values that came too late for published closes, and returns the indices whose correction must wait.
 * Any other of `tickers` waits no longer.
 */
export async function checkLateValues(scope: Scope, tickers: readonly string[], late: LateData): Promise<Set<string>> {
  const { db } = scope;
  const all = await lateOccurrences(scope, late);
  const open = await findExceptions(db, { status: "open", serious: true });
  // A value that is queried for one index restates no other.
  const queried = new Set(
    [...open.flatMap(partsOf), ...all.flatMap(({ query, delays }) => (delays ? query : []))].map(matterOf),
  );
  const occurrences = all.flatMap((one) => (queried.has(matterOf(one.query)) ? { ...one, delays: one.query.day } : []));
  for (const exception of open.filter(({ delays }) => delays.length > 0)) {
    const matters = new Set(partsOf(exception).map(matterOf));
    const waiting = new Set(occurrences.flatMap(({ query, ticker }) => (matters.has(matterOf(query)) ? ticker : [])));
    const delays = exception.delays.filter((ticker) => waiting.has(ticker) || !tickers.includes(ticker));
    await db.finding.update({ where: { id: exception.id }, data: { delays } });
  }
  await raiseExceptions(scope, occurrences, late.known.batch);
  return new Set(occurrences.map(({ ticker }) => ticker));
}

/** The open data exceptions for which some index's correction waits. */
export function delayingExceptions(db: Queries): Promise<{ id: string; delays: string[]; checkedBatch: number }[]> {
  return db.finding.findMany({
    where: { status: "open", delays: { isEmpty: false } },
    select: { id: true, delays: true, checkedBatch: true },
    orderBy: { id: "asc" },
  });
}
