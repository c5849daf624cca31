import { setImmediate as pause } from "node:timers/promises";
import { getOrAdd } from "../../core/collections";
import { actsBeforeOpen, isFork } from "../../engine/actions/terms";
import type { CorporateAction } from "../../engine/market/records";
import type { Records } from "../../engine/market/kinds";
import type { DailyValues, Series } from "../../engine/market/series";
import { addDays, dayNumber, EARLIEST_DAY, weekday, type Day } from "../../core/time/day";
import { Gathering, type Known } from "./gathering";
import { assetsIn } from "./lookalikes";
import { requireListings, type PriceSample } from "./new-assets";
import { intoSeries, type TakePrices } from "./receiver";
import type { Table } from "./table";

const DAYS_A_PAGE = 4096;
const FIRST_DAY = dayNumber(EARLIEST_DAY);
const FIRST_SATURDAY = 13 - weekday(EARLIEST_DAY);
/** A coin can split or fork too. */
const isOfCompany = (one: CorporateAction): boolean => actsBeforeOpen(one) && one.event !== "split" && !isFork(one);

/** Days of assets, at one bit each. */
class DaySet {
  readonly assets = new Map<string, Uint8Array[]>();

  /** Returns whether the day was in it before. */
  mark(asset: string, day: Day, adds = true): boolean {
    const number = dayNumber(day) - FIRST_DAY;
    const pages = adds ? getOrAdd(this.assets, asset, () => []) : this.assets.get(asset);
    if (!pages) return false;
    const page = (pages[Math.floor(number / DAYS_A_PAGE)] ??= new Uint8Array(DAYS_A_PAGE / 8));
    const [at, bit] = [(number % DAYS_A_PAGE) >> 3, 1 << (number & 7)];
    const had = (page[at]! & bit) !== 0;
    if (adds) page[at]! |= bit;
    return had;
  }

  /** Whether an asset has rows at weekends, skips them, or has too few to say. Some exchanges rest on Friday too. */
  weekOf(asset: string): PriceSample["week"] {
    const pages = this.assets.get(asset) ?? [];
    const has = (number: number): boolean =>
      ((pages[Math.floor(number / DAYS_A_PAGE)]?.[(number % DAYS_A_PAGE) >> 3] ?? 0) & (1 << (number & 7))) !== 0;
    let [worked, rested] = [0, 0];
    const start = Math.floor((pages.findIndex(Boolean) * DAYS_A_PAGE) / 7) * 7;
    for (let day = start + FIRST_SATURDAY; day < pages.length * DAYS_A_PAGE; day += 7) {
      if (has(day)) worked += Number(has(day + 1) || has(day - 1));
      else if (has(day - 1) ? !has(day + 1) && (has(day + 2) || has(day + 3)) : has(day - 2) && has(day + 2)) rested++;
    }
    return rested > worked ? "weekdays" : worked > 0 ? "every-day" : undefined;
  }
}

export type PriceBlock = readonly ({ readonly asset: string; readonly day: Day } & DailyValues)[];

export interface OpenedFile {
  readonly table: Table;
  readonly fallback?: string;
}

/** Reads files of any size in the same memory. Daily rows pass through, and only their days are remembered. */
export class Intake {
  readonly assets = new Set<string>();
  /** The last day that has a daily row or a rate. */
  latest = { day: EARLIEST_DAY, file: "", what: "" };
  readonly gathering: Gathering;
  private readonly seen = new DaySet();
  private readonly repeated = new DaySet();
  private readonly firstTables = new Map<string, Table>();
  private readonly companies = new Set<string>();

  constructor(known: Known) {
    this.gathering = new Gathering(known);
  }

  /** The first row of each asset and day, a block at a time. All else goes into `records`. */
  async *read({ table, fallback }: OpenedFile, records: Records): AsyncGenerator<PriceBlock> {
    let block: PriceBlock[number][] = [];
    const reach = (day: Day, what: string): void => {
      if (day > this.latest.day) this.latest = { day, file: table.file, what };
    };
    const prices: TakePrices = (asset, day, { price, supply, volume }) => {
      reach(day, "prices");
      if (this.seen.mark(asset, day)) this.repeated.mark(asset, day);
      else block.push({ asset, day, price, supply, volume });
      return undefined;
    };
    const steps = this.gathering.read(table, { prices, records, fallback });
    while (!steps.next().done) {
      if (block.length > 0) yield block;
      block = [];
      await pause();
    }
    for (const asset of [...this.seen.assets.keys(), ...assetsIn(records)]) this.assets.add(asset);
    for (const { date } of records.fx) reach(date, "rates");
    for (const asset of this.seen.assets.keys()) getOrAdd(this.firstTables, asset, () => table);
    for (const { asset } of records.events.filter(isOfCompany)) this.companies.add(asset);
  }

  /** Goes through the files again for the days that came twice, which must agree and may complete each other. */
  async *repeats<File extends OpenedFile>(files: readonly File[]): AsyncGenerator<[File, Map<string, Series>]> {
    if (this.repeated.assets.size === 0) return;
    const intoAll = intoSeries(new Map());
    for (const file of files.filter(({ table }) => table.header.kind === "prices")) {
      const own = new Map<string, Series>();
      const intoOwn = intoSeries(own);
      const prices: TakePrices = (asset, day, values) =>
        this.repeated.mark(asset, day, false)
          ? (intoAll(asset, day, values) ?? intoOwn(asset, day, values))
          : undefined;
      const steps = this.gathering.read(file.table, { prices, fallback: file.fallback });
      while (!steps.next().done) await pause();
      if (own.size > 0) yield [file, own];
    }
  }

  /** The complaint about prices or rates of a day that is still to come. Somewhere it is tomorrow already. */
  tooEarly(today: Day): string | undefined {
    const { day, file, what } = this.latest;
    return day > addDays(today, 1)
      ? `${file} has ${what} for ${day}, which is still to come. Check its dates.`
      : undefined;
  }

  requireOneSpelling(): void {
    this.gathering.requireOneSpelling(this.seen.assets.keys(), this.assets);
  }

  /** Asks what an import must know of the assets, once all files are read. */
  requireKnownAssets({ isForListed }: { isForListed: boolean }): void {
    const { gathering, seen, companies } = this;
    this.requireOneSpelling();
    const samples = new Map(
      [...this.firstTables].map(([asset, table]) => [
        asset,
        { table, week: seen.weekOf(asset), currency: gathering.currencyOf(asset) },
      ]),
    );
    requireListings(this.assets, { listings: gathering.listings, samples, companies, isForListed });
    gathering.requireOwnCurrencies();
  }
}
