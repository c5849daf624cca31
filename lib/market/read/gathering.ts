import { getOrAdd, groupBy } from "../../core/collections";
import { Refusal } from "../../core/errors";
import { dataKind, noRecords, type FileKind, type MarketRecords, type Records } from "../../engine/market/kinds";
import type { CorporateAction } from "../../engine/market/records";
import { AdjustedCloses } from "./adjusted-closes";
import { readBaskets } from "./baskets";
import { isCurrencyCode, powerInto } from "./currency-text";
import { readAsDeclared } from "./declared";
import { withEarlierTerms } from "./earlier-terms";
import { readEvents } from "./events";
import { requireExDate } from "./ex-date";
import { readFacts } from "./facts";
import { GatheredRecords } from "./gathered-records";
import { counted, LIMITS } from "./limits";
import { listingIn, Listings } from "./listings";
import { requireOneSpelling, spellingsIn } from "./lookalikes";
import { requireColumns } from "./open-table";
import { readPrices } from "./prices";
import { askToType, listed } from "./problems";
import { readRates } from "./rates";
import type { Reader, Receiver, TakePrices } from "./receiver";
import { readAssets } from "./records";
import { Row, type Table } from "./table";
import type { Warn } from "./text-file";
import { Tickers } from "./tickers";
import { readTicks } from "./ticks";
import { checkUnread, requireNamedColumns, unusedNames } from "./unread";

/** The kinds that vendors write in so many ways that they have a reader of their own. So do ticks. */
const READERS: Partial<Record<FileKind, Reader>> = {
  prices: readPrices,
  assets: readAssets,
  facts: readFacts,
  events: readEvents,
  fx: readRates,
  baskets: readBaskets,
};

export interface Known extends Pick<MarketRecords, "assets" | "facts" | "events"> {
  /** Every asset, also those with only prices. */
  readonly ids?: ReadonlySet<string>;
}

export interface Destination {
  readonly prices: TakePrices;
  /** Gets those that no earlier row or file has given. It is left out when a file is read again. */
  readonly records?: Records;
  /** The asset of a file that names none. */
  readonly fallback?: string;
  readonly onRecord?: (line: number) => void;
}

function withIds<Record extends object>(record: Record, spelled: (id: string) => string): Record {
  const { asset, other } = record as Partial<CorporateAction>;
  return { ...record, ...(asset && { asset: spelled(asset) }), ...(other && { other: spelled(other) }) };
}

/** Files that are read together, and must agree with each other. */
export class Gathering {
  readonly listings: Listings;
  readonly adjusted = new AdjustedCloses();
  readonly gathered: GatheredRecords;
  private readonly currencies = new Map<string, { currency: string; file: string }>();
  private readonly tables = new Set<Table>();

  /** `known` is what is on record already. */
  constructor(private readonly known: Known = noRecords()) {
    this.listings = new Listings(known.assets, known.ids);
    this.gathered = new GatheredRecords(this.listings, known.events);
  }

  private everything(): Known {
    const [known, { all }] = [this.known, this.gathered];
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
    const inLists: { record: object; line: number }[] = [];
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
      cancel: (event, { line }) => records && this.gathered.cancel(withIds(event, spelled), { table, line, records }),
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
        if (dataKind(kind).supersedes === "by list") {
          if (inLists.push({ record, line: row.line }) > LIMITS.records)
            throw table.refusal(row, `there are more than ${counted(LIMITS.records)} rows, the limit`);
        } else if (this.gathered.add(kind, record, { table, line: row.line, records })) onRecord?.(row.line);
      },
    };
    const { kind } = header;
    if (kind !== "trades" && kind !== "quotes") {
      yield* table.visit((READERS[kind] ?? readAsDeclared)(table, receiver));
      for (const finish of finishes) finish();
      if (records && kind !== "prices" && inLists.length > 0) this.gathered.addLists(kind, inLists, table, records);
      return;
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

  /** Asks about ids that look alike. `unread` are the files that took a short cut. */
  requireOneSpelling(priced: Iterable<string>, ids: Iterable<string>, unread: () => Table[] = () => []): void {
    const { tables, known, listings } = this;
    requireOneSpelling(ids, { tables: [...tables], unread, priced, onRecord: known.ids, listings });
  }

  /** The currency that a file gives for an asset's prices. */
  currencyOf(asset: string): string | undefined {
    return this.currencies.get(asset)?.currency;
  }

  /** Warns of what shows only once all files are in. */
  warnOfMismatches(warn: Warn): void {
    requireNamedColumns([...this.tables]);
    const { events } = this.everything();
    const foreign = [...this.currencies].filter(([, { currency }]) => powerInto(currency, "USD") !== 0);
    for (const [text, ids] of groupBy(foreign, ([, { file, currency }]) => `${file} gives prices in ${currency}`))
      warn(`${text}. An import needs that as the currency of ${listed(ids.map(([id]) => id))}.`);

    this.adjusted.refuseCountingTwice(events, (event) => this.gathered.fileOf(event), warn);
  }
}
