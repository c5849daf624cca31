import type { DailyValues } from "../../engine/market/series";
import { Decimal, type DecimalText } from "../../core/numbers/decimal";
import type { Day } from "../../core/time/day";
import type { FileKind } from "./mapping";

/** The columns of each kind of file in a market folder. */
export const FOLDER_COLUMNS: Readonly<Record<FileKind, readonly string[]>> = {
  prices: ["date", "asset", "price", "supply", "volume"],
  assets: ["asset", "name", "class", "currency", "exchange", "country"],
  facts: ["date", "asset", "fact", "value"],
  events: ["date", "asset", "event", "ratio", "amount", "other", "successor", "currency", "checked"],
  fx: ["date", "currency", "usd"],
  holidays: ["date", "calendar", "status"],
  trades: ["time", "asset", "exchange", "price", "size", "received", "id"],
  quotes: ["time", "asset", "platform", "bid", "ask"],
};
const NUMBERS = new Set(["price", "size", "bid", "ask"]);

export type FolderRow = Readonly<Record<string, string | undefined>>;

/** One spelling for each number, however its file wrote it. */
const shortest = (value: DecimalText): DecimalText =>
  /^-?\d+\.\d*0$|^0\d+(\.\d+)?$/.test(value) ? new Decimal(value).toFixed() : value;

export function folderRow(kind: FileKind, record: object): FolderRow {
  const cell = (column: string): string | undefined => {
    const value = (record as Record<string, string | boolean | undefined>)[column];
    return typeof value === "string" && NUMBERS.has(column) ? shortest(value) : value?.toString();
  };
  return Object.fromEntries(FOLDER_COLUMNS[kind].map((column) => [column, cell(column)]));
}

export function priceRow(asset: string, { day, price, supply, volume }: { day: Day } & DailyValues): FolderRow {
  return {
    date: day,
    asset,
    price: price && shortest(price),
    supply: supply && shortest(supply),
    volume: volume && shortest(volume),
  };
}
