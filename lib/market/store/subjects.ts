import { groupBy } from "../../core/collections";
import type { MarketRecords, OtcQuote, Trade } from "../../engine/market/records";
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

type Subjects = { readonly [Kind in DatedKind]: (record: MarketRecords[Kind][number]) => readonly unknown[] };

// These are part of the stored format.
const SUBJECTS: Subjects = {
  assets: ({ asset }) => [asset],
  facts: ({ date, asset, fact }) => [date, asset, fact],
  events: ({ date, asset, event, other }) => [date, asset, event, other],
  fx: ({ date, currency }) => [date, currency],
  holidays: ({ date, calendar }) => [date, calendar],
};
export const DATED_KINDS = Object.keys(SUBJECTS) as DatedKind[];

export function subjectOf<Kind extends DatedKind>(kind: Kind, record: MarketRecords[Kind][number]): string {
  return JSON.stringify(SUBJECTS[kind](record));
}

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
