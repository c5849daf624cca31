import { ASSET_CLASSES } from "../../engine/market/records";
import { EARLIEST_DAY } from "../../core/time/day";
import { currencyNamed, isCurrencyCode } from "./currency-text";
import { readOptionalDates } from "./dates";
import { meaningOf } from "./headings";
import { meansBlank } from "./number-text";
import type { Reader } from "./receiver";
import { quoted, type Column, type Row, type Table } from "./table";
import { NAMING_FACTS, TICKER_FACT } from "./tickers";

// As spreadsheets write them in English, German, French and Spanish.
const [TRUE, FALSE] = [/^(true|wahr|vrai|verdadero)$/i, /^(false|falsch|faux|falso)$/i];

export const withPlainFlag = (cell: string): string => (TRUE.test(cell) ? "true" : FALSE.test(cell) ? "false" : cell);

export function readChoices<Value extends string>(
  table: Table,
  field: string,
  values: readonly Value[],
  fallback?: Value,
  synonyms?: ReadonlyMap<string, Value>,
): Column<Value> {
  const cellAt = table.column(field);
  return (row) => {
    const cell = cellAt(row);
    const word =
      cell &&
      withPlainFlag(cell.normalize("NFKC"))
        .toLowerCase()
        .replace(/[\s-]+/g, "_");
    const value =
      values.find((known) => known === word) ??
      synonyms?.get(word ?? "") ??
      (!cell || meansBlank(cell) ? fallback : undefined);
    if (!value) throw table.mistake(row, `${quoted(field, cell)}. Expected one of ${values.join(", ")}`);
    return value;
  };
}

function readCodes(table: Table, field: string, pattern: RegExp, example: string): Column<string | undefined> {
  const cellAt = table.column(field);
  return (row) => {
    const cell = cellAt(row)?.normalize("NFKC");
    if (!cell || pattern.test(cell)) return cell?.toUpperCase();
    if (meansBlank(cell)) return undefined;
    throw table.mistake(row, `${quoted(field, cell)}. Expected a code, such as ${example}`);
  };
}

/** GBp is not GBP, so letter case counts. */
export function readCurrencies(table: Table, field = "currency"): Column<string | undefined> {
  const cellAt = table.column(field);
  return (row) => {
    const cell = cellAt(row);
    if (!cell || meansBlank(cell)) return undefined;
    const code = currencyNamed(cell);
    if (code && isCurrencyCode(code)) return code;
    throw table.mistake(row, `${quoted(field, cell)}. Expected a code, such as USD`);
  };
}

/** An identifier is text, and a spreadsheet that took it for a number may have lost its last digits. */
export function checkedCode(table: Table, row: Row, fact: string, code: string): string {
  if (fact === TICKER_FACT) return code;
  if (!/^\d[.,]\d+e\+\d+$/i.test(code)) return meansBlank(code) ? "" : code;
  throw table.mistake(row, `${quoted(fact, code)}, which a spreadsheet has rounded. Format the column as text`);
}

export const readAssets: Reader = (table, receiver) => {
  // With no column of ids, the one that a file of prices would go by stands in.
  const rankOf = (field: string): number => meaningOf("prices", table.heading(field)!.text)?.rank ?? -1;
  const [standIn] = ["ticker", "ric", "isin"]
    .filter((field) => table.heading(field))
    .sort((a, b) => rankOf(a) - rankOf(b));
  const idField = table.heading("asset") ? "asset" : standIn!;
  const [assetAt, nameAt] = [table.requiredColumn(idField), table.text("name")];
  const [classAt, classCellAt] = [readChoices(table, "class", ASSET_CLASSES), table.column("class")];
  const currencyAt = readCurrencies(table);
  const exchangeAt = readCodes(table, "exchange", /^[a-z0-9]{4}$/i, "XNYS");
  const countryAt = readCodes(table, "country", /^[a-z]{2}$/i, "US");
  const codes = NAMING_FACTS.filter((fact) => fact !== idField).map((fact) => [fact, table.text(fact)] as const);
  const dateAt = readOptionalDates(table, "date");
  return (row) => {
    const asset = assetAt(row);
    if (table.repeatsHeader(row)) return;
    if (!/[\p{L}\d]/u.test(row.cells().join()))
      return table.warn(`${table.place(row)} names no asset, and was left out.`);
    const listing = { currency: currencyAt(row), exchange: exchangeAt(row), country: countryAt(row) };
    const kind = classCellAt(row);
    receiver.describe(
      { asset, name: nameAt(row), class: !kind || meansBlank(kind) ? undefined : classAt(row), ...listing },
      row,
    );
    for (const [fact, codeAt] of codes) {
      const value = checkedCode(table, row, fact, codeAt(row) ?? "");
      if (value) receiver.record("facts", { date: dateAt(row) ?? EARLIEST_DAY, asset, fact, value }, row);
    }
  };
};
