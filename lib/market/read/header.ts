import { Refusal } from "../../core/errors";
import { dataKind, FILE_KINDS, type FileKind } from "../../engine/market/kinds";
import { checkChosenFields, hasField, keepSurest, missingFields, nameColumns } from "./columns";
import { CURRENCY_CODES } from "./currency-text";
import { Grid } from "./grid";
import { isDate, isNumber, plainLayout, stackedLayout, startOfData, type Layout, type Rows } from "./layouts";
import { counted, LIMITS } from "./limits";
import type { Mapping } from "./mapping";
import { pairInName } from "./pairs";
import { statedDates } from "./snapshots";
import { dailyLayout, wideLayout } from "./wide-layout";
import { rowTooLong, type Header, type Sheet } from "./sheet";
import { requiredIn } from "./words";

const SEPARATORS = [",", ";", "\t", "|"];
const ROWS_SEEN = LIMITS.titleRows + 20;
/** A kind with more telling columns comes before one whose columns it also has. */
const LEAST_TELLING: readonly FileKind[] = ["events", "facts", "holidays", "fx", "prices", "assets"];
export const KINDS_BY_COLUMNS = [...FILE_KINDS.filter((kind) => !LEAST_TELLING.includes(kind)), ...LEAST_TELLING];

interface Split {
  readonly separator: string;
  readonly grid: Grid;
  readonly rows: Rows;
}

function splitsOf(sheet: Sheet): Split[] {
  let text = "";
  for (const block of sheet.blocks()) {
    text += block;
    if (text.length > LIMITS.rowLength && !text.includes("\n")) throw rowTooLong(sheet.file, 1);
    if (text.length > 2 * LIMITS.rowLength || text.split("\n", 3 * ROWS_SEEN).length === 3 * ROWS_SEEN) break;
  }
  // Spaces that line columns up hide an empty cell, so only single ones can separate.
  const separators = [
    ...SEPARATORS.filter((one) => text.includes(one) || one === ","),
    ...(/[;\t|]| {2}/.test(text) ? [] : [" "]),
  ];
  const splits = separators.map((separator) => {
    const grid = new Grid(text, separator, { maxRows: ROWS_SEEN });
    const rows = Array.from({ length: grid.length }, (_, row) => {
      if (grid.width(row) > LIMITS.columns)
        throw new Refusal(
          "invalid-input",
          `${sheet.file} has more than ${counted(LIMITS.columns)} columns, the limit.`,
        );
      // A byte-order mark that was once read in the wrong encoding.
      return grid.cells(row).map((cell) => cell.replace(/^ï»¿"?(.*?)"?$/, "$1"));
    });
    return { separator, grid, rows };
  });
  // Decimal commas split rows as well, but not the header.
  const evenness = ({ rows }: Split): number =>
    rows.filter((row) => row.length > 1 && row.length === rows.at(-2)?.length).length;
  return splits.toSorted(
    (a, b) => Number(a.separator === " ") - Number(b.separator === " ") || evenness(b) - evenness(a),
  );
}

const knownIn = ({ columns }: Layout): number => columns.filter(({ field }) => field).length;

/** "Kurs" beside a currency is a price, unless the file is said to hold rates. */
function isOtherKind({ kind, columns }: Layout, row: readonly string[]): boolean {
  // Many a table has a date and a close, so a series is told from them only by the market folder's own headings.
  if (dataKind(kind).series) return !requiredIn(kind).every((name) => columns.some(({ word }) => word === name));
  if (kind !== "fx") return false;
  const isKurs = columns.some(({ field, word }) => field === "rate" && word === "kurs");
  const asPrices = nameColumns("prices", row, {});
  const isClose =
    asPrices.some(({ field, word }) => field === "price" && word !== "rate") && !hasField(columns, "usd", "base");
  const isOfPairs = columns.some(({ field, word }) => field === "pair" && word?.includes("currency"));
  return !isOfPairs && (isKurs || isClose || hasField(asPrices, "asset", "ticker", "bar"));
}

/** Where the data starts. Columns that are given by number tell that too, where the rows alone do not. */
function startByNumber(rows: Rows, { columns = {} }: Mapping): { row: number; column?: number } | undefined {
  const at = (wanted: string): number => Number(Object.keys(columns).find((name) => columns[name] === wanted)) - 1;
  const [dates, prices] = [at("date"), at("price")];
  const row = rows.findIndex((cells) => (dates >= 0 ? isDate(cells[dates]) : isNumber(cells[prices] ?? "")));
  const found = startOfData(rows);
  if (found ?? row >= 0) return found ?? { row };
  // MetaStock's files have the ticker first, then a date of eight digits, and often no header.
  const first = rows.findIndex(([name = "", date]) => !isNumber(name) && isDate(date));
  return first === 0 && rows.every((cells) => cells.length > 2 && isDate(cells[1])) ? { row: 0, column: 1 } : undefined;
}

/** Of the columns of each pair, the close is the rate. */
function asRates(layout: Layout): Layout {
  const columns = layout.columns.map((one) =>
    one.asset ? { ...one, field: one.field === "price" ? "rate" : undefined, isTwin: false } : one,
  );
  return { ...layout, kind: "fx", isWide: true, columns };
}

