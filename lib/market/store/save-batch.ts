import { dataKind } from "../../engine/market/kinds";
import type { Market } from "../../engine/market/market";
import type { Asset, Fact } from "../../engine/market/records";
import { earlier, type Day } from "../../core/time/day";
import { isoInstant, type Instant } from "../../core/time/instant";
import type { Scope } from "../../platform/context";
import { Prisma, toDate } from "../../platform/database/client";
import { hashOf } from "../../platform/hash";
import { joinTicks } from "../join-ticks";
import { copyRows, type DailyRow } from "./copy-rows";
import { presentKnowledge } from "./knowledge";
import { firstDayOf, isRelisted } from "./relistings";
import { toStored, type AnyTick, type StoredRecord } from "./subjects";

const RECORDS_A_STATEMENT = 2000;

export interface Arrival {
  readonly source: string;
  /** A blank value in a file says nothing, while a decision may make a fact unknown. */
  readonly file?: string;
  /** When each value became known, if not now. Only a sandbox, which holds its own future, says so. */
  readonly knownAt?: (kind: StoredRecord["kind"] | "prices", day: Day | undefined) => Instant;
  readonly onRows?: (count: number) => void;
  /** More daily rows than fit in memory, with no day twice. `isNew` if the source has said nothing on any of them. */
  readonly streamed?: { readonly blocks: AsyncIterable<readonly DailyRow[]>; readonly isNew: boolean };
}

export interface SavedBatch {
  readonly batch: number;
  readonly rows: number;
  readonly records: number;
}

/** Numbers the next batch. Whatever then changes, or is published anew, belongs to it. */
export async function openBatch(scope: Scope, source: string, firstDay?: Day, file?: string): Promise<number> {
  const id = (await presentKnowledge(scope)).batch + 1;
  await scope.db.batch.create({
    data: { id, source, file, firstDay: firstDay && toDate(firstDay), recordedAt: new Date(scope.now) },
  });
  return id;
}

/** Stores as one batch whatever its source has not said before. Where nothing is new, nothing is written. */
export async function saveBatch(scope: Scope, market: Market, arrival: Arrival): Promise<SavedBatch | undefined> {
  const { db, now } = scope;
  const { source, file, knownAt = () => now, onRows, streamed } = arrival;
  const batch = (await presentKnowledge(scope)).batch + 1;
  const isFirst = !(await db.batch.findFirst({ where: { source } }));

  const firstDays: Day[] = [];
  let rows = 0;
  const insert = async (given: Prisma.Sql): Promise<void> => {
    const [added] = await db.$queryRaw<{ count: number; first: Day | null }[]>`
      WITH added AS (
        INSERT INTO "DailyRow" (batch, asset, day, "knownAt", price, supply, volume)
        SELECT ${batch}::int, asset, day, known, price, supply, volume
        FROM (${isFirst ? given : newRows(given, source)}) news RETURNING day
      ) SELECT count(*)::int, min(day)::text AS first FROM added`;
    rows += added!.count;
    if (added!.first) firstDays.push(added!.first);
  };
  if (streamed?.isNew) {
    const { count, first } = await copyRows(db, "DailyRow", streamed.blocks, { batch, knownAt: isoInstant(now) });
    rows += count;
    if (first) firstDays.push(first);
  } else if (streamed) {
    await db.$executeRaw`CREATE TEMPORARY TABLE staged (asset text, day date, price numeric, supply numeric, volume numeric)`;
    await copyRows(db, "staged", streamed.blocks);
    await insert(Prisma.sql`SELECT *, ${new Date(now)}::timestamptz AS known FROM staged`);
    await db.$executeRaw`DROP TABLE staged`;
  }
  for (const asset of market.assetIds) {
    const series = [...market.series(asset).rows()];
    await insert(rowsOf(asset, series, (day) => knownAt("prices", day)));
    onRows?.(series.length);
  }

  let records = 0;
  const given = toStored(market.records);
  for (let start = 0; start < given.length; start += RECORDS_A_STATEMENT) {
    const { news, relisted } = await withoutKnown(scope, arrival, given.slice(start, start + RECORDS_A_STATEMENT));
    const reach = await firstDayOf(db, relisted);
    if (reach) firstDays.push(reach);
    firstDays.push(...news.flatMap(({ day }) => day ?? []));
    const json = JSON.stringify(news.map((one) => ({ ...one, known: isoInstant(knownAt(one.kind, one.day)) })));
    // A list counts as its rows.
    for (const { kind, record } of news)
      records += dataKind(kind).supersedes === "by list" ? (record as object[]).length : 1;
    await db.$executeRaw`
      INSERT INTO "MarketRecord" (kind, subject, batch, day, "knownAt", record)
      SELECT kind, subject, ${batch}, day, known, record
      FROM jsonb_to_recordset(${json}::text::jsonb) AS given (kind text, subject text, day date, known timestamptz, record jsonb)`;
  }

  if (rows + records === 0) return undefined;
  await openBatch(scope, source, firstDays.length > 0 ? firstDays.reduce(earlier) : undefined, file);
  return { batch, rows, records };
}

