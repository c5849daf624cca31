import { blank, type Packed } from "../../engine/market/packed-rows";
import { Series } from "../../engine/market/series";
import type { Day } from "../../core/time/day";
import { Prisma, type Queries } from "../../platform/database/client";
import { ByteScanner, COMMA, NEWLINE } from "../byte-scanner";
import type { Knowledge } from "./knowledge";

export interface RowSpan {
  readonly known: Knowledge;
  readonly from: Day;
  readonly through: Day;
  /** Every asset, if left out. */
  readonly assets?: readonly string[];
}

const ASSETS_A_QUERY = 150;
// While Node reads one answer, PostgreSQL works on the others.
const QUERIES_AT_ONCE = 3;

export const wasKnown = ({ at, batch }: Knowledge): Prisma.Sql =>
  Prisma.sql`r.batch <= ${batch} AND r."knownAt" <= ${new Date(at)}`;

// Steps from one asset to the next in the index, instead of reading every row.
export const EVERY_ASSET = Prisma.sql`(WITH RECURSIVE steps AS (
  SELECT min(asset) AS asset FROM "DailyRow"
  UNION ALL SELECT (SELECT min(asset) FROM "DailyRow" WHERE asset > steps.asset) FROM steps WHERE asset IS NOT NULL
) SELECT asset FROM steps WHERE asset IS NOT NULL)`;

function fetchSome(
  db: Queries,
  { known, from, through, assets }: Required<RowSpan>,
  places: readonly number[],
): Promise<{ asset: string; lines: string | null }[]> {
  const select = (columns: string, rest: Prisma.Sql): Prisma.Sql => Prisma.sql`(
    SELECT ${Prisma.raw(columns)} FROM "DailyRow" r WHERE r.asset = a.asset AND ${wasKnown(known)} AND ${rest})`;
  const edge = (holds: Prisma.Sql, order: "ASC" | "DESC"): Prisma.Sql =>
    select("day", Prisma.sql`day < ${from}::date AND ${holds} ORDER BY day ${Prisma.raw(order)} LIMIT 1`);
  const edges = [
    edge(Prisma.sql`supply > 0`, "DESC"),
    ...places.flatMap((count) => {
      const isPrice = Prisma.sql`round(price, ${count}::int) > 0`;
      return [edge(isPrice, "ASC"), edge(isPrice, "DESC")];
    }),
  ];
  const parts = [
    Prisma.sql`day = ANY(ARRAY[${Prisma.join(edges)}])`,
    Prisma.sql`day BETWEEN ${from}::date AND ${through}::date`,
  ].map((days) => select("day, batch, price, supply, volume", days));
  return db.$queryRaw`
    SELECT asset, (
      SELECT string_agg(format('%s,%s,%s,%s,%s', day, batch, price, supply, volume), chr(10) ORDER BY day, batch DESC)
      FROM (${Prisma.join(parts, " UNION ALL ")}) parts) AS lines
    FROM unnest(${assets}::text[]) AS a (asset)`;
}

/**
 * Gives `take` each asset's rows in the span, and all those of the days that may be its edges. They are lines of day,
 * batch, price, supply and volume, by day and latest first. `places` are those to which prices will be rounded.
 */
export async function fetchRows(
  db: Queries,
  span: RowSpan,
  places: readonly number[],
  take: (asset: string, lines: string) => void,
): Promise<void> {
  const waiting = span.assets
    ? [...new Set(span.assets)]
    : (await db.$queryRaw<{ asset: string }[]>`SELECT asset FROM ${EVERY_ASSET} a`).map(({ asset }) => asset);
  const keepFetching = async (): Promise<void> => {
    while (waiting.length > 0) {
      const found = await fetchSome(db, { ...span, assets: waiting.splice(0, ASSETS_A_QUERY) }, places);
      for (const { asset, lines } of found) if (lines) take(asset, lines);
    }
  };
  // A transaction has one connection.
  await Promise.all(Array.from({ length: "$connect" in db ? QUERIES_AT_ONCE : 1 }, keepFetching));
}

const scanner = new ByteScanner();

/** The series of fetched lines, unless a day has several, among which the sources' priority must decide. */
export function uncontestedSeries(lines: string): Series | undefined {
  const [series, batch, price, supply, volume] = [new Series(), blank(), blank(), blank(), blank()];
  const next = (into: Packed): boolean => scanner.take(COMMA) && scanner.decimal(into);
  scanner.open(Buffer.from(lines, "latin1"));
  do {
    const day = scanner.day();
    const isRead = day !== undefined && next(batch) && next(price) && next(supply) && next(volume);
    if (!isRead || !series.addPacked(day, price, supply, volume)) return undefined;
  } while (scanner.take(NEWLINE));
  return scanner.at === lines.length ? series : undefined;
}
