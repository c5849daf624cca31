import { getOrAdd } from "../../core/collections";
import type { Day } from "../../core/time/day";
import type { Instant } from "../../core/time/instant";
import type { SourceRow } from "../../engine/market/series";
import { Prisma, type Queries } from "../../platform/database/client";
import { wasKnown, type RowSpan } from "./fetch-rows";
import { loadPriorities, orderOn, rankIn } from "./priorities";

/** A stored row, with where it came from. */
export interface SourcedRow extends SourceRow {
  readonly batch: number;
  readonly knownAt: Instant;
}

/** By asset and day, oldest day first: every row that was known, latest first. */
export type SourcedRows = ReadonlyMap<string, ReadonlyMap<Day, readonly SourcedRow[]>>;

type Found = { asset: string; day: Day; batch: number; source: string; knownAt: Instant } & Record<
  "file" | "price" | "supply" | "volume",
  string | null
>;

export async function loadSourcedRows(db: Queries, { known, from, through, assets }: RowSpan): Promise<SourcedRows> {
  const found = await db.$queryRaw<Found[]>`
    SELECT asset, day::text, batch, source, file, (extract(epoch FROM "knownAt") * 1000)::float8 AS "knownAt",
      price::text, supply::text, volume::text
    FROM "DailyRow" r JOIN "Batch" b ON b.id = r.batch
    WHERE day BETWEEN ${from}::date AND ${through}::date AND ${wasKnown(known)}
      ${assets ? Prisma.sql`AND asset = ANY(${assets}::text[])` : Prisma.empty}
    ORDER BY r.day, batch DESC`;
  return ranked(db, known, found);
}

/** The same of exchange rates, by currency, with the rate as the price. */
export async function loadSourcedRates(db: Queries, { known, from, through }: RowSpan): Promise<SourcedRows> {
  const found = await db.$queryRaw<Found[]>`
    SELECT record ->> 'currency' AS asset, day::text, batch, source, file,
      (extract(epoch FROM "knownAt") * 1000)::float8 AS "knownAt", record ->> 'usd' AS price
    FROM "MarketRecord" r JOIN "Batch" b ON b.id = r.batch
    WHERE kind = 'fx' AND day BETWEEN ${from}::date AND ${through}::date AND ${wasKnown(known)}
    ORDER BY r.day, batch DESC`;
  return ranked(db, known, found);
}

async function ranked(db: Queries, known: RowSpan["known"], found: readonly Found[]): Promise<SourcedRows> {
  const priorities = found.length > 0 ? await loadPriorities(db, known.batch) : [];
  const byAsset = new Map<string, Map<Day, SourcedRow[]>>();
  for (const { asset, day, file, price, supply, volume, ...row } of found) {
    const days = getOrAdd(byAsset, asset, () => new Map<Day, SourcedRow[]>());
    getOrAdd(days, day, () => []).push({
      ...row,
      rank: rankIn(orderOn(priorities, day), row.source),
      file: file ?? undefined,
      price: price ?? undefined,
      supply: supply ?? undefined,
      volume: volume ?? undefined,
    });
  }
  return byAsset;
}

/** The names under which daily rows have been recorded. */
export async function dailySources(db: Queries): Promise<string[]> {
  const found = await db.$queryRaw<{ source: string }[]>`
    SELECT source FROM "Batch" WHERE id IN (SELECT DISTINCT batch FROM "DailyRow") GROUP BY source ORDER BY source`;
  return found.map(({ source }) => source);
}
