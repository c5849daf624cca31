import path from "node:path";
import { getOrAdd, groupBy } from "../../core/collections";
import { summedTerm } from "../../engine/actions/terms";
import {
  dataKind,
  inOneOrder,
  keyOf,
  noRecords,
  type RecordKind,
  type RecordOf,
  type Records,
} from "../../engine/market/kinds";
import { subjectOfEvent } from "../../engine/market/kinds/events";
import type { CorporateAction, Trade } from "../../engine/market/records";
import type { SeriesNeed } from "../../engine/needs";
import { bundleOf, contradict } from "../join-ticks";
import { counted, LIMITS } from "./limits";
import type { Listings } from "./listings";
import { BadRows } from "./problems";
import type { Table } from "./table";

/** A row of a table, and where the records of that reading go. */
interface Place {
  readonly table: Table;
  readonly line: number;
  readonly records: Records;
}

/** A cancelled row need not repeat the terms. */
export const isCalledOffBy = (event: CorporateAction, cancelled: CorporateAction): boolean =>
  (["date", "asset", "event", "other", "ratio", "amount"] as const).every(
    (term) => (cancelled[term] ?? event[term]) === event[term],
  );

/** `own` is the asset's currency. Only one of two rows need be checked. */
const agree = (a: CorporateAction, b: CorporateAction, own: string): boolean =>
  a.ratio === b.ratio &&
  a.amount === b.amount &&
  (a.currency ?? own) === (b.currency ?? own) &&
  !a.successor === !b.successor;

/** What to do about two rows of one kind and day whose terms differ. */
const adviceOn = (event: CorporateAction): string =>
  summedTerm(event) ? ". If both are paid, add them up in one row. If one replaces the other, remove the old one" : "";

const subjectOf = (kind: RecordKind, record: object): string =>
  dataKind(kind).describe?.(record) ?? `the record of ${kind} for ${keyOf(kind, record).join(", ")}`;

/** The records of files that are read together. Two about one thing must agree, and count once. */
export class GatheredRecords {
  readonly all = noRecords();
  private readonly seen = new Map<string, { record: object; file: string; line: number }>();
  /** The names of series, by kind and by what is left of them in any spelling. */
  readonly series = new Map<string, SeriesNeed & { file: string }>();
  private readonly trades = new Map<string, Trade>();
  private readonly cancelled: CorporateAction[] = [];

  constructor(
    private readonly listings: Listings,
    private readonly eventsOnRecord: readonly CorporateAction[],
  ) {}

  /** Returns whether the record is new. */
  add<Kind extends RecordKind>(kind: Kind, record: RecordOf<Kind>, place: Place): boolean {
    const { table, line, records } = place;
    const { supersedes } = dataKind(kind);
    this.checkSeries(kind, record, place);
    if (kind === "trades") this.checkId(record as Trade, place);
    if (kind === "events" && !this.isNewEvent(record as CorporateAction, place)) return false;
    if (supersedes !== "by joining") {
      const subject = subjectOf(kind, record);
      const first = this.seen.get(subject);
      if (first && JSON.stringify(first.record) === JSON.stringify(record)) return false;
      if (first) throw table.mistake(place, `${subject} contradicts ${first.file}, line ${first.line}`);
      if (this.seen.size === LIMITS.records)
        throw table.refusal(place, `there are more than ${counted(LIMITS.records)} records, the limit`);
      this.seen.set(subject, { record, file: table.file, line });
      this.all[kind].push(record);
    }
    records[kind].push(record);
    return true;
  }