function* plainLayouts({ rows }: Split, kinds: readonly FileKind[], mapping: Mapping): Generator<Layout> {
  const isByNumber = Object.keys(mapping.columns ?? {}).some((name) => /^\d+$/.test(name));
  const filled = (row: readonly string[]): number => row.filter(Boolean).length;
  const start = isByNumber ? startByNumber(rows, mapping)?.row : undefined;
  for (const [at, row] of rows.slice(0, LIMITS.titleRows).entries()) {
    // Any row has columns by number, so only one that is as full as the data can be the header.
    const isTitle = start !== undefined && (at >= start || filled(row) < filled(rows[start]!) - 1);
    if (isTitle || row.some(isDate)) continue;
    for (const kind of kinds) {
      const stacked = (kind === "prices" || (kind === "fx" && kinds.length === 1)) && stackedLayout(rows, at, mapping);
      const layout = stacked ? (kind === "fx" ? asRates(stacked) : stacked) : plainLayout(kind, rows, at, mapping);
      // Beside other currencies, USD is one of them.
      if (
        kind === "fx" &&
        !stacked &&
        hasField(layout.columns, "usd") &&
        row.filter((cell) => CURRENCY_CODES.has(cell)).length > 2
      )
        continue;
      if (kinds.length === 1 || !isOtherKind(layout, row)) yield layout;
    }
  }
}

/** For a table in which no heading is known, or that has none. */
function unnamedLayout({ rows }: Split, kind: FileKind, mapping: Mapping): Layout | undefined {
  const start = startByNumber(rows, mapping);
  if (!start) return undefined;
  const first = start.row - 1;
  const cells = rows[first]?.length === rows[start.row]!.length ? rows[first]! : rows[start.row]!.map(() => "");
  const named = nameColumns(kind, cells, mapping);
  if (start.column !== undefined && !hasField(named, "date", "time"))
    named[start.column] = { ...named[start.column]!, field: "date", rank: 0 };
  return { kind, columns: keepSurest(named), first, last: first };
}

/** The header of the first table of one of these kinds, or else the nearest thing to one. */
export function findHeader(sheet: Sheet, kinds: readonly FileKind[], mapping: Mapping): Header | undefined {
  checkChosenFields(mapping, KINDS_BY_COLUMNS);
  const namesPair = kinds.length === 1 && !!(mapping.pair ?? pairInName(sheet.file));
  const headerOf = ({ separator, grid, rows }: Split, { first, last, ...layout }: Layout): Header => ({
    ...layout,
    separator,
    line: first < 0 ? 1 : grid.line(first),
    lastLine: last < 0 ? 0 : grid.line(last),
    title: rows
      .slice(0, Math.max(0, first))
      .map((row) => row.join(" "))
      .join("\n"),
    missing: layout.isWide
      ? []
      : missingFields(layout.kind, layout.columns, mapping).filter((field) => !(field === "currency" && namesPair)),
  });
  const splits = splitsOf(sheet);
  let nearest: { header: Header; score: number } | undefined;
  const consider = (split: Split, layout: Layout): Header | undefined => {
    const header = headerOf(split, layout);
    const [isWhole, isAllKnown] = [header.missing.length === 0, knownIn(layout) === layout.columns.length];
    // Any sentence splits at spaces, and one word makes a list of assets, so these need more to be believed.
    if (split.separator === " " && !(isWhole && isAllKnown && header.kind !== "assets")) return undefined;
    if (isWhole && header.kind !== "assets") return header;
    const isLikeList = isWhole && knownIn(layout) > 1 && (isAllKnown || !hasField(layout.columns, "date"));
    if (header.kind === "assets" && kinds.length > 1 && !isLikeList) return undefined;
    // A fund's holdings have the columns of a list of assets too, but a price and a day make them prices.
    const isSnapshot =
      header.kind === "prices" &&
      header.missing.join() === "date" &&
      (mapping.date ?? statedDates(header.title.split("\n"))[0]);
    const score = isSnapshot ? layout.columns.length + 1 : knownIn(layout) - header.missing.length / 2;
    // A date alone fits many kinds, and prices are the likeliest.
    if (
      knownIn(layout) > 0 &&
      (!nearest || score > nearest.score || (score === nearest.score && (isWhole || header.kind === "prices")))
    )
      nearest = { header, score };
    return undefined;
  };

  for (const split of splits) {
    for (const layout of plainLayouts(split, kinds, mapping)) {
      const header = consider(split, layout);
      if (header) return header;
    }
  }
  for (const split of splits) {
    const layout =
      split.separator !== " " &&
      ((kinds.includes("prices") && dailyLayout(split.rows, mapping)) || wideLayout(kinds, split.rows, mapping));
    if (layout) return headerOf(split, layout);
  }
  for (const split of splits) {
    const layout = unnamedLayout(split, kinds.length === 1 ? kinds[0]! : "prices", mapping);
    const header = layout && consider(split, layout);
    if (header) return header;
  }
  return nearest?.header;
}
