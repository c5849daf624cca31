import { getOrAdd, groupBy } from "../../core/collections";
import type { CorporateAction, MarketRecords, Trade } from "../../engine/market/records";
import { Refusal } from "../../core/errors";
import { Series } from "../../engine/market/series";
import { bundleOf, contradict } from "../join-ticks";
import type { Heading } from "./columns";
import { isCurrencyCode, powerInto } from "./currency-text";
import { withEarlierTerms } from "./earlier-terms";
import { readEvents } from "./events";
import { requireExDate } from "./ex-date";
import { readFacts } from "./facts";
import { AdjustedCloses, adviceOn, agree, isCalledOffBy, subjectOfEvent } from "./gathered-events";
import { counted, LIMITS } from "./limits";
import { listingIn, Listings } from "./listings";
import { requireOneSpelling, spellingsIn } from "./lookalikes";
import { IGNORED } from "./mapping";
import { requireColumns } from "./open-table";
import { readPrices } from "./prices";
import { askToType, listed } from "./problems";
import { readRates } from "./rates";
import type { Receiver, RecordOf, TakePrices } from "./receiver";
import { readAssets, readHolidays } from "./records";
import { Row, type Table } from "./table";
import type { Warn } from "./text-file";
import { Tickers } from "./tickers";
import { readTicks } from "./ticks";
import { checkUnread } from "./unread";

const READERS = {
  prices: readPrices,
  assets: readAssets,
  facts: readFacts,
  events: readEvents,
  fx: readRates,
  holidays: readHolidays,
};
/** What a record is about, in words. Two records about one thing must agree. */
const SUBJECTS: { readonly [Kind in keyof MarketRecords]?: (record: RecordOf<Kind>) => string } = {
  facts: ({ date, asset, fact }) => `the fact ${fact} of ${asset} on ${date}`,
  events: subjectOfEvent,
  fx: ({ date, currency }) => `the rate of ${currency} on ${date}`,
  holidays: ({ date, calendar }) => `${date} in the calendar ${calendar}`,
};

export type Records = { [Kind in keyof MarketRecords]: RecordOf<Kind>[] };
export interface Known extends Pick<MarketRecords, "assets" | "facts" | "events"> {
  /** Every asset, also those with only prices. */
  readonly ids?: ReadonlySet<string>;
}

export const noRecords = (): Records => ({
  assets: [],
  facts: [],
  events: [],
  fx: [],
  holidays: [],
  trades: [],
  quotes: [],
});

/** Adds daily rows to the assets' series. Two rows for one day fill each other's blanks, and must otherwise agree. */
export function intoSeries(prices: Map<string, Series>): TakePrices {
  const newSeries = (): Series => new Series();
  return (asset, day, values) => {
    const clash = getOrAdd(prices, asset, newSeries).add(day, values);
    return (
      clash &&
      `the ${clash.field} of ${asset} on ${day} is ${values[clash.field]} here, and ${clash.known} in an earlier row`
    );
  };
}

export interface Destination {
  readonly prices: TakePrices;
  /** Gets those that no earlier row or file has given. It is left out when a file is read again. */
  readonly records?: Records;
  /** The asset of a file that names none. */
  readonly fallback?: string;
  readonly onRecord?: (line: number) => void;
}

/** The names in --column that a file has no column of. */
export function unusedNames(table: Table): string[] {
  const isNamed =
    (name: string) =>
    ({ at, text }: Heading) =>
      [String(at + 1), text.toLowerCase()].includes(name.toLowerCase());
  return Object.keys(table.mapping.columns ?? {}).filter((name) => !table.header.columns.some(isNamed(name)));
}

function withIds<Record extends object>(record: Record, spelled: (id: string) => string): Record {
  const { asset, other } = record as Partial<CorporateAction>;
  return { ...record, ...(asset && { asset: spelled(asset) }), ...(other && { other: spelled(other) }) };
}

/** Files that are read together, and must agree with each other. */
export class Gathering {
  private readonly seen = new Map<string, { record: object; file: string; line: number }>();
  private readonly all = noRecords();
  private readonly currencies = new Map<string, { currency: string; file: string }>();
  private readonly trades = new Map<string, Trade>();
  readonly adjusted = new AdjustedCloses();
  private readonly cancelled: CorporateAction[] = [];

  private readonly tables = new Set<Table>();
  readonly listings: Listings;

  /** `known` is what is on record already. */
  constructor(private readonly known: Known = noRecords()) {
    this.listings = new Listings(known.assets, known.ids);
  }