  /** Takes all the rows of a file of lists. Of two lists with one key, that of the later folder stands. */
  addLists(kind: RecordKind, rows: readonly { record: object; line: number }[], table: Table, records: Records): void {
    const lists = [...groupBy(rows, ({ record }) => JSON.stringify(keyOf(kind, record))).values()];
    for (const [head] of lists) this.checkSeries(kind, head!.record, { table, line: head!.line });
    const faults = lists.flatMap((list) => {
      const fault = dataKind(kind).faultIn?.(list.map(({ record }) => record));
      return fault ? table.mistake(list[fault.at]!, fault.cause).rows : [];
    });
    if (faults.length > 0) throw new BadRows(faults);
    const [taken, replaced] = [[] as object[][], new Set<object>()];
    for (const list of lists) {
      const [head, record] = [
        list[0]!,
        inOneOrder(
          kind,
          list.map((row) => row.record),
        ),
      ];
      const subject = subjectOf(kind, head.record);
      const first = this.seen.get(subject);
      if (first && JSON.stringify(first.record) === JSON.stringify(record)) continue;
      // The names of the files in one folder do not say which is the later.
      if (first && path.dirname(first.file) === path.dirname(table.file))
        throw table.mistake(
          head,
          `${subject} differs from that in ${first.file}, line ${first.line}. Keep one of the two`,
        );
      if (first) table.note(`${subject} replaces that in ${first.file}.`);
      for (const row of (first?.record ?? []) as object[]) replaced.add(row);
      this.seen.set(subject, { record, file: table.file, line: head.line });
      taken.push(record);
    }
    const kept = (records[kind] as object[]).filter((row) => !replaced.has(row));
    Object.assign(records, { [kind]: kept.concat(taken.flat()) });
  }

  /** What a refused file gave must not pass for known when another file repeats it. */
  forget(file: string): void {
    for (const known of [this.seen, this.series])
      for (const [key, first] of known) if (first.file === file) known.delete(key);
  }

  fileOf(event: CorporateAction): string | undefined {
    return this.seen.get(subjectOfEvent(event))?.file;
  }

  /** A row of "Core" would be missing from the list of "core", and nothing would show it. */
  private checkSeries(kind: RecordKind, record: object, { table, line }: Omit<Place, "records">): void {
    const column = dataKind(kind).series;
    if (!column) return;
    const name = (record as Record<string, string>)[column]!;
    const plain = name.normalize("NFKC").toLowerCase().replace(/[\s.]/g, "");
    const first = getOrAdd(this.series, `${kind} ${plain}`, () => ({ kind, name, file: table.file }));
    if (first.name !== name)
      throw table.mistake(
        { line },
        `the ${column} "${name}" looks like "${first.name}" in ${first.file}. Spell it one way`,
      );
  }

  private checkId(trade: Trade, place: Place): void {
    if (!trade.id || trade.unreadable) return;
    const first = getOrAdd(this.trades, bundleOf(trade) + trade.id, () => trade);
    if (first === trade || !contradict(first, trade)) return;
    const advice = `If the column holds no ids of trades, give --column ${JSON.stringify(`${place.table.heading("id")!.text}=ignore`)}`;
    throw place.table.mistake(
      place,
      `the trade ${trade.id} of ${trade.exchange} was ${first.size} at ${first.price}, at ${first.time}, in an earlier row. ${advice}`,
    );
  }

  /** False for one that has been cancelled, or given before. */
  private isNewEvent(event: CorporateAction, { table, records, ...row }: Place): boolean {
    if (this.cancelled.some((one) => isCalledOffBy(event, one))) return false;
    const subject = subjectOfEvent(event);
    const first = this.seen.get(subject);
    if (!first) return true;
    const place = `${first.file}, line ${first.line}`;
    if (!agree(first.record as CorporateAction, event, this.listings.of(event.asset).currency))
      throw table.mistake(row, `${subject} contradicts ${place}${adviceOn(event)}`);
    table.warn(`${table.place(row)}: ${subject} repeats ${place}, and counts once.`);
    if (event.checked) this.withdraw(first.record as CorporateAction, records);
    return !!event.checked;
  }

  /** Returns whether the event was still among `records`, and so has not been stored. */
  private withdraw(event: CorporateAction, records: Records): boolean {
    const isThere = records.events.includes(event);
    for (const list of [this.all.events, records.events]) if (list.includes(event)) list.splice(list.indexOf(event), 1);
    this.seen.delete(subjectOfEvent(event));
    return isThere;
  }

  cancel(event: CorporateAction, { table, records, ...row }: Place): void {
    this.cancelled.push(event);
    const isOff = (one: CorporateAction): boolean => isCalledOffBy(one, event);
    const isStored = this.all.events.filter(isOff).some((one) => !this.withdraw(one, records));
    if (isStored || this.eventsOnRecord.some(isOff))
      throw table.mistake(
        row,
        `${subjectOfEvent(event)} is cancelled here, and is on record or in another file. Call it off with an override, or take it out of that file, and leave out this row`,
      );
    table.warn(`${table.place(row)}: ${subjectOfEvent(event)} is cancelled, and was left out.`);
  }
}
