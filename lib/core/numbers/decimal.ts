import { Decimal as Library } from "decimal.js";

/** The number type of the rules: 50 digits, halves away from zero, never written with an exponent. */
export const Decimal = Library.clone({
  precision: 50,
  rounding: Library.ROUND_HALF_UP,
  toExpNeg: -9e15,
  toExpPos: 9e15,
});
export type Decimal = Library;

/** A decimal as it is stored and sent: plain digits, such as "0.00000001". */
export type DecimalText = string;

export const ZERO = new Decimal(0);
export const ONE = new Decimal(1);

export function sum(values: Iterable<Decimal | DecimalText>): Decimal {
  let total = ZERO;
  for (const value of values) total = total.plus(value);
  return total;
}

/** Like `a.comparedTo(b)`, which copies `b` every time and so slows a sort. Both must be finite. */
export function compareDecimals(a: Decimal, b: Decimal): number {
  if (a.d[0] === 0) return b.d[0] === 0 ? 0 : -b.s;
  if (b.d[0] === 0 || a.s !== b.s) return a.s;
  // With equal exponents, the two have their digits in groups of the same places.
  let difference = a.e - b.e;
  for (let at = 0; difference === 0 && at < Math.max(a.d.length, b.d.length); at++) {
    difference = (a.d[at] ?? 0) - (b.d[at] ?? 0);
  }
  return difference === 0 ? 0 : Math.sign(difference) * a.s;
}

/** The move from one level to another, in hundredths of a per cent. */
export function basisPoints(from: DecimalText, to: DecimalText): DecimalText {
  return new Decimal(from).isZero() ? "0" : new Decimal(to).dividedBy(from).minus(ONE).times(10_000).toFixed(4);
}