  private everything(): Known {
    const { known, all } = this;
    return {
      assets: this.listings.all,
      facts: [...known.facts, ...all.facts],
      events: [...known.events, ...all.events],
    };
  }

  /** Reads a table, and pauses after each block. */
  *read(table: Table, { prices, records, fallback, onRecord }: Destination): Generator<void> {
    const { file, header } = table;
    const unused = unusedNames(table);
    if (unused.length > 0) table.note(`it has no column ${listed(unused)}.`);
    if (header.kind === "events") requireExDate(table);
    requireColumns(table);
    checkUnread(table);
    this.tables.add(table);
    const everything = this.everything();
    const [spellings, answers] = [spellingsIn(table.mapping), listingIn(table.mapping)];
    const spelled = (id: string): string => spellings.get(id) ?? id;
    const completed = withEarlierTerms(table, this.known.events);
    const places = new Map(records?.assets.map(({ asset }, at) => [asset, at]));
    const list = (asset: string): void => {
      if (records) records.assets[getOrAdd(places, asset, () => places.size)] = this.listings.of(asset);
    };
    const hasAnswers = Object.keys(answers).length > 0;
    const answered = (written: string): string => {
      const asset = spelled(written);
      if (hasAnswers && this.listings.answer(asset, answers)) list(asset);
      return asset;
    };
    const finishes: (() => void)[] = [];
    const receiver: Receiver = {
      tickers: new Tickers(everything, [...(this.known.ids ?? []), ...everything.assets.map(({ asset }) => asset)]),
      fallback,
      prices: hasAnswers || spellings.size > 0 ? (asset, day, values) => prices(answered(asset), day, values) : prices,
      listing: (asset) => this.listings.of(answered(asset)),
      stated: (asset) => this.listings.stated(answered(asset)),
      describe: (cells, row) => {
        const asset = answered(cells.asset);
        const rival = this.listings.add({ ...cells, asset }, `${file}, line ${row.line}`);
        if (rival) throw table.mistake(row, `the asset ${asset} contradicts ${rival}`);
        if (places.size === LIMITS.assets)
          throw table.refusal(row, `there are more than ${counted(LIMITS.assets)} assets, the limit`);
        list(asset);
      },
      atEnd: (finish) => void finishes.push(finish),
      noteCloses: (asset, closes) => this.adjusted.add(spelled(asset), closes),
      cancel: (event, row) => records && this.cancel(withIds(event, spelled), records, table, row),
      remark: (written, { currency }) => {
        const asset = spelled(written);
        if (currency) this.currencies.set(asset, { currency, file });
      },
      record: (kind, given, row) => {
        if (!records) return;
        const respelled = spellings.size > 0 ? withIds(given, spelled) : given;
        const record =
          kind === "events" && row instanceof Row
            ? (completed(respelled as CorporateAction, row) as typeof given)
            : respelled;
        if (kind === "trades") this.checkId(record as Trade, table, row);
        const subject = SUBJECTS[kind]?.(record);
        if (kind === "events" && !this.isNewEvent(record as CorporateAction, records, table, row)) return;
        const first = subject && this.seen.get(subject);
        if (first) {
          if (JSON.stringify(first.record) === JSON.stringify(record)) return;
          throw table.mistake(row, `${subject} contradicts ${first.file}, line ${first.line}`);
        }
        if (subject && this.seen.size === LIMITS.records)
          throw table.refusal(row, `there are more than ${counted(LIMITS.records)} records, the limit`);
        if (subject) this.seen.set(subject, { record, file, line: row.line });
        if (subject) this.all[kind].push(record);
        records[kind].push(record);
        onRecord?.(row.line);
      },
    };
    const { kind } = header;
    if (kind !== "trades" && kind !== "quotes") {
      yield* table.visit(READERS[kind](table, receiver));
      return finishes.forEach((finish) => finish());
    }
    let count = records?.[kind].length ?? 0;
    for (const row of table.rows()) {
      if (++count > LIMITS.records)
        throw table.refusal(
          row,
          `there are more than ${counted(LIMITS.records)} ${kind}, the limit. Keep only the days that you need`,
        );
    }
    yield* readTicks(kind, table, receiver);
  }

