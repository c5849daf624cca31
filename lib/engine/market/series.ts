import type { DecimalText } from "../numbers/decimal";
import { fixedText, round, toDecimal, type Fixed } from "../numbers/fixed";
import { dayFromNumber, dayNumber, type Day } from "../time/day";
import { DecimalColumn } from "./column";
import { isAboveZero, type SourceRow } from "./sources";

const FIELDS = ["price", "supply", "volume"] as const;
export type Field = (typeof FIELDS)[number];
export type DailyValues = Readonly<Record<Field, DecimalText | undefined>>;

/** A value, and the day that it is from. */
export interface Observation {
  readonly value: Fixed;
  readonly day: Day;
}

/** One asset's daily rows. */
export class Series {
  /** The number of the first day with a price above zero. */
  firstPriced = Infinity;
  /** On the days for which an override excludes one of them: what each source said, latest first. */
  readonly bySource = new Map<Day, readonly SourceRow[]>();
  private latest = -Infinity;
  private days: number[] = [];
  /** Exists only while rows are out of order. */
  private rowByDay: Map<number, number> | undefined;
  private readonly columns: Record<Field, DecimalColumn> = {
    price: new DecimalColumn(),
    supply: new DecimalColumn(),
    volume: new DecimalColumn(),
  };

  /** Adds a row, or fills the blanks of that day's row. Returns what it contradicts, if anything. */
  add(day: Day, values: DailyValues): { field: Field; known: DecimalText } | undefined {
    const number = dayNumber(day);
    if (number < this.firstPriced && isAboveZero(values.price)) this.firstPriced = number;
    if (!this.rowByDay && number <= this.latest) {
      this.rowByDay = new Map(this.days.map((known, row) => [known, row]));
    }
    const row = this.rowByDay?.get(number);
    if (row !== undefined) return this.merge(row, values);
    this.latest = Math.max(this.latest, number);
    const added = this.days.push(number) - 1;
    this.rowByDay?.set(number, added);
    this.columns.price.set(added, values.price);
    this.columns.supply.set(added, values.supply);
    this.columns.volume.set(added, values.volume);
    return undefined;
  }

  private merge(row: number, values: DailyValues): ReturnType<Series["add"]> {
    for (const field of FIELDS) {
      const [known, given] = [this.columns[field].get(row), values[field]];
      if (given === undefined) continue;
      if (!known) this.columns[field].set(row, given);
      else if (!toDecimal(known).equals(given)) return { field, known: fixedText(known) };
    }
    return undefined;
  }

  private sortedDays(): readonly number[] {
    if (this.rowByDay) {
      const rows = [...this.rowByDay].sort(([a], [b]) => a - b).map(([, row]) => row);
      this.days = rows.map((row) => this.days[row]!);
      for (const field of FIELDS) this.columns[field].reorder(rows);
      this.rowByDay = undefined;
    }
    return this.days;
  }

  /** The last row on or before `day`, or -1. */
  private rowAt(day: Day): number {
    const days = this.sortedDays();
    const number = dayNumber(day);
    // Where no day is missing between it and an end of the series, the row can be counted off.
    const last = days.length - 1;
    if (last < 0 || number < days[0]!) return -1;
    if (number >= days[last]!) return last;
    const fromEnd = last - (days[last]! - number);
    if (fromEnd >= 0 && days[fromEnd] === number) return fromEnd;
    let low = Math.max(0, fromEnd);
    let high = Math.min(last, number - days[0]!) + 1;
    if (days[high - 1] === number) return high - 1;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (days[middle]! <= number) low = middle + 1;
      else high = middle;
    }
    return low - 1;
  }

  private positive(column: DecimalColumn, row: number, places: number): Observation | undefined {
    const raw = column.get(row);
    const value = raw && round(raw, places);
    return value && value.digits > 0n ? { value, day: dayFromNumber(this.days[row]!) } : undefined;
  }

  /** The last value by `day` that is above zero once rounded to `places`. */
  last(field: Field, day: Day, places = Infinity): Observation | undefined {
    const column = this.columns[field];
    for (let row = this.rowAt(day); row >= 0; row--) {
      const found = this.positive(column, row, places);
      if (found) return found;
    }
    return undefined;
  }

  /** The first such value, if there was one by `day`. */
  first(field: Field, day: Day, places = Infinity): Observation | undefined {
    const column = this.columns[field];
    for (let row = 0, end = this.rowAt(day); row <= end; row++) {
      const found = this.positive(column, row, places);
      if (found) return found;
    }
    return undefined;
  }

  /** Every value above zero from `from` through `through`, latest first. */
  between(field: Field, from: Day, through: Day): Observation[] {
    const found: Observation[] = [];
    const [column, start] = [this.columns[field], dayNumber(from)];
    for (let row = this.rowAt(through); row >= 0 && this.days[row]! >= start; row--) {
      const observation = this.positive(column, row, Infinity);
      if (observation) found.push(observation);
    }
    return found;
  }

  get length(): number {
    return this.days.length;
  }

  get lastDay(): Day | undefined {
    const number = this.sortedDays().at(-1);
    return number === undefined ? undefined : dayFromNumber(number);
  }

  *rows(): Generator<{ day: Day } & DailyValues> {
    const text = (field: Field, row: number): DecimalText | undefined => {
      const value = this.columns[field].get(row);
      return value && fixedText(value);
    };
    for (const [row, number] of this.sortedDays().entries()) {
      yield {
        day: dayFromNumber(number),
        price: text("price", row),
        supply: text("supply", row),
        volume: text("volume", row),
      };
    }
  }
}
