import { dataKind, type FileKind } from "../../engine/market/kinds";
import { hasField, isChosen, keepSurest, nameColumns, type Heading } from "./columns";
import { splitCount, splitStamp } from "./date-text";
import { meaningOf, splitHeading, splitName, splitUnit } from "./headings";
import type { Mapping } from "./mapping";
import { meansBlank, splitNumber } from "./number-text";
import { requiredIn } from "./words";

// The ways in which the first rows of a file can be a header.

export type Rows = readonly (readonly string[])[];

export interface Layout {
  readonly kind: FileKind;
  readonly columns: readonly Heading[];
  /** The positions of its first and last row. */
  readonly first: number;
  readonly last: number;
  /** Each column is one asset, currency or day, and no heading says what its numbers are. */
  readonly isWide?: boolean;
  /** It has a row of fields and a row of assets. */
  readonly isStacked?: boolean;
}

export const isDate = (cell = ""): boolean => splitStamp(cell) !== undefined;
export const isNumber = (cell: string): boolean => cell.length < 200 && splitNumber(cell) !== undefined;
export const isDateLike = (cell = ""): boolean => isDate(cell) || splitCount(cell) !== undefined;
export const fieldIn = (cell = ""): string | undefined => meaningOf("prices", cell)?.field;
const isLabelOfNames = (cell?: string): boolean => ["asset", "ticker"].includes(fieldIn(cell)!);

/** A merged cell has its text in its first column only. */
function filledRight(cells: readonly string[], width: number): string[] {
  let last = "";
  return Array.from({ length: width }, (_, at) => (at === 0 ? (cells[0] ?? "") : (last = cells[at] || last)));
}

