import { Series } from "../../engine/market/series";
import { bestValues, isAboveZero, isSameSource, type SourceRow } from "../../engine/market/sources";
import { parseFixed, round } from "../../engine/numbers/fixed";
import { excludes, ofKind, type OverrideOf } from "../../engine/overrides/override";
import { versionOn, type IndexDefinition } from "../../engine/rules";
import { EARLIEST_DAY, type Day } from "../../engine/time/day";
import { Prisma, type Queries } from "../../platform/database/client";
import type { Knowledge } from "./knowledge";
import { loadPriorities, orderOn, rankIn } from "./priorities";

export interface RowWindow {
  readonly known: Knowledge;
  readonly from: Day;
  readonly through: Day;
  /** Those that will read it: what counts as a price depends on their rounding and their overrides. */
  readonly indices: readonly IndexDefinition[];
  /** Every asset, if left out. */
  readonly assets?: readonly string[];
}

export const wasKnown = ({ at, batch }: Knowledge): Prisma.Sql =>
  Prisma.sql`r.batch <= ${batch} AND r."knownAt" <= ${new Date(at)}`;

// Steps from one asset to the next in the index, instead of reading every row.
export const EVERY_ASSET = Prisma.sql`(WITH RECURSIVE steps AS (
  SELECT min(asset) AS asset FROM "DailyRow"
  UNION ALL SELECT (SELECT min(asset) FROM "DailyRow" WHERE asset > steps.asset) FROM steps WHERE asset IS NOT NULL
) SELECT asset FROM steps WHERE asset IS NOT NULL)`;

/** As text, by day and latest first: the window's rows, and all those of the days that may be its edges. */
function fetchRows(
  db: Queries,
  { known, from, through, assets }: RowWindow,
  places: readonly number[],
): Promise<{ asset: string; rows: string | null }[]> {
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
    Prisma.sql`day BETWEEN ${from}::date AND ${through}::date`,
    Prisma.sql`day = ANY(ARRAY[${Prisma.join(edges)}])`,
  ].map((days) => select("day, batch, price, supply, volume", days));
  return db.$queryRaw`
    SELECT asset, (
      SELECT string_agg(concat(day, ',', batch, ',', price, ',', supply, ',', volume), ';' ORDER BY day, batch DESC)
      FROM (${Prisma.join(parts, " UNION ALL ")}) parts) AS rows
    FROM ${assets ? Prisma.sql`(SELECT unnest(${[...new Set(assets)]}::text[]) AS asset)` : EVERY_ASSET} a`;
}

/** The source of each batch that one of these names sent. No other name makes a difference. */
async function batchesOf(db: Queries, names: readonly string[]): Promise<Map<string, string>> {
  if (names.length === 0) return new Map();
  const sources = (await db.batch.groupBy({ by: ["source"] })).map(({ source }) => source);
  const where = { source: { in: sources.filter((source) => names.some((name) => isSameSource(name, source))) } };
  const batches = await db.batch.findMany({ where, select: { id: true, source: true } });
  return new Map(batches.map(({ id, source }) => [String(id), source]));
}

/** Whether a price or a supply that one of a day's rows gives is lost in what counts of them. */
function losesValue(rows: readonly SourceRow[], counted: readonly SourceRow[], places: readonly number[]): boolean {
  const { price, supply } = bestValues(counted);
  const isPrice = (value: string | undefined, count: number): boolean =>
    value !== undefined && round(parseFixed(value), count).digits > 0n;
  return rows.some(
    (row) =>
      (isAboveZero(row.supply) && !isAboveZero(supply)) ||
      places.some((count) => isPrice(row.price, count) && !isPrice(price, count)),
  );
}

/** Each asset's rows in a span of days, with its first price, last price and last supply from before. */
export async function loadRows(db: Queries, window: RowWindow): Promise<Map<string, Series>> {
  const { known, from, through, indices } = window;
  const places = [
    ...new Set(indices.flatMap((index) => [from, through].map((day) => versionOn(index, day).formula.rounding.price))),
  ];
  const priorities = await loadPriorities(db, known.batch);
  const exclusions: OverrideOf<"source">[] = indices.flatMap(({ overrides }) => ofKind(overrides, "source"));
  const sourceOf = await batchesOf(db, [
    ...priorities.flatMap(({ order }) => order),
    ...exclusions.map(({ source }) => source),
  ]);

  const prices = new Map<string, Series>();
  const withFalseEdge = new Set<string>();
  for (const { asset, rows: text } of await fetchRows(db, window, places)) {
    if (!text) continue;
    const series = new Series();
    const lines = text.split(";");
    let rows: SourceRow[] = [];
    for (const [at, line] of lines.entries()) {
      const [day, batch, price, supply, volume] = line.split(",") as [Day, string, string, string, string];
      const source = sourceOf.get(batch) ?? "";
      const rank = rankIn(orderOn(priorities, day), source);
      rows.push({ source, rank, price: price || undefined, supply: supply || undefined, volume: volume || undefined });
      if (lines[at + 1]?.startsWith(day)) continue;

      series.add(day, bestValues(rows));
      const left =
        exclusions.length > 0
          ? rows.filter((row) => !exclusions.some((one) => excludes(one, row.source, asset, day)))
          : rows;
      if (left.length < rows.length) series.bySource.set(day, rows);
      const isContested = rows.length > 1 || left.length === 0;
      if (day < from && isContested && (losesValue(rows, rows, places) || losesValue(rows, left, places)))
        withFalseEdge.add(asset);
      rows = [];
    }
    prices.set(asset, series);
  }

  // Rarely, the value that made a day an edge was withdrawn or excluded. Then only the whole past has the true one.
  if (withFalseEdge.size === 0) return prices;
  return new Map([...prices, ...(await loadRows(db, { ...window, from: EARLIEST_DAY, assets: [...withFalseEdge] }))]);
}
