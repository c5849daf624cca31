import { groupBy } from "../../core/collections";
import { dataKind, keyOf, RECORD_KINDS, type MarketRecords, type RecordOf } from "../../engine/market/kinds";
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

export const DATED_KINDS = RECORD_KINDS.filter((kind) => dataKind(kind).supersedes !== "by joining") as DatedKind[];

export const subjectOf = <Kind extends DatedKind>(kind: Kind, record: RecordOf<Kind>): string =>
  JSON.stringify(keyOf(kind, record));

/** Trades and quotes are stored a venue's day at a time. */
function bundle(kind: TickKind, ticks: readonly AnyTick[]): StoredRecord[] {
  const dayOf = ({ time }: AnyTick): Day => time.slice(0, 10) as Day;
  const days = groupBy(ticks, bundleOf);
  return [...days].map(([subject, record]) => ({ kind, subject, day: dayOf(record[0]!), record }));
}

export function toStored(records: MarketRecords): StoredRecord[] {
  const dated = DATED_KINDS.flatMap((kind) =>
    records[kind].map((record) => ({
      kind,
      subject: subjectOf(kind, record),
      day: "date" in record ? record.date : undefined,
      record,
    })),
  );
  return [...dated, ...TICK_KINDS.flatMap((kind) => bundle(kind, records[kind]))];
}
