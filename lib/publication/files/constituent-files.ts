import { countsCash } from "../../engine/models/holdings/dividends";
import { sharesOutstanding } from "../../engine/models/holdings/holdings";
import type { Line } from "../../engine/models/holdings/valuation";
import { Decimal, type DecimalText } from "../../core/numbers/decimal";
import { isoInstant } from "../../core/time/instant";
import type { Row } from "../../market/csv";
import { assetRecords } from "../asset-records";
import { nextOpenAfter } from "../next-open";
import { proFormaAt } from "../pro-forma";
import type { Columns } from "./table";
import type { Content, FileContext } from "./file-context";

const WEIGHT_PLACES = 18;

const TERMS: Columns = {
  date: "date",
  index: "text",
  asset: "text",
  name: "text",
  exchange: "text",
  country: "text",
  currency: "text",
  price: "number",
  price_date: "date",
  fx: "number",
  quantity: "number",
  cap_factor: "number",
  value: "number",
  weight: "number",
  divisor: "number",
  level: "number",
  index_currency: "text",
  back_tested: "flag",
};

/** Only in the files of an index that is weighted by free float. */
const floatColumns = (lines: readonly Line[]): Columns =>
  lines.some(({ freeFloat }) => freeFloat) ? { supply: "number", free_float: "number" } : {};

const weightText = (weight: DecimalText = "0"): DecimalText => new Decimal(weight).toFixed(WEIGHT_PLACES);

/** Gives the function that makes a row of one term of a sum. */
async function termsOf(
  { scope, index, close }: FileContext,
  total: { divisor: DecimalText; level: DecimalText },
): Promise<(line: Line) => Row> {
  const records = await assetRecords(scope);
  const currencies = new Map(close.constituents.map(({ asset, currency }) => [asset, currency]));
  return ({ asset, price, priceDay, fx, quantity, capFactor, freeFloat, value, weight }) => {
    const { name, exchange, country, currency } = records.asset(asset);
    return {
      date: close.day,
      index: index.ticker,
      asset,
      name,
      exchange,
      country,
      currency: currencies.get(asset) ?? currency,
      price,
      price_date: priceDay,
      fx,
      quantity,
      cap_factor: capFactor,
      value,
      weight: weightText(weight),
      divisor: total.divisor,
      level: total.level,
      index_currency: index.currency,
      back_tested: close.day < index.launch,
      ...(freeFloat && { supply: sharesOutstanding({ quantity, freeFloat }), free_float: freeFloat }),
    };
  };
}

export async function closingFile(source: FileContext): Promise<Content> {
  const { index, close } = source;
  const rowOf = await termsOf(source, close);
  const columns = { ...TERMS, ...floatColumns(close.constituents) };
  if (!countsCash(index, close.day)) return { columns, rows: close.constituents.map(rowOf) };
  return {
    columns: { ...columns, dividend_cash: "number" },
    rows: close.constituents.map((line) => ({ ...rowOf(line), dividend_cash: close.cash.get(line.asset) ?? "0" })),
  };
}

export async function nextOpenFile(source: FileContext): Promise<Content> {
  const { scope, index, close, at } = source;
  const open = await nextOpenAfter(scope, index, close, at);
  const rowOf = await termsOf(source, open);
  const closed = new Map(close.constituents.map((line) => [line.asset, line]));
  const calculated = new Map([...closed, ...(close.afterClose ?? []).map((line) => [line.asset, line] as const)]);
  return {
    columns: {
      ...TERMS,
      open_date: "date",
      closing_price: "number",
      closing_quantity: "number",
      status: "text",
      ...floatColumns(open.lines),
    },
    rows: open.lines.map((line) => ({
      ...rowOf(line),
      open_date: open.day,
      closing_price: calculated.get(line.asset)?.price,
      closing_quantity: closed.get(line.asset)?.quantity ?? "0",
      status: open.isFinal ? "final" : "expected",
    })),
  };
}

export async function proFormaFile(source: FileContext): Promise<Content> {
  const { scope, index, close, at } = source;
  const { outcome, announcedAt, lines, ...total } = await proFormaAt(scope, index, close, at);
  const rowOf = await termsOf(source, total);
  const held = new Map(close.constituents.map((line) => [line.asset, line]));
  const targets = new Map(outcome.components.map(({ asset, weight }) => [asset, weight]));
  const leaving = close.constituents
    .filter(({ asset }) => !lines.some((line) => line.asset === asset))
    .map((line) => ({ ...line, quantity: "0", value: "0", weight: "0" }));
  return {
    columns: {
      ...TERMS,
      change: "text",
      current_weight: "number",
      target_weight: "number",
      review: "text",
      effective_date: "date",
      announced_at: "text",
      ...floatColumns([...lines, ...leaving]),
    },
    rows: [...lines, ...leaving].map((line, position) => ({
      ...rowOf(line),
      change: position >= lines.length ? "deleted" : held.has(line.asset) ? "kept" : "added",
      current_weight: weightText(held.get(line.asset)?.weight),
      target_weight: targets.size > 0 ? weightText(targets.get(line.asset)) : undefined,
      review: outcome.dates.id,
      effective_date: outcome.dates.rebalance,
      announced_at: announcedAt && isoInstant(announcedAt),
    })),
  };
}
