import type { DecimalText } from "../../core/numbers/decimal";
import { compare, fixedText, round, toDecimal, type Fixed } from "../../core/numbers/fixed";
import { dayFromNumber, dayNumber, type Day } from "../../core/time/day";
import { PackedRows, type Packed, type Slot } from "./packed-rows";

const FIELDS = ["price", "supply", "volume"] as const;
export type Field = (typeof FIELDS)[number];
export type DailyValues = Readonly<Record<Field, DecimalText | undefined>>;

/** What one source said of an asset on one day. */
export interface SourceRow extends DailyValues {
  readonly source: string;
  /** Its place in the order of priority, from 0. The sources that the order leaves out share the last place. */
  readonly rank: number;
  /** The file that it was read from. Where a folder's name stands in for the source's, that comes first: `day/fx.csv`. */
  readonly file?: string;
}

export const isAboveZero = (value: DecimalText | undefined): boolean => /^[0.]*[1-9]/.test(value ?? "");

const PRICE = 0;
const SUPPLY = 1;
const VOLUME = 2;
const slotOf = (field: Field): Slot => (field === "price" ? PRICE : field === "supply" ? SUPPLY : VOLUME);

/** A value, and the day that it is from. */
export interface Observation {
  readonly value: Fixed;
  readonly day: Day;
}

/** One asset's daily rows. */
export class Series {
  /** The number of the first day with a price above zero. A series with none has one later than any day. */
  firstPriced = 2 ** 29;
  /** On the days for which an override excludes one of them: what each source said, latest first. */
  readonly bySource = new Map<Day, readonly SourceRow[]>();
  /** A part of the market ends before this asset's first price, which the whole market has. */
  isPricedLater = false;
  /** Of earlier days, a part of the market has only the first price and the last values. */
  completeFrom?: Day;
  private latest = -(2 ** 29);
  private readonly table = new PackedRows();
  private opening: { places: number; day: Day | undefined } | undefined;
  /** Exists only while rows are out of order. */
  private rowByDay: Map<number, number> | undefined;

  /** Adds a row, or fills the blanks of that day's row. Returns what it contradicts, if anything. */
  add(day: Day, values: DailyValues): { field: Field; known: DecimalText } | undefined {
    const number = dayNumber(day);
    if (number < this.firstPriced && isAboveZero(values.price)) this.firstPriced = number;
    const known = this.rowOf(number);
    if (known !== undefined) return this.merge(known, values);
    const row = this.newRow(number);
    this.table.set(row, PRICE, values.price);
    this.table.set(row, SUPPLY, values.supply);
    this.table.set(row, VOLUME, values.volume);
    return undefined;
  }

  /** Adds a row that never was text. Returns false, and adds nothing, if there is one of that day already. */
  addPacked(number: number, price: Packed, supply: Packed, volume: Packed): boolean {
    if (this.rowOf(number) !== undefined) return false;
    if (number < this.firstPriced && price.digits > 0) this.firstPriced = number;
    const row = this.newRow(number);
    this.table.setPacked(row, PRICE, price.digits, price.scale);
    this.table.setPacked(row, SUPPLY, supply.digits, supply.scale);
    this.table.setPacked(row, VOLUME, volume.digits, volume.scale);
    return true;
  }

  /** The row, if there is one, that a day's values are to be written to. */
  private rowOf(number: number): number | undefined {
    this.opening = undefined;
    if (number > this.latest) return undefined;
    this.rowByDay ??= new Map(Array.from({ length: this.length }, (_, row) => [this.table.day(row), row]));
    return this.rowByDay.get(number);
  }

  private newRow(number: number): number {
    if (number > this.latest) this.latest = number;
    this.rowByDay?.set(number, this.length);
    return this.table.push(number);
  }

  private merge(row: number, values: DailyValues): ReturnType<Series["add"]> {
    for (const field of FIELDS) {
      const [known, given] = [this.table.get(row, slotOf(field)), values[field]];
      if (given === undefined) continue;
      if (!known) this.table.set(row, slotOf(field), given);
      else if (!toDecimal(known).equals(given)) return { field, known: fixedText(known) };
    }
    return undefined;
  }

  private sorted(): PackedRows {
    if (this.rowByDay) {
      this.table.sortByDay();
      this.rowByDay = undefined;
    }
    return this.table;
  }