  private checkId(trade: Trade, table: Table, row: { line: number }): void {
    if (!trade.id || trade.unreadable) return;
    const first = getOrAdd(this.trades, bundleOf(trade) + trade.id, () => trade);
    if (first === trade || !contradict(first, trade)) return;
    const advice = `If the column holds no ids of trades, give --column ${JSON.stringify(`${table.heading("id")!.text}=ignore`)}`;
    throw table.mistake(
      row,
      `the trade ${trade.id} of ${trade.exchange} was ${first.size} at ${first.price}, at ${first.time}, in an earlier row. ${advice}`,
    );
  }

  /** A slip in --column would leave another column to be read in its place. */
  private requireNamedColumns(): void {
    const tables = [...this.tables];
    for (const table of tables) {
      const isLost = (name: string): boolean =>
        table.mapping.columns![name] !== IGNORED &&
        tables.every((one) => !one.mapping.columns?.[name] || unusedNames(one).includes(name));
      const name = unusedNames(table).find(isLost);
      if (name)
        throw new Refusal("invalid-input", `--column names "${name}", and no file that was read has such a column.`);
    }
  }

  /** An asset with no currency of its own counts as USD, so no file may give it another. */
  requireOwnCurrencies(): void {
    for (const [asset, { currency, file }] of this.currencies) {
      const own = this.listings.of(asset).currency;
      if (powerInto(currency, own) === 0) continue;
      const text = `${file} gives ${asset} in ${currency}, but its prices count as ${own}. An assets file can change that.`;
      if (!this.listings.isNew(asset)) throw new Refusal("invalid-input", text);
      throw askToType("currency", text, isCurrencyCode(currency) ? [{ label: currency, mapping: { currency } }] : []);
    }
  }

  /** False for one that has been cancelled, or given before. */
  private isNewEvent(event: CorporateAction, records: Records, table: Table, row: { line: number }): boolean {
    if (this.cancelled.some((one) => isCalledOffBy(event, one))) return false;
    const subject = subjectOfEvent(event);
    const first = this.seen.get(subject);
    if (!first) return true;
    const place = `${first.file}, line ${first.line}`;
    if (!agree(first.record as CorporateAction, event, this.listings.of(event.asset).currency))
      throw table.mistake(row, `${subject} contradicts ${place}${adviceOn(event)}`);
    table.warn(`${table.place(row)}: ${subject} repeats ${place}, and counts once.`);
    if (!event.checked) return false;
    this.withdraw(first.record as CorporateAction, records);
    return true;
  }

  /** Returns whether the event was still among `records`, and so has not been stored. */
  private withdraw(event: CorporateAction, records: Records): boolean {
    const isThere = records.events.includes(event);
    for (const list of [this.all.events, records.events]) if (list.includes(event)) list.splice(list.indexOf(event), 1);
    this.seen.delete(subjectOfEvent(event));
    return isThere;
  }

  private cancel(event: CorporateAction, records: Records, table: Table, row: { line: number }): void {
    this.cancelled.push(event);
    const isOff = (one: CorporateAction): boolean => isCalledOffBy(one, event);
    const isStored = this.all.events.filter(isOff).some((one) => !this.withdraw(one, records));
    if (isStored || this.known.events.some(isOff))
      throw table.mistake(
        row,
        `${subjectOfEvent(event)} is cancelled here, and is on record or in another file. Call it off with an override, or take it out of that file, and leave out this row`,
      );
    table.warn(`${table.place(row)}: ${subjectOfEvent(event)} is cancelled, and was left out.`);
  }

  /** Asks about ids that look alike. `unread` are the files that took a short cut. */
  requireOneSpelling(priced: Iterable<string>, ids: Iterable<string>, unread: () => Table[] = () => []): void {
    const { tables, known, listings } = this;
    requireOneSpelling(ids, {
      tables: [...tables],
      unread,
      priced,
      onRecord: known.ids,
      listings,
    });
  }

  /** The currency that a file gives for an asset's prices. */
  currencyOf(asset: string): string | undefined {
    return this.currencies.get(asset)?.currency;
  }

  /** Warns of what shows only once all files are in. */
  warnOfMismatches(warn: Warn): void {
    this.requireNamedColumns();
    const { events } = this.everything();
    const foreign = [...this.currencies].filter(([, { currency }]) => powerInto(currency, "USD") !== 0);
    for (const [text, ids] of groupBy(foreign, ([, { file, currency }]) => `${file} gives prices in ${currency}`))
      warn(`${text}. An import needs that as the currency of ${listed(ids.map(([id]) => id))}.`);

    this.adjusted.refuseCountingTwice(events, (event) => this.seen.get(subjectOfEvent(event))?.file, warn);
  }
}
