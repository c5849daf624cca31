import { groupBy } from "../../core/collections";
import {
  dataKind,
  inOneOrder,
  keyOf,
  RECORD_KINDS,
  type MarketRecords,
  type RecordOf,
} from "../../engine/market/kinds";
import type { OtcQuote, Trade } from "../../engine/market/records";
import type { Day } from "../../core/time/day";
import { bundleOf } from "../join-ticks";

export const TICK_KINDS = ["trades", "quotes"] as const;
export type TickKind = (typeof TICK_KINDS)[number];
export type DatedKind = Exclude<keyof MarketRecords, TickKind>;
export type AnyTick = Trade | OtcQuote;

/** A record as it is stored. A later one of the same kind and subject supersedes it. */
export interface StoredRecord {
  readonly kind: keyof MarketRecords;
  readonly subject: string;
  readonly day?: Day;
  readonly record: object;
}

const NO_TICKS = RECORD_KINDS.filter((kind) => dataKind(kind).supersedes !== "by joining") as DatedKind[];
/** Those that are loaded whole, and not by the name of a series. */
export const DATED_KINDS = NO_TICKS.filter((kind) => !dataKind(kind).series);

export const subjectOf = <Kind extends DatedKind>(kind: Kind, record: RecordOf<Kind>): string =>
  JSON.stringify(keyOf(kind, record));

/** Trades and quotes are stored a venue's day at a time. */
function bundle(kind: TickKind, ticks: readonly AnyTick[]): StoredRecord[] {
  const dayOf = ({ time }: AnyTick): Day => time.slice(0, 10) as Day;
  const days = groupBy(ticks, bundleOf);
  return [...days].map(([subject, record]) => ({ kind, subject, day: dayOf(record[0]!), record }));
}

function dated(kind: DatedKind, rows: readonly RecordOf<DatedKind>[]): StoredRecord[] {
  const stored = (row: RecordOf<DatedKind>, record: object = row): StoredRecord => ({
    kind,
    subject: subjectOf(kind, row),
    day: "date" in row ? row.date : undefined,
    record,
  });
  if (dataKind(kind).supersedes !== "by list") return rows.map((row) => stored(row));
  const lists = groupBy(rows, (row) => subjectOf(kind, row));
  return [...lists.values()].map((list) => stored(list[0]!, inOneOrder(kind, list)));
}

export const toStored = (records: MarketRecords): StoredRecord[] => [
  ...NO_TICKS.flatMap((kind) => dated(kind, records[kind])),
  ...TICK_KINDS.flatMap((kind) => bundle(kind, records[kind])),
];
