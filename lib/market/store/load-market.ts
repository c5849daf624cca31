import { groupBy } from "../../core/collections";
import { dataKind, type MarketRecords } from "../../engine/market/kinds";
import type { BasketRow } from "../../engine/market/kinds/baskets";
import { Market } from "../../engine/market/market";
import type { FxRate } from "../../engine/market/records";
import type { Series } from "../../engine/market/series";
import { addDays, earlier, type Day } from "../../core/time/day";
import { seriesNeededBy } from "../../engine/models/models";
import { reviewReadsFrom, type PlannedReview } from "../../engine/rule-needs";
import type { IndexDefinition } from "../../engine/rules";
import { Prisma, type Queries } from "../../platform/database/client";
import { EVERY_ASSET, wasKnown } from "./fetch-rows";
import type { Knowledge } from "./knowledge";
import { loadRows, type RowWindow } from "./load-rows";
import { loadPriorities, orderOn, rankIn } from "./priorities";
import { DATED_KINDS, TICK_KINDS, type AnyTick, type DatedKind } from "./subjects";
import { widenWindow } from "./widen-window";

// A price from trades looks back two days at most, from a close that may fall on the UTC day before or after.
const TICK_DAYS = 3;

export interface MarketWindow extends RowWindow {
  /** Those that are to be run on it. It reaches back as far as their rules need. */
  readonly reviews?: readonly PlannedReview[];
  /** The first day whose close is wanted, if later than `from`. */
  readonly closesFrom?: Day;
  /** The dated records under the same knowledge, if the caller has those that it needs. */
  readonly records?: MarketRecords;
}

/** Holds for a record `r` that was known, and not yet superseded. */
function stands({ at, batch }: Knowledge): Prisma.Sql {
  // A subquery with a limit is looked up row by row, where an anti-join may read the whole table.
  return Prisma.sql`${wasKnown({ at, batch })} AND (r.batch = ${batch} OR (
    SELECT true FROM "MarketRecord" n WHERE n.kind = r.kind AND n.subject = r.subject
      AND n.batch > r.batch AND n.batch <= ${batch} AND n."knownAt" <= ${new Date(at)} LIMIT 1) IS NULL)`;
}

async function recordsWhere(db: Queries, known: Knowledge, filter: Prisma.Sql): Promise<Partial<MarketRecords>> {
  const found = await db.$queryRaw<{ kind: string; records: string }[]>`
    SELECT kind, json_agg(record ORDER BY subject)::text AS records
    FROM "MarketRecord" r WHERE ${stands(known)} AND ${filter} GROUP BY kind`;
  // A list, or a venue's day of ticks, is stored as one record.
  return Object.fromEntries(found.map(({ kind, records }) => [kind, (JSON.parse(records) as object[]).flat()]));
}

/** The rates, each from the best source that has it. Before any order of priority, the latest stands. */
async function bestRates(db: Queries, known: Knowledge, latest: readonly FxRate[]): Promise<readonly FxRate[]> {
  const priorities = await loadPriorities(db, known.batch);
  if (priorities.length === 0) return latest;
  const found = await db.$queryRaw<{ record: FxRate; source: string }[]>`
    SELECT record, source FROM "MarketRecord" r JOIN "Batch" b ON b.id = r.batch
    WHERE kind = 'fx' AND day >= ${priorities[0]!.from}::date AND ${wasKnown(known)} ORDER BY batch`;
  const best = new Map(
    found
      .map(({ record, source }) => ({ record, rank: rankIn(orderOn(priorities, record.date), source) }))
      .sort((a, b) => b.rank - a.rank)
      .map(({ record }) => [record.date + record.currency, record]),
  );
  return latest.map((rate) => best.get(rate.date + rate.currency) ?? rate);
}

/** A market with no daily rows: enough for names, calendars and events. It also has the series that `indices` need. */
export async function loadRecords(
  db: Queries,
  known: Knowledge,
  kinds: readonly DatedKind[],
  indices: readonly IndexDefinition[] = [],
): Promise<Market> {
  const named = [...groupBy(seriesNeededBy(indices), ({ kind }) => kind)].map(([kind, series]) => {
    const { key, series: column } = dataKind(kind);
    const names = series.map(({ name }) => name);
    // Not every kind's subject is JSON.
    return Prisma.sql`kind = ${kind} AND CASE WHEN kind = ${kind} THEN subject::json ->> ${key.indexOf(column!)}::int = ANY(${names}::text[]) END`;
  });
  const wanted = Prisma.join([Prisma.sql`kind = ANY(${kinds}::text[])`, ...named], " OR ", "(", ")");
  const { fx, ...records } = await recordsWhere(db, known, wanted);
  return new Market(new Map(), { ...records, fx: fx && (await bestRates(db, known, fx)) });
}

