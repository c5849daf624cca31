import { BLANK, fitsPacked, type Packed } from "../engine/market/packed-rows";
import { dayNumber, isDay } from "../core/time/day";

export const [COMMA, NEWLINE, RETURN] = [44, 10, 13];
const [DASH, POINT, ZERO] = [45, 46, 48];
const DATE_LENGTH = 10;

/** Reads dates and plain decimals straight from bytes, making no string of them. Each reading moves it on. */
export class ByteScanner {
  bytes: Buffer = Buffer.alloc(0);
  at = 0;
  /** By the date as a number, such as 20250630. */
  private readonly days = new Map<number, number>();
  private lastDate = -1;
  private lastDay: number | undefined;

  open(bytes: Buffer): void {
    this.bytes = bytes;
    this.at = 0;
  }

  /** Whether the next byte is this one. */
  take(byte: number): boolean {
    if (this.bytes[this.at] !== byte) return false;
    this.at++;
    return true;
  }

  /** Whether the next bytes are these. */
  takeAll(wanted: Uint8Array): boolean {
    const { bytes, at } = this;
    for (let step = 0; step < wanted.length; step++) if (bytes[at + step] !== wanted[step]) return false;
    this.at += wanted.length;
    return true;
  }

  /** The number of a day that is written YYYY-MM-DD. */
  day(): number | undefined {
    const { bytes, at } = this;
    if (at + DATE_LENGTH > bytes.length || bytes[at + 4] !== DASH || bytes[at + 7] !== DASH) return undefined;
    let date = 0;
    for (let step = 0; step < DATE_LENGTH; step++) {
      if (step === 4 || step === 7) continue;
      const digit = bytes[at + step]! - ZERO;
      if (digit < 0 || digit > 9) return undefined;
      date = date * 10 + digit;
    }
    this.at += DATE_LENGTH;
    if (date !== this.lastDate) {
      this.lastDate = date;
      this.lastDay = this.days.get(date) ?? this.newDay(date, bytes.toString("latin1", at, this.at));
    }
    return this.lastDay;
  }

  private newDay(date: number, text: string): number | undefined {
    if (!isDay(text)) return undefined;
    this.days.set(date, dayNumber(text));
    return dayNumber(text);
  }

  /** Reads digits with at most one point among them, or a blank if there are none. False if they cannot be packed. */
  decimal(into: Packed): boolean {
    const { bytes, at: start } = this;
    let at = start;
    let digits = 0;
    let point = -1;
    for (; at < bytes.length; at++) {
      const digit = bytes[at]! - ZERO;
      if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
      else if (digit === POINT - ZERO && point < 0 && at > start) point = at;
      else break;
    }
    // A point with nothing after it is left for the caller to stumble on.
    this.at = point === at - 1 && point >= 0 ? point : at;
    const scale = point < 0 ? 0 : at - point - 1;
    into.digits = digits;
    into.scale = at === start ? BLANK : scale;
    return fitsPacked(digits, scale);
  }
}
