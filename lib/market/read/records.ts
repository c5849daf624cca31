import { ASSET_CLASSES } from "../../engine/market/records";
import { EARLIEST_DAY } from "../../core/time/day";
import { currencyNamed, isCurrencyCode } from "./currency-text";
import { readDates } from "./dates";
import { meansBlank } from "./number-text";
import type { Reader } from "./receiver";
import { quoted, type Column, type Table } from "./table";
import { TICKER_FACT } from "./tickers";

// As spreadsheets write them in English, German, French and Spanish.
const [TRUE, FALSE] = [/^(true|wahr|vrai|verdadero)$/i, /^(false|falsch|faux|falso)$/i];

export const withPlainFlag = (cell: string): string => (TRUE.test(cell) ? "true" : FALSE.test(cell) ? "false" : cell);

export function readChoices<Value extends string>(
  table: Table,
  field: string,
  values: readonly Value[],
  fallback?: Value,
): Column<Value> {
  const cellAt = table.column(field);
  return (row) => {
    const cell = cellAt(row);
    const word =
      cell &&
      withPlainFlag(cell.normalize("NFKC"))
        .toLowerCase()
        .replace(/[\s-]+/g, "_");
    const value = values.find((known) => known === word) ?? (!cell || meansBlank(cell) ? fallback : undefined);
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

export const readAssets: Reader = (table, receiver) => {
  const hasIds = !!table.heading("asset");
  const [assetAt, nameAt] = [table.requiredColumn(hasIds ? "asset" : "ticker"), table.text("name")];
  const [classAt, classCellAt] = [readChoices(table, "class", ASSET_CLASSES), table.column("class")];
  const currencyAt = readCurrencies(table);
  const exchangeAt = readCodes(table, "exchange", /^[a-z0-9]{4}$/i, "XNYS");
  const countryAt = readCodes(table, "country", /^[a-z]{2}$/i, "US");
  const [tickerAt, fromAt] = [table.text("ticker"), table.column("date")];
  const dateAt = table.heading("date") && readDates(table);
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
    const ticker = hasIds && tickerAt(row);
    if (!ticker) return;
    const date = dateAt && fromAt(row) ? dateAt(row) : EARLIEST_DAY;
    receiver.record("facts", { date, asset, fact: TICKER_FACT, value: ticker }, row);
  };
};