/** One row of each list that takes effect in a span: enough to date it. */
export async function loadListDates(db: Queries, known: Knowledge, from: Day, through: Day): Promise<BasketRow[]> {
  const found = await db.$queryRaw<{ row: BasketRow }[]>`
    SELECT coalesce(jsonb_path_query_first(record, '$[*] ? (exists(@.fixed))'), record -> 0) AS row FROM "MarketRecord" r
    WHERE kind = 'baskets' AND day BETWEEN ${from}::date AND ${through}::date AND ${stands(known)}`;
  return found.map(({ row }) => row);
}

/** The window's trades and quotes, and an asset's last earlier ones where no daily row has come since. */
async function loadTicks(
  db: Queries,
  window: MarketWindow,
  prices: ReadonlyMap<string, Series>,
): Promise<Partial<MarketRecords>> {
  const { known, through, assets, closesFrom = window.from } = window;
  const start = addDays(closesFrom, -TICK_DAYS);
  const asset = Prisma.sql`subject::json ->> 1`;
  const isWanted = Prisma.sql`kind = ANY(${TICK_KINDS}::text[]) ${assets ? Prisma.sql`AND ${asset} = ANY(${assets}::text[])` : Prisma.empty}`;
  const latest = await db.$queryRaw<{ asset: string; day: Day }[]>`
    SELECT ${asset} AS asset, max(day)::text AS day FROM "MarketRecord" r
    WHERE ${isWanted} AND day < ${closesFrom}::date AND ${stands(known)} GROUP BY kind, 1`;
  const carried = latest
    .filter((last) => (prices.get(last.asset)?.last("price", closesFrom)?.day ?? "") <= addDays(last.day, 1))
    .map(
      ({ asset: id, day }) =>
        Prisma.sql`(${asset} = ${id} AND day BETWEEN ${addDays(day, -TICK_DAYS)}::date AND ${day}::date)`,
    );
  const spans = [Prisma.sql`day BETWEEN ${start}::date AND ${addDays(through, 1)}::date`, ...carried];
  const bundles = await recordsWhere(db, known, Prisma.sql`${isWanted} AND (${Prisma.join(spans, " OR ")})`);

  // A late trade counts for no close, so it can be shown as late from the moment that it was made.
  const wasMade = ({ time }: AnyTick): boolean => Date.parse(time) <= known.at;
  return Object.fromEntries(
    Object.entries(bundles).map(([kind, ticks]) => [kind, (ticks as AnyTick[]).filter(wasMade)]),
  );
}

/**
 * The market as it was known, cut down to a span of days. Of the rows before the span it holds each asset's first
 * price, last price and last supply, and those that a carried price rests on. So for those days the engine gives what
 * it would give on the whole market.
 */
export async function loadMarket(db: Queries, wanted: MarketWindow): Promise<Market> {
  const from = (wanted.reviews ?? []).map(reviewReadsFrom).reduce(earlier, wanted.from);
  const window = { ...wanted, from, closesFrom: wanted.closesFrom ?? wanted.from };
  const records = window.records ?? (await loadRecords(db, window.known, DATED_KINDS, window.indices)).records;
  const prices = await loadRows(db, window);
  await widenWindow(db, window, records, prices);
  return new Market(prices, { ...records, ...(await loadTicks(db, window, prices)) });
}

/** The date of each asset's latest daily row. */
export async function lastRowDays(db: Queries, known: Knowledge): Promise<Map<string, Day>> {
  const found = await db.$queryRaw<{ asset: string; day: Day }[]>`
    SELECT asset, last.day::text FROM ${EVERY_ASSET} a, LATERAL (
      SELECT day FROM "DailyRow" r
      WHERE r.asset = a.asset AND day <= (${new Date(known.at)}::timestamptz)::date + 1
        AND batch <= ${known.batch} AND "knownAt" <= ${new Date(known.at)}
      ORDER BY day DESC LIMIT 1) last`;
  return new Map(found.map(({ asset, day }) => [asset, day]));
}

/** Whether there is a new batch, or an event that a sandbox held back. Its other records come too late to matter. */
export async function hasNews(db: Queries, since: Knowledge, known: Knowledge): Promise<boolean> {
  if (known.batch > since.batch) return true;
  const knownAt = { gt: new Date(since.at), lte: new Date(known.at) };
  return (await db.marketRecord.count({ where: { kind: "events", knownAt }, take: 1 })) > 0;
}
