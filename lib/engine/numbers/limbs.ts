import { Decimal } from "./decimal";

// Between BigInt and decimal.js without going through text, whose parsing is most of what a review would cost.
// decimal.js documents its form: a sign `s`, the exponent `e` of the first digit, and `d`, the digits in groups of
// seven that are aligned on the decimal point, with no group of zeros at either end.

const GROUP = 7;
const BASE = 10 ** GROUP;
const CODE_OF_ZERO = 48;

const powers: bigint[] = [];
export const tenTo = (exponent: number): bigint => (powers[exponent] ??= 10n ** BigInt(exponent));

/** `digits / 10^scale`, with nothing rounded. */
export function decimalFrom(digits: bigint, scale: number): Decimal {
  const result = new Decimal(0);
  if (digits === 0n) return result;
  const text = (digits < 0n ? -digits : digits).toString();
  const exponent = text.length - scale - 1;
  const groups: number[] = [];
  for (let at = 0, end = exponent - GROUP * Math.floor(exponent / GROUP) + 1; at < text.length; end += GROUP) {
    let group = 0;
    for (; at < end; at++) group = group * 10 + (at < text.length ? text.charCodeAt(at) - CODE_OF_ZERO : 0);
    groups.push(group);
  }
  while (groups[groups.length - 1] === 0) groups.pop();
  const form: { s: number; e: number; d: number[] } = result;
  form.s = digits < 0n ? -1 : 1;
  form.e = exponent;
  form.d = groups;
  return result;
}

/** All of a finite number's groups as one whole number. Two groups at a time fit in 53 bits. */
function digitsOf({ d, s }: Decimal): bigint {
  const odd = d.length % 2;
  let digits = odd ? BigInt(d[0]!) : 0n;
  for (let at = odd; at < d.length; at += 2) digits = digits * tenTo(2 * GROUP) + BigInt(d[at]! * BASE + d[at + 1]!);
  return s < 0 ? -digits : digits;
}

const scaleOf = ({ d, e }: Decimal): number => GROUP * (d.length - 1 - Math.floor(e / GROUP));

/** `a.dividedBy(b)`, to the last digit, in a fraction of the time. */
export function quotient(a: Decimal, b: Decimal): Decimal {
  if (!a.isFinite() || !b.isFinite() || a.isZero() || b.isZero()) return a.dividedBy(b);
  // A half rounds up, so one digit beyond those that are kept decides, and the rest may be cut off.
  const scale = Decimal.precision + 1 - (a.e - b.e);
  const shift = scale - scaleOf(a) + scaleOf(b);
  const cut = shift < 0 ? digitsOf(a) / (digitsOf(b) * tenTo(-shift)) : (digitsOf(a) * tenTo(shift)) / digitsOf(b);
  const size = cut < 0n ? -cut : cut;
  const extra = size < tenTo(Decimal.precision + 1) ? 1 : 2;
  const rounded = (size + (extra === 1 ? 5n : 50n)) / tenTo(extra);
  return decimalFrom(cut < 0n ? -rounded : rounded, scale - extra);
}
