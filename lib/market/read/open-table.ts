import { Refusal } from "../../core/errors";
import { dataKind } from "../../engine/market/kinds";
import { assetColumn } from "./asset-ids";
import { hasField, type Heading } from "./columns";
import { findHeader, KINDS_BY_COLUMNS } from "./header";
import { columnKeys, type Header, type Sheet } from "./sheet";
import { BLOCK_BYTES, type InputFile } from "./input";
import { isDateLike, isNumber } from "./layouts";
import { LIMITS, tooLarge } from "./limits";
import { IGNORED, type Mapping } from "./mapping";
import { pairInName, pairNamed } from "./pairs";
import { listed, Unsettled } from "./problems";
import { Table } from "./table";
import { onceEach, textOf, unwrapped, type Warn } from "./text-file";
import { requiredIn } from "./words";
import { readWorkbook } from "./workbook";
import { kindByName, seriesByName, tickersInName } from "./file-names";

function sheetsOf(file: InputFile, { sheet: wanted, encoding }: Mapping, warn: Warn): Sheet[] {
  if (file.size > LIMITS.fileBytes) throw tooLarge(file.name, LIMITS.fileBytes);
  const [start] = file.blocks();
  if (start?.toString("latin1", 0, 4) !== "PK\x03\x04") {
    const text = textOf(file, warn, encoding);
    return [{ file: file.name, blocks: () => unwrapped(text()) }];
  }

  const sheets = readWorkbook(file);
  const chosen = sheets.filter(({ name }) => !wanted || name.toLowerCase() === wanted.toLowerCase());
  if (wanted && chosen.length === 0) {
    const names = listed(sheets.map(({ name }) => name));
    throw new Refusal("invalid-input", `${file.name} has no sheet "${wanted}". Its sheets are ${names}.`);
  }
  return chosen.map(({ name, serialOf1970, text: read }) => {
    let text: string | undefined;
    return {
      file: file.name,
      name,
      serialOf1970,
      *blocks() {
        text ??= read();
        for (let at = 0; at < text.length; at += BLOCK_BYTES) yield text.slice(at, at + BLOCK_BYTES);
      },
    };
  });
}

/** Vendors give EURUSD the columns of any other price. */
function holdsPairs(sheet: Sheet, header: Header, mapping: Mapping): boolean {
  if (mapping.pair ?? mapping.asset) return !!mapping.pair;
  const table = new Table(sheet, header, mapping, () => {});
  const column = assetColumn(table);
  const names = column
    ? table.sample.map((row) => row.cell(column.at))
    : header.columns.flatMap(({ asset }) => asset ?? []);
  return names.length > 0 ? names.every(pairNamed) : !!pairInName(sheet.file);
}

/** A snapshot has one date for all its rows, which is looked for elsewhere. */
const isSnapshot = ({ kind, missing }: Header, mapping: Mapping): boolean =>
  missing.join() === "date" &&
  (kind === "prices" || kind === "facts" || kind === "baskets" || (kind === "fx" && !!mapping.date));

/** "levels.csv" may hold an asset's prices, unless it names a series. */
function mayBePrices({ kind, columns }: Header, { file }: Sheet, mapping: Mapping): boolean {
  const { series } = dataKind(kind);
  if (!series || kind === "baskets" || mapping.series) return false;
  return !!mapping.asset || !(hasField(columns, series) || seriesByName(file));
}

/** A table of weights is a list, unless it is whole as something else. With prices it must be a named fund's. */
function holdingsIn(sheet: Sheet, other: Header | undefined, mapping: Mapping): Header | undefined {
  const isWhole = other?.missing.length === 0 && !other.isWide;
  if (isWhole && (other.kind !== "assets" || (hasField(other.columns, "asset") && hasField(other.columns, "class"))))
    return undefined;
  const header = findHeader(sheet, ["baskets"], mapping);
  if (!header || header.missing.includes("asset")) return undefined;
  const hasPrices = other?.kind === "prices" && !other.isWide && hasField(other.columns, "price");
  const isOfFund = hasField(header.columns, "shares") && tickersInName(sheet.file).length === 1;
  const isList = hasField(header.columns, "weight") && (!hasPrices || isOfFund);
  const isNamed = header.columns.some(({ word }) => word === "basket");
  return isList || isNamed || mapping.series || kindByName(sheet.file) ? header : undefined;
}

