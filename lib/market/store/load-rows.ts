import { isAboveZero, Series, type SourceRow } from "../../engine/market/series";
import { bestValues, isSameSource } from "../../engine/market/sources";
import { parseFixed, round } from "../../core/numbers/fixed";
import { excludes, ofKind, type OverrideOf } from "../../engine/overrides/override";
import { priceTermsOn, type IndexDefinition } from "../../engine/rules";
import { EARLIEST_DAY, type Day } from "../../core/time/day";
import type { Queries } from "../../platform/database/client";
import { fetchRows, uncontestedSeries, type RowSpan } from "./fetch-rows";
import { loadPriorities, orderOn, rankIn } from "./priorities";

export interface RowWindow extends RowSpan {
  /** Those that will read it: what counts as a price depends on their rounding and their overrides. */
  readonly indices: readonly IndexDefinition[];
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
    ...new Set(indices.flatMap((index) => [from, through].map((day) => priceTermsOn(index, day).rounding.price))),
  ];
  const priorities = await loadPriorities(db, known.batch);
  const exclusions: OverrideOf<"source">[] = indices.flatMap(({ overrides }) => ofKind(overrides, "source"));
  const sourceOf = await batchesOf(db, [
    ...priorities.flatMap(({ order }) => order),
    ...exclusions.map(({ source }) => source),
  ]);

  const prices = new Map<string, Series>();
  const withFalseEdge = new Set<string>();
  const contestedSeries = (asset: string, text: string): Series => {
    const series = new Series();
    const lines = text.split("\n");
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
    return series;
  };
  await fetchRows(db, window, places, (asset, lines) => {
    const isExcluded = exclusions.some((one) => (one.asset ?? asset) === asset);
    prices.set(asset, (!isExcluded && uncontestedSeries(lines)) || contestedSeries(asset, lines));
  });

  // Rarely, the value that made a day an edge was withdrawn or excluded. Then only the whole past has the true one.
  if (withFalseEdge.size === 0) return prices;
  return new Map([...prices, ...(await loadRows(db, { ...window, from: EARLIEST_DAY, assets: [...withFalseEdge] }))]);
}