function rowsOf(asset: string, rows: readonly Omit<DailyRow, "asset">[], knownAt: (day: Day) => Instant): Prisma.Sql {
  // A column goes as one parameter, which is many times quicker than a parameter for each value.
  const column = (cell: (row: (typeof rows)[number]) => string | number | undefined): string =>
    `{${rows.map((row) => cell(row) ?? "NULL").join()}}`;
  return Prisma.sql`SELECT ${asset}::text AS asset, day, to_timestamp(known / 1000) AS known, price, supply, volume
    FROM unnest(
      ${column(({ day }) => day)}::text::date[], ${column(({ day }) => knownAt(day))}::text::float8[],
      ${column(({ price }) => price)}::text::numeric[], ${column(({ supply }) => supply)}::text::numeric[],
      ${column(({ volume }) => volume)}::text::numeric[]) AS given (day, known, price, supply, volume)`;
}

/** The rows that change what the source has said. A blank cell says nothing, so its earlier value stands. */
function newRows(given: Prisma.Sql, source: string): Prisma.Sql {
  return Prisma.sql`SELECT asset, day, known, merged.* FROM (${given}) given
    LEFT JOIN LATERAL (
      SELECT price, supply, volume FROM "DailyRow" r
      WHERE r.asset = given.asset AND r.day = given.day AND (SELECT source FROM "Batch" WHERE id = r.batch) = ${source}
      ORDER BY r.batch DESC LIMIT 1
    ) old ON true,
    LATERAL (SELECT coalesce(given.price, old.price) AS price, coalesce(given.supply, old.supply) AS supply,
      coalesce(given.volume, old.volume) AS volume) merged
    WHERE (merged.price, merged.supply, merged.volume) IS DISTINCT FROM (old.price, old.supply, old.volume)`;
}

/** The records that change anything, and the assets among them whose listing changes. */
async function withoutKnown(
  { db, now }: Scope,
  { source, file }: Arrival,
  given: readonly StoredRecord[],
): Promise<{ news: StoredRecord[]; relisted: string[] }> {
  const stored = await db.$queryRaw<{ key: string; record: unknown; isOwn: boolean }[]>`
    SELECT kind || subject AS key, record, b.source = ${source} AS "isOwn"
    FROM unnest(${given.map(({ kind }) => kind)}::text[], ${given.map(({ subject }) => subject)}::text[]) AS given (kind, subject)
    JOIN "MarketRecord" r USING (kind, subject) JOIN "Batch" b ON b.id = r.batch
    WHERE r."knownAt" <= ${new Date(now)} ORDER BY r.batch`;
  const latest = new Map(stored.map(({ key, record }) => [key, record]));
  const own = new Map(stored.filter(({ isOwn }) => isOwn).map(({ key, record }) => [key, record]));
  const relisted: string[] = [];
  const news = given.flatMap((one) => {
    const [known, said] = [latest.get(one.kind + one.subject), own.get(one.kind + one.subject)];
    const { supersedes } = dataKind(one.kind);
    if (supersedes === "by joining") {
      const before = (known ?? []) as AnyTick[];
      const ticks = joinTicks(before, one.record as AnyTick[]);
      return ticks.some((tick, at) => tick !== before[at]) ? { ...one, record: ticks } : [];
    }
    if (supersedes === "by cell") {
      // Through JSON, a cell that is missing drops out and leaves the earlier value.
      const record = { ...(known as Asset), ...(JSON.parse(JSON.stringify(one.record)) as Asset) };
      if (one.kind === "assets" && isRelisted(record, known as Asset | undefined)) relisted.push(record.asset);
      return known && hashOf(known) === hashOf(record) ? [] : { ...one, record };
    }
    if (one.kind === "facts" && known && file && (one.record as Fact).value === "") return [];
    const last = { "by record": said ?? known, "by list": said ?? known, "even by a repeat": known, "by source": said }[
      supersedes
    ];
    return last && hashOf(last) === hashOf(one.record) ? [] : one;
  });
  return { news, relisted };
}