/** Takes in a row such as ",USD,millions" under the header. */
export function withUnits(layout: Layout, rows: Rows): Layout {
  const [units, next] = [rows[layout.last + 1], rows[layout.last + 2]];
  const isData = (cell: string): boolean => /\d/.test(cell) && !/^\W*(in |[a-z]{3} )?('?000s?|per 10+)\W*$/i.test(cell);
  if (!units || !next || units.some(isData)) return layout;
  // With no dates to tell them apart, a row of units is one that names no asset.
  const namesAsset = layout.columns.some(({ at, field }) => /^(asset|ticker|name)$/.test(field ?? "") && units[at]);
  if (namesAsset && !hasField(layout.columns, "date")) return layout;
  const columns = layout.columns.map((column) => {
    const { scale = column.scale, currency = column.currency } = splitUnit(units[column.at] ?? "");
    const field = column.field === "volume" && currency && !hasField(layout.columns, "traded_value");
    return { ...column, scale, currency, ...(field && { field: "traded_value" }) };
  });
  return { ...layout, columns, last: layout.last + 1 };
}

/** Among many assets' ids, some are bound to be words. */
export const areManyUnknown = (columns: readonly Heading[]): boolean =>
  columns.filter(({ field }) => !field).length >= Math.max(5, 0.6 * columns.length);

/** One row of headings, each of which names a field. */
export function plainLayout(kind: FileKind, rows: Rows, first: number, mapping: Mapping): Layout {
  const row = rows[first]!;
  const named = nameColumns(kind, row, mapping);
  if (kind === "events") return withUnits({ kind, columns: keepSurest(named), first, last: first }, rows);
  // A publisher heads its one column of figures with the name of the series.
  const [dates, figures, ...more] = named.filter(({ text }) => text);
  if (dataKind(kind).series && kind !== "baskets" && dates?.field === "date" && figures && !figures.field && !more[0])
    named[figures.at] = { ...figures, field: requiredIn(kind).at(-1), rank: 0 };
  if (kind !== "prices") return { kind, columns: keepSurest(named), first, last: first };

  // Among tickers, C is a bank and COIN an exchange.
  const others = named.filter(({ text, field }) => text && field !== "date");
  const isAmongFields =
    others.length === 1 ||
    (!areManyUnknown(others) &&
      others.some(({ field, isWeak, text }) => field && field !== "bar" && (!isWeak || text !== text.toUpperCase()))) ||
    others.some(({ field, isWeak }) => field === "price" && !isWeak) ||
    others.filter(({ field }) => field === "bar").length >= 3;
  // Beside "AAPL.Close", NOK is a company.
  const areOfAssets = others.some(
    ({ field, text }) => !field && /^[A-Z]+[._ ]/.test(text) && splitHeading(text)?.field === "price",
  );
  const columns = named.map((column): Heading => {
    const { at, text, isWeak, field } = column;
    if (areOfAssets && !isChosen(column) && column.currency && splitHeading(text)) return { at, text };
    if (isWeak && field !== "date" && !isAmongFields) return { at, text };
    // A table's index is saved with no heading.
    const isIndex = at === 0 && /^(unnamed: 0|index)?$/i.test(text) && !isChosen(column) && !hasField(named, "date");
    return isIndex && isDateLike(rows[first + 1]?.[0]) ? { at, text, field: "date", rank: 0 } : column;
  });
  // Beside a weight, shares and market value are what a fund holds, and not what there is.
  const isOfFund = row.some((cell) => /^(weight|gewicht|% of (net )?assets)/i.test(cell)) && !hasField(columns, "date");
  const own = columns.map((one) =>
    isOfFund && !isChosen(one) && /^(marketvalue|marktwert|shares|anzahl)$/.test(one.word ?? "")
      ? { at: one.at, text: one.text }
      : one,
  );
  return withUnits({ kind, columns: keepSurest(own), first, last: first }, rows);
}

/** A row of fields with a row of assets under it or over it, as pandas and Bloomberg write them. */
export function stackedLayout(rows: Rows, at: number, mapping: Mapping): Layout | undefined {
  const isClose = (cell: string): boolean => ["price", "adjusted_price"].includes(fieldIn(cell)!);
  const dates = rows[at]!.some(isClose) ? startOfData(rows.slice(at))?.column : undefined;
  if (dates === undefined) return undefined;
  const [above = [], fields, below = []] = [rows[at - 1], rows[at]!, rows[at + 1]];
  const beside = (row: readonly string[]): string[] => row.filter((cell, column) => cell && column !== dates);
  const closes = beside(fields).filter(isClose);
  if (closes.length === 0 || beside(fields).some((cell) => fieldIn(cell) === "date" || isLabelOfNames(cell)))
    return undefined;

  const repeats = new Set(closes).size < closes.length;
  const isOneName = (row: readonly string[]): boolean => new Set(beside(row)).size === 1;
  const namesDates = (row: readonly string[] = []): boolean => fieldIn(row[dates]) === "date" && !row.some(isClose);
  const areNames = (row: readonly string[]): boolean =>
    beside(row).length > 0 &&
    (isLabelOfNames(row[dates]) ||
      (!row.some((cell) => isDate(cell) || isNumber(cell)) && beside(row).every((name) => splitUnit(name).rest)));
  const isBelow =
    areNames(below) &&
    (isLabelOfNames(below[dates]) ||
      repeats ||
      namesDates(rows[at + 2]) ||
      (!below[dates] && isOneName(below) && beside(below).length > 1));
  if (!isBelow && !(areNames(above) && (repeats || (isLabelOfNames(above[dates]) && isOneName(above)))))
    return undefined;

  const width = Math.max(fields.length, isBelow ? below.length : 0);
  const names = isBelow ? below : filledRight(above, width);
  const columns = nameColumns("prices", isBelow ? filledRight(fields, width) : fields, mapping).map(
    (column): Heading => {
      if (column.at === dates) return { at: dates, text: column.text, field: "date", rank: 0 };
      return names[column.at] ? { ...column, ...splitName(names[column.at]!) } : { at: column.at, text: "" };
    },
  );
  const end = isBelow ? at + 1 : at;
  const last = namesDates(rows[end + 1]) ? end + 1 : end;
  return withUnits(
    { kind: "prices", columns: keepSurest(columns), first: isBelow ? at : at - 1, last, isStacked: true },
    rows,
  );
}

/** The first row that holds a date and a number, as the next one does, and the column of that date. */
export function startOfData(rows: Rows): { row: number; column: number } | undefined {
  for (const [row, cells] of rows.entries()) {
    const [next, headings = []] = [rows[row + 1], rows[row - 1]];
    const written = cells.findIndex((cell) => isDate(cell) && (!isNumber(cell) || cell === cells[0]));
    const column =
      written >= 0
        ? written
        : cells.findIndex((cell, at) => splitCount(cell) && (at === 0 || fieldIn(headings[at]) === "date"));
    if (column < 0 || (next && !isDateLike(next[column]) && fieldIn(headings[column]) !== "date")) continue;
    if (
      cells.some((cell, at) => at !== column && (isNumber(cell) || meansBlank(cell))) ||
      fieldIn(headings[column]) === "date"
    )
      return { row, column };
  }
  return undefined;
}
