import type { DailyValues } from "../../engine/market/series";
import type { DecimalText } from "../../engine/numbers/decimal";
import type { Day } from "../../engine/time/day";
import type { FileKind } from "./mapping";

/** The columns of each kind of file in a market folder. */
export const FOLDER_COLUMNS: Readonly<Record<FileKind, readonly string[]>> = {
  prices: ["date", "asset", "price", "supply", "volume"],
  assets: ["asset", "name", "class", "currency", "exchange", "country"],
  facts: ["date", "asset", "fact", "value"],
  events: ["date", "asset", "event", "ratio", "amount", "other", "successor"],
  fx: ["date", "currency", "usd"],
  holidays: ["date", "calendar", "status"],
  trades: ["time", "asset", "exchange", "price", "size", "received"],
  quotes: ["time", "asset", "platform", "bid", "ask"],
};
const NUMBERS = new Set(["price", "supply", "volume", "size", "bid", "ask", "value"]);

export type FolderRow = Readonly<Record<string, string | undefined>>;

/** One spelling for each number, however its file wrote it. */
const shortest = (value: DecimalText): DecimalText =>
  /^-?\d+\.\d+$/.test(value) ? value.replace(/\.?0+$/, "") : value;

export function folderRow(kind: FileKind, record: object): FolderRow {
  const cell = (column: string): string | undefined => {
    const value = (record as Record<string, string | boolean | undefined>)[column];
    return typeof value === "string" && NUMBERS.has(column) ? shortest(value) : value?.toString();
  };
  return Object.fromEntries(FOLDER_COLUMNS[kind].map((column) => [column, cell(column)]));
}

export const priceRow = (asset: string, { day, ...values }: { day: Day } & Partial<DailyValues>): FolderRow =>
  folderRow("prices", { ...values, date: day, asset });