  /** The last row on or before a day, or -1. */
  private rowAt(number: number): number {
    const table = this.sorted();
    const last = table.length - 1;
    if (number >= this.latest) return last;
    // Where no day is missing between it and an end of the series, the row can be counted off.
    const fromEnd = last - (this.latest - number);
    if (fromEnd >= 0 && table.day(fromEnd) === number) return fromEnd;
    if (number < table.day(0)) return -1;
    let low = Math.max(0, fromEnd);
    let high = Math.min(last, number - table.day(0)) + 1;
    if (table.day(high - 1) === number) return high - 1;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (table.day(middle) <= number) low = middle + 1;
      else high = middle;
    }
    return low - 1;
  }

  private positive(slot: Slot, row: number, places: number): Observation | undefined {
    const raw = this.table.get(row, slot);
    const value = raw && round(raw, places);
    return value && value.digits > 0n ? { value, day: dayFromNumber(this.table.day(row)) } : undefined;
  }

  /** The price in that very day's row, as it was given. */
  priceOfDay(number: number): Fixed | undefined {
    const row = this.rowAt(number);
    return row >= 0 && this.table.day(row) === number ? this.table.get(row, PRICE) : undefined;
  }

  /** That very day's row gives a volume, and it is 0. */
  isIdleOn(number: number): boolean {
    const row = this.rowAt(number);
    return row >= 0 && this.table.day(row) === number && this.table.get(row, VOLUME)?.digits === 0n;
  }

  /** Every price after this one, through `day`, only repeats it with a volume of 0. */
  onlyRepeats({ value, day: since }: Observation, day: Day, places: number): boolean {
    const first = this.rowAt(dayNumber(since)) + 1;
    for (let row = this.rowAt(dayNumber(day)); row >= first; row--) {
      const price = this.positive(PRICE, row, places);
      if (price && (compare(price.value, value) !== 0 || this.table.get(row, VOLUME)?.digits !== 0n)) return false;
    }
    return true;
  }

  /** The last value by `day` that is above zero once rounded to `places`. */
  last(field: Field, day: Day, places = Infinity): Observation | undefined {
    for (let row = this.rowAt(dayNumber(day)); row >= 0; row--) {
      const found = this.positive(slotOf(field), row, places);
      if (found) return found;
    }
    return undefined;
  }

  /** The first such value, if there was one by `day`. */
  first(field: Field, day: Day, places = Infinity): Observation | undefined {
    for (let row = 0, end = this.rowAt(dayNumber(day)); row <= end; row++) {
      const found = this.positive(slotOf(field), row, places);
      if (found) return found;
    }
    return undefined;
  }

  /** The first day whose price is above zero once rounded to `places`. Every review asks, so the answer is kept. */
  firstPriceDay(places: number): Day | undefined {
    if (this.opening?.places !== places) {
      this.opening = { places, day: this.lastDay && this.first("price", this.lastDay, places)?.day };
    }
    return this.opening.day;
  }

  /** Every value above zero from `from` through `through`, latest first. */
  between(field: Field, from: Day, through: Day): Observation[] {
    const found: Observation[] = [];
    const start = dayNumber(from);
    for (let row = this.rowAt(dayNumber(through)); row >= 0 && this.table.day(row) >= start; row--) {
      const observation = this.positive(slotOf(field), row, Infinity);
      if (observation) found.push(observation);
    }
    return found;
  }

  /** The sum of those values. */
  total(field: Field, from: Day, through: Day): Fixed {
    return this.table.total(slotOf(field), this.rowAt(dayNumber(from) - 1) + 1, this.rowAt(dayNumber(through)));
  }

  get length(): number {
    return this.table.length;
  }

  get lastDay(): Day | undefined {
    return this.length > 0 ? dayFromNumber(this.latest) : undefined;
  }

  *rows(): Generator<{ day: Day } & DailyValues> {
    const table = this.sorted();
    const text = (slot: Slot, row: number): DecimalText | undefined => {
      const value = table.get(row, slot);
      return value && fixedText(value);
    };
    for (let row = 0; row < table.length; row++) {
      const day = dayFromNumber(table.day(row));
      yield { day, price: text(PRICE, row), supply: text(SUPPLY, row), volume: text(VOLUME, row) };
    }
  }
}