function headerIn(sheet: Sheet, mapping: Mapping): Header | undefined {
  if (mapping.kind) return findHeader(sheet, [mapping.kind], mapping);
  // A name that starts with a kind is a strong hint, but "trades-summary.csv" may well hold daily prices.
  const hint = kindByName(sheet.file);
  const hinted = hint && findHeader(sheet, [hint], mapping);
  if (hinted?.missing.length === 0 && hint !== "assets" && !mayBePrices(hinted, sheet, mapping)) return hinted;
  const found = findHeader(sheet, KINDS_BY_COLUMNS, mapping);
  const holdings = (!hint || hint === "baskets") && holdingsIn(sheet, found, mapping);
  if (holdings) return holdings;
  const rates =
    found?.kind === "prices" && !hint && holdsPairs(sheet, found, mapping) && findHeader(sheet, ["fx"], mapping);
  if (rates && rates.missing.length === 0) return rates;
  return found?.missing.length === 0 && !(hinted && found.isWide) ? found : (hinted ?? found);
}

/** Finds the table in a CSV file or a workbook. Its header may still lack columns. */
export function openTable(file: InputFile, mapping: Mapping, warnOften: Warn): Table {
  const warn = onceEach(warnOften);
  const sheets = sheetsOf(file, mapping, warn);
  const tables = sheets.flatMap((sheet) => {
    const header = headerIn(sheet, mapping);
    return header ? new Table(sheet, header, mapping, warn) : [];
  });
  const whole = tables.filter(({ header }) => header.missing.length === 0);
  const filled = whole.length > 1 ? whole.filter(({ sample }) => sample.length > 0) : whole;
  if (filled.length > 1) {
    const answers = filled.map(({ sheet: { name = "" } }) => ({ label: name, mapping: { sheet: name } }));
    throw new Unsettled({ text: `${file.name} has market data on ${filled.length} sheets.`, answers });
  }
  const table = filled[0] ?? whole[0] ?? tables[0];
  if (table && sheets.length > 1) table.note(`only the sheet "${table.sheet.name}" was read.`);
  const named = kindByName(file.name);
  if (table && named && !mapping.kind && named !== table.header.kind)
    table.note(`by its columns it holds ${table.header.kind}, and not ${named}.`);
  if (table) return table;

  const kind = mapping.kind ?? named;
  const columns = kind ? `the columns ${requiredIn(kind).join(", ")}` : "columns such as date, asset, price";
  const [start = ""] = sheets[0]?.blocks() ?? [];
  if (!start.trim()) throw new Refusal("invalid-input", `${file.name} is empty. Expected ${columns}.`);
  const format = /^\s*</.test(start)
    ? "It looks like a web page or XML. "
    : /^\s*[[{]/.test(start)
      ? "It looks like JSON. "
      : "";
  throw new Refusal(
    "invalid-input",
    `${file.name} has no header in its first ${LIMITS.titleRows} rows. ${format}Expected CSV, TSV or a workbook with ${columns}.`,
  );
}

/** Asks about a field that has no column, or two. */
export function requireColumns(table: Table): void {
  const { header } = table;
  const { kind, columns, missing, line } = header;
  const label = ({ at, text }: Heading): string => text || `Column ${at + 1}`;
  const [field] = missing;
  // One asset's rows with no dates are no snapshot, and nor are rows that have dates under another heading.
  const hasDates = columns.some(
    ({ at, field: read }) =>
      !read &&
      table.sample.length > 0 &&
      table.sample
        .slice(0, 20)
        .every((row) => isDateLike(row.cell(at)) && !/^\d{5}([.,]\d*)?$|,\d{3}/.test(row.cell(at))),
  );
  const isDated =
    isSnapshot(header, table.mapping) &&
    (!!table.mapping.date || (!hasDates && (kind === "baskets" || !!assetColumn(table))));
  if (field && !isDated) {
    const text = `${table.file}, line ${line}: expected a header with the columns ${requiredIn(kind).join(", ")}, but found no ${missing.join(", ")}.`;
    const free = columns.filter((column) => !column.field && table.sample[0]?.cell(column.at));
    // The likeliest answers come first.
    const fits = ({ at }: Heading): number =>
      Number((field === "date" ? isDateLike : isNumber)(table.sample[0]!.cell(at)));
    if (field === "date" || field === "price") free.sort((a, b) => fits(b) - fits(a));
    if (free.length === 0) throw new Refusal("invalid-input", text);
    const keys = columnKeys(header);
    const answers = free.map((one) => ({ label: label(one), mapping: { columns: { [keys[one.at]!]: field } } }));
    throw new Unsettled({ text, answers });
  }
  const twin = columns.find(
    ({ at, isTwin, spare, asset }) =>
      isTwin &&
      spare !== "name" &&
      (table.sample.length === 0 ||
        table.sample.some((row) => row.cell(at) !== row.cell(table.heading(spare!, asset)!.at))),
  );
  if (!twin) return;
  const rivals = [table.heading(twin.spare!, twin.asset)!, twin];
  const answers = rivals.map((one, at) => ({
    label: `${label(one)}, column ${one.at + 1}`,
    mapping: { columns: { [rivals[1 - at]!.at + 1]: IGNORED } },
  }));
  throw new Unsettled({ text: `${table.file} has two columns for ${table.nameOf(rivals[0]!)}.`, answers });
}
