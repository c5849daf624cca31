import type { DecimalText } from "../../core/numbers/decimal";
import { add, FIXED_ZERO, parseFixed, type Fixed } from "../../core/numbers/fixed";

/** A row's price, supply or volume. */
export type Slot = 0 | 1 | 2;

/** `digits / 10^scale`, where the digits are a whole number that fits in 53 bits and so is held exactly. */
export interface Packed {
  digits: number;
  scale: number;
}

/** The scale of a value that is missing. */
export const BLANK = 255;
/** The scale of a value that cannot be packed. It is kept whole on the side, and its digits say where. */
const LONG = 254;

// A row is three values' digits, then their scales, then the day's number.
const [SCALES_AT, DAY_AT, ROW_BYTES] = [24, 28, 32];
const [CODE_OF_POINT, CODE_OF_ZERO] = [46, 48];
const NO_ROWS = new DataView(new ArrayBuffer(0));

export const blank = (): Packed => ({ digits: 0, scale: BLANK });
export const fitsPacked = (digits: number, scale: number): boolean => digits <= Number.MAX_SAFE_INTEGER && scale < LONG;

/** Daily rows of exact decimals in one block of memory, so that a million rows are not a million objects. */
export class PackedRows {
  length = 0;
  private capacity = 0;
  private rows = NO_ROWS;
  private readonly long: Fixed[] = [];

  /** Adds a row, whose three values must then be set. */
  push(day: number): number {
    if (this.length === this.capacity) this.grow(2 * this.length + 8);
    this.rows.setInt32(this.length * ROW_BYTES + DAY_AT, day, true);
    return this.length++;
  }

  day(row: number): number {
    return this.rows.getInt32(row * ROW_BYTES + DAY_AT, true);
  }

  setPacked(row: number, slot: Slot, digits: number, scale: number): void {
    this.rows.setFloat64(row * ROW_BYTES + slot * 8, digits, true);
    this.rows.setUint8(row * ROW_BYTES + SCALES_AT + slot, scale);
  }

  set(row: number, slot: Slot, text: DecimalText | undefined): void {
    if (text === undefined) return this.setPacked(row, slot, 0, BLANK);
    let digits = 0;
    let scale = 0;
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === CODE_OF_POINT) scale = text.length - at - 1;
      else digits = digits * 10 + (code - CODE_OF_ZERO);
    }
    if (fitsPacked(digits, scale) && text[0] !== "-") this.setPacked(row, slot, digits, scale);
    else this.setPacked(row, slot, this.long.push(parseFixed(text)) - 1, LONG);
  }

  get(row: number, slot: Slot): Fixed | undefined {
    const scale = this.scale(row, slot);
    if (scale === BLANK) return undefined;
    const digits = this.digits(row, slot);
    return scale === LONG ? this.long[digits] : { digits: BigInt(digits), scale };
  }

  /** The sum of the values above zero in the rows from `first` through `last`. */
  total(slot: Slot, first: number, last: number): Fixed {
    let total = FIXED_ZERO;
    // Values of one scale add up as whole numbers, for as long as their sum can be packed too.
    let digits = 0;
    let scale = 0;
    for (let row = first; row <= last; row++) {
      const [next, nextScale] = [this.digits(row, slot), this.scale(row, slot)];
      if (nextScale === scale && fitsPacked(digits + next, scale)) digits += next;
      else if (nextScale < LONG) {
        total = add(total, { digits: BigInt(digits), scale });
        digits = next;
        scale = nextScale;
      } else if (nextScale === LONG && this.long[next]!.digits > 0n) total = add(total, this.long[next]!);
    }
    return add(total, { digits: BigInt(digits), scale });
  }

  sortByDay(): void {
    const order = Array.from({ length: this.length }, (_, row) => row).sort((a, b) => this.day(a) - this.day(b));
    const [before, after] = [new Int32Array(this.rows.buffer.slice(0)), new Int32Array(this.rows.buffer)];
    const words = ROW_BYTES / Int32Array.BYTES_PER_ELEMENT;
    order.forEach((from, to) => {
      for (let word = 0; word < words; word++) after[to * words + word] = before[from * words + word]!;
    });
  }

  private digits(row: number, slot: Slot): number {
    return this.rows.getFloat64(row * ROW_BYTES + slot * 8, true);
  }

  private scale(row: number, slot: Slot): number {
    return this.rows.getUint8(row * ROW_BYTES + SCALES_AT + slot);
  }

  private grow(capacity: number): void {
    const bytes = new Uint8Array(capacity * ROW_BYTES);
    bytes.set(new Uint8Array(this.rows.buffer));
    [this.rows, this.capacity] = [new DataView(bytes.buffer), capacity];
  }
}
