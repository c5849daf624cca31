import { compareText } from "../../core/collections";
import type { Cell, CellType, DataKind, ListFault } from "./data-kind";
import { assets } from "./kinds/assets";
import { baskets } from "./kinds/baskets";
import { events } from "./kinds/events";
import { facts } from "./kinds/facts";
import { fx } from "./kinds/fx";
import { holidays } from "./kinds/holidays";
import { forwards } from "./kinds/forwards";
import { rates } from "./kinds/rates";
import { levels } from "./kinds/levels";
import { prices } from "./kinds/prices";
import { quotes, trades } from "./kinds/ticks";

/** The kinds of market data, by the name that their files start with. */
const DATA_KINDS = { prices, assets, facts, events, fx, holidays, trades, quotes, baskets, levels, rates, forwards };

type Kinds = typeof DATA_KINDS;
export type FileKind = keyof Kinds;
export type RecordKind = Exclude<FileKind, "prices">;
export type TracedKinds = { [Kind in FileKind]: Kinds[Kind]["evidence"] extends "traced" ? Kind : never }[FileKind];
export type RecordOf<Kind extends FileKind> = NonNullable<Kinds[Kind]["row"]>;
export type Records = { [Kind in RecordKind]: RecordOf<Kind>[] };
/** All of a market except its daily rows. */
export type MarketRecords = { readonly [Kind in RecordKind]: readonly RecordOf<Kind>[] };

export const FILE_KINDS = Object.keys(DATA_KINDS) as FileKind[];
export const RECORD_KINDS = FILE_KINDS.filter((kind) => kind !== "prices");

type AnyRow = Readonly<Record<string, unknown>>;
type AnyKind = Omit<DataKind<AnyRow>, "columns" | "evidence" | "row" | "describe" | "faultIn"> & {
  readonly columns: Readonly<Record<string, Cell>>;
  readonly evidence: Kinds[FileKind]["evidence"];
  describe?(row: object): string;
  faultIn?(rows: readonly object[]): ListFault | undefined;
};
export const dataKind = (kind: FileKind): AnyKind => DATA_KINDS[kind];

export const recordsFrom = (given: Partial<MarketRecords>): MarketRecords =>
  Object.fromEntries(RECORD_KINDS.map((kind) => [kind, given[kind] ?? []])) as Records;
export const noRecords = (): Records => recordsFrom({}) as Records;

export interface DataColumn {
  readonly name: string;
  readonly type: CellType | readonly string[];
  readonly isOptional: boolean;
}

export const columnsOf = (kind: FileKind): DataColumn[] =>
  Object.entries(dataKind(kind).columns).map(([name, cell]) =>
    typeof cell === "string"
      ? { name, type: cell.replace("?", "") as CellType, isOptional: cell.endsWith("?") }
      : { name, type: cell, isOptional: false },
  );
export const isNumeric = ({ type }: DataColumn): boolean => type === "number" || type === "positive";

export const keyOf = (kind: FileKind, row: object): unknown[] =>
  dataKind(kind).key.map((name) => (row as AnyRow)[name]);

/** Names what a record is about, whatever its date. */
export const seriesOf = (kind: FileKind, row: object): string =>
  keyOf(kind, row)
    .filter((_, at) => dataKind(kind).key[at] !== "date")
    .join("\0");

/** A list is the same list in whatever order its rows were given. */
export function inOneOrder<Row extends object>(kind: FileKind, rows: readonly Row[]): Row[] {
  const names = Object.keys(dataKind(kind).columns);
  return rows
    .map((row) => ({ row, cells: JSON.stringify(row, names) }))
    .sort((a, b) => compareText(a.cells, b.cells))
    .map(({ row }) => row);
}
