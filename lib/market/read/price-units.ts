import { getOrAdd } from "../../core/collections";
import { assetColumn } from "./asset-ids";
import { currencyInCaptions, priceScaleInCaptions } from "./captions";
import { hasField, type Heading } from "./columns";
import { combined, CURRENCY_CODES, currencyNamed, currencyOfWord, isMinor } from "./currency-text";
import { stemOf } from "./file-names";
import { splitUnit, type Unit } from "./headings";
import { meansBlank } from "./number-text";
import { askToType } from "./problems";
import { quoted, type Column, type Row, type Table } from "./table";
import { detached } from "./text-file";

const QUOTE = `(USDT|USDC|BTC|ETH|${[...CURRENCY_CODES].join("|")})`;
const PAIR = new RegExp(`(?:^|[ _-])[A-Z\\d]{2,6}[-/_]${QUOTE}(?![A-Za-z])`);
const ONE_UNIT = /^(1|shares?|units?|each|coins?|stuck|index|points?)?$/;

/** What --unit says the prices are in. */
export function givenUnit({ file, mapping: { unit: text } }: Table): Unit | undefined {
  if (!text) return undefined;
  const { rest, ...unit } = unitOfText(text);
  if (rest)
    throw askToType("unit", `${file}: "${text}" is no currency or scale, such as GBX, "KRW thousands" or "per 100".`);
  return unit;
}

export function unitOfText(text: string): ReturnType<typeof splitUnit> {
  const { rest, ...unit } = splitUnit(text);
  const currency = unit.scale === undefined ? currencyNamed(text) : undefined;
  return currency ? { currency, rest: "" } : { ...unit, rest: ONE_UNIT.test(rest) ? "" : rest };
}

/** Reads a column of currencies or units. */
export function readUnits(table: Table, field: "currency" | "unit", asset?: string): Column<Unit | undefined> {
  const column = table.heading(field, asset) ?? table.heading(field);
  if (!column) return () => undefined;
  const [cellAt, known] = [table.column(column), new Map<string, ReturnType<typeof splitUnit>>()];
  const hasOthers = hasField(table.header.columns, "supply", "market_cap", "volume", "traded_value", "traded_units");
  const advice = `If the column does not say what the prices are in, give --column ${JSON.stringify(`${column.text}=ignore`)}`;
  return (row) => {
    const cell = cellAt(row);
    if (!cell || meansBlank(cell)) return undefined;
    const unit = known.get(cell) ?? getOrAdd(known, detached(cell), () => unitOfText(cell));
    if (unit.rest)
      throw table.mistake(row, `${quoted(field, cell)}. Expected one such as EUR, GBp or "JPY per 100". ${advice}`);
    if (hasOthers && (unit.scale ?? 0) > 0)
      throw table.mistake(row, `${quoted(field, cell)}, and it cannot be told of which columns. ${advice}`);
    return unit;
  };
}

/** BTC-EUR is priced in euros, whichever asset it is read as. */
function readQuotes(table: Table, own: string | undefined): Column<string | undefined> {
  const { asset } = table.mapping;
  const ofAsset = asset && /^\w+$/.test(asset) && new RegExp(`(?<![a-z])${asset}[-/_]?${QUOTE}(?![a-z])`, "i");
  const quoteOf = (name: string): string | undefined => {
    const code = ((ofAsset && ofAsset.exec(name)) || PAIR.exec(name))?.[1]?.toUpperCase();
    return code && (currencyOfWord(code) ?? code);
  };
  const column = own ? undefined : assetColumn(table);
  if (!column) {
    const quote = quoteOf(own ?? stemOf(table.file));
    return () => quote;
  }
  const hasPairs = column.field !== "asset" && table.sample.some((row) => quoteOf(row.cell(column.at)));
  return hasPairs ? (row) => quoteOf(row.cell(column.at)) : () => undefined;
}

/**
 * Reads what a row's price is in, from all that speaks of it: a sign in its cell (`written`), its heading, a column of
 * units or currencies, a caption, a pair's name. The scale of its heading is left to the reader of numbers.
 */
export function readPriceUnits(table: Table, price: Heading): (row: Row, written?: string) => Unit | undefined {
  const given = givenUnit(table);
  if (given) return (_, written) => ({ currency: written ?? given.currency, scale: written ? undefined : given.scale });
  const scaleWords = price.scale === undefined && priceScaleInCaptions(table);
  if (scaleWords)
    throw askToType("unit", `${table.file}: its title says "${scaleWords}", which may be meant of its prices.`);
  const [unitAt, currencyAt] = [readUnits(table, "unit", price.asset), readUnits(table, "currency", price.asset)];
  const [caption, quoteAt] = [currencyInCaptions(table, "price"), readQuotes(table, price.asset)];
  const known = new Map<string, string | undefined>();

  const settle = (row: Row, labels: readonly (string | undefined)[]): string | undefined => {
    let label: string | undefined;
    for (const other of labels) {
      // A column of currencies may say GBP of pence. A sign or a heading that says pounds means pounds.
      if (label && other && !isMinor(label) && isMinor(other) && combined(label, other) && labels.indexOf(label) < 3)
        throw askToType("unit", `${table.place(row)}: the price is said to be in ${label} and in ${other}.`);
      label = label && other ? (combined(label, other) ?? label) : (label ?? other);
    }
    return label;
  };
  return (row, written) => {
    const [unit, currency, quote] = [unitAt(row), currencyAt(row), quoteAt(row)];
    if (!(written ?? price.currency ?? unit ?? currency ?? caption ?? quote)) return undefined;
    const labels = [written, price.currency, unit?.currency, currency?.currency, caption, quote];
    return {
      currency: getOrAdd(known, labels.join(), () => settle(row, labels)),
      scale: price.scale === undefined ? (unit?.scale ?? currency?.scale) : undefined,
    };
  };
}
