import { isAboveZero, type DailyValues, type Field, type SourceRow } from "./series";

/** The source of files for which nobody named one. */
export const DEFAULT_SOURCE = "manual";

export const isSameSource = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();

/**
 * Of a day's rows, latest first, the one whose value counts: the latest of the best rank that has one. Sources write 0
 * for a price or a supply that they do not know, so that gives way to a worse rank's figure.
 */
export function bestRow<Row extends SourceRow>(rows: readonly Row[], field: Field): Row | undefined {
  const given = rows.filter((row) => row[field] !== undefined);
  const standing = given.filter((row, at) => given.findIndex(({ rank }) => rank === row.rank) === at);
  standing.sort((a, b) => a.rank - b.rank);
  return standing.find((row) => field === "volume" || isAboveZero(row[field])) ?? standing[0];
}

export function bestValues(rows: readonly SourceRow[]): DailyValues {
  if (rows.length === 1) return rows[0]!;
  const [price, supply, volume] = [bestRow(rows, "price"), bestRow(rows, "supply"), bestRow(rows, "volume")];
  return { price: price?.price, supply: supply?.supply, volume: volume?.volume };
}

/** Each source's last word on a field, where that is above zero. */
export function lastWords<Row extends SourceRow>(rows: readonly Row[], field: Field): Row[] {
  const given = rows.filter((row) => row[field] !== undefined);
  return given.filter(
    (row, at) => isAboveZero(row[field]) && given.findIndex(({ source }) => isSameSource(source, row.source)) === at,
  );
}
