import type { AssetClass } from "../../engine/market/records";
import { addDays, weekday, type Day } from "../../core/time/day";
import { assetColumn } from "./asset-ids";
import type { Heading } from "./columns";
import { readNumbers } from "./numbers";
import { leniently, type Column, type Row, type Table } from "./table";

// What a file's headings and first rows tell of where it comes from. Floats are enough to compare sizes.

const COIN_PAIR = /-(USD|EUR|GBP|CAD|AUD|JPY|BTC|ETH)(?![a-z])/i;

/** The columns of one asset, or of all where a column names the asset. */
export class Traits {
  constructor(
    readonly table: Table,
    readonly columns: readonly Heading[],
    readonly dayAt: Column<Day | null | undefined>,
    readonly asset?: string,
    /** The class of a row's asset, if an assets row gives it. */
    private readonly classAt: Column<AssetClass | undefined> = () => undefined,
  ) {}

  heading(field: string): Heading | undefined {
    return this.columns.find((column) => column.field === field);
  }

  hasWord(pattern: RegExp): boolean {
    return this.columns.some(({ word }) => word && pattern.test(word));
  }

  get price(): Heading | undefined {
    return this.heading("price") ?? this.heading("adjusted_price");
  }

  /** It has the market folder's own columns, in whatever language. */
  get isOwnFormat(): boolean {
    return !!this.heading("asset") && !this.heading("bar") && !this.heading("adjusted_price") && !this.isBloomberg;
  }

  get isBloomberg(): boolean {
    return this.hasWord(/^(px|curmktcap|eqyshout)/);
  }

  get isYfinance(): boolean {
    return (!!this.table.header.isStacked && !this.isBloomberg) || this.hasWord(/^stocksplits$/);
  }

  /** Whether all, some or none of its tickers are written as Yahoo writes a coin's: BTC-USD. */
  get coinPairs(): "all" | "some" | "none" {
    const { table } = this;
    const column = assetColumn(table);
    const names = this.asset
      ? [this.asset]
      : column
        ? table.sample.flatMap((row) => (table.isRemark(row) ? [] : row.cell(column.at) || []))
        : [`${table.file.replace(/.*[/\\]/, "")} ${table.mapping.asset}`];
    const pairs = names.filter((name) => COIN_PAIR.test(name)).length;
    return pairs === 0 ? "none" : pairs === names.length ? "all" : "some";
  }

  /** Whether it has prices for weekends, skips them, or neither it nor the class of its assets says. */
  get week(): "every-day" | "weekdays" | undefined {
    const [dayAt, priceAt] = [leniently(this.dayAt), this.size(this.price)];
    const days = new Set(this.table.sample.flatMap((row) => (priceAt(row) && dayAt(row)) || []));
    const weekends = [...days].filter(
      (day) => weekday(day) > 5 && (days.has(addDays(day, 1)) || days.has(addDays(day, -1))),
    );
    // Some exchanges rest on Friday and Saturday.
    const rests = [...days].filter(
      (day) =>
        [4, 5].includes(weekday(day)) &&
        !days.has(addDays(day, 1)) &&
        !days.has(addDays(day, 2)) &&
        days.has(addDays(day, 3)),
    );
    return weekends.length > 1.5 * rests.length ? "every-day" : rests.length > 0 ? "weekdays" : this.listedWeek;
  }

  /** The week that the class of its assets implies, where they are all coins or all listed. */
  get listedWeek(): "every-day" | "weekdays" | undefined {
    const classes = new Set(this.table.sample.map(leniently(this.classAt)));
    if (classes.size === 0 || classes.has(undefined)) return undefined;
    return !classes.has("crypto") ? "weekdays" : classes.size === 1 ? "every-day" : undefined;
  }

  /** A column's numbers, roughly, and NaN for none. */
  size(column: Heading | undefined): Column<number> {
    const valueAt = leniently(readNumbers(this.table, column));
    return (row) => Number(valueAt(row));
  }

  /** The middle value among the first rows, or NaN. */
  typical(valueAt: (row: Row) => number): number {
    const values = this.table.sample.map(valueAt).filter((value) => value > 0 && value < Infinity);
    return values.sort((a, b) => a - b)[values.length >> 1] ?? NaN;
  }
}
