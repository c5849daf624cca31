import type { DailyValues } from "../../engine/market/series";
import { Decimal, type DecimalText } from "../../core/numbers/decimal";
import type { Day } from "../../core/time/day";
import { columnsOf, isNumeric, type DataColumn, type FileKind } from "../../engine/market/kinds";

/** The columns of a kind of file in a market folder. */
export const folderColumns = (kind: FileKind): string[] => columnsOf(kind).map(({ name }) => name);

export type FolderRow = Readonly<Record<string, string | undefined>>;

/** One spelling for each number, however its file wrote it. */
const shortest = (value: DecimalText): DecimalText =>
  /^-?\d+\.\d*0$|^0\d+(\.\d+)?$/.test(value) ? new Decimal(value).toFixed() : value;

export function folderRows(kind: FileKind, records: readonly object[]): FolderRow[] {
  const columns = columnsOf(kind);
  const cell = (value: string | undefined, column: DataColumn): string | undefined =>
    value && isNumeric(column) ? shortest(value) : value?.toString();
  return (records as FolderRow[]).map((row) =>
    Object.fromEntries(columns.map((one) => [one.name, cell(row[one.name], one)])),
  );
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
