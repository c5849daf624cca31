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

/** `digits / 10^scale`, not zero, with the exponent of its first digit. */
export interface Scientific {
  readonly digits: bigint;
  readonly scale: number;
  readonly exponent: number;
}

export function scientific(value: Decimal): Scientific {
  const { d, e } = value;
  return { digits: digitsOf(value), scale: GROUP * (d.length - 1 - Math.floor(e / GROUP)), exponent: e };
}

/** Rounded as decimal.js would round it. */
export function quotientOf(a: Scientific, b: Scientific): Scientific {
  const { precision } = Decimal;
  // A half rounds up, so one digit beyond those that are kept decides, and the rest may be cut off.
  const scale = precision + 1 - (a.exponent - b.exponent);
  const shift = scale - a.scale + b.scale;
  const cut = shift < 0 ? a.digits / (b.digits * tenTo(-shift)) : (a.digits * tenTo(shift)) / b.digits;
  const size = cut < 0n ? -cut : cut;
  const extra = size < tenTo(precision + 1) ? 1 : 2;
  const rounded = (size + (extra === 1 ? 5n : 50n)) / tenTo(extra);
  const length = rounded < tenTo(precision) ? precision : precision + 1;
  return { digits: cut < 0n ? -rounded : rounded, scale: scale - extra, exponent: length - 1 - (scale - extra) };
}

const isOrdinary = (value: Decimal): boolean => value.isFinite() && !value.isZero();

/** `a.dividedBy(b)` for many `a`, to the last digit, in a fraction of the time. */
export function dividingBy(b: Decimal): (a: Decimal) => Decimal {
  const divisor = isOrdinary(b) && scientific(b);
  return (a) => {
    if (!divisor || !isOrdinary(a)) return a.dividedBy(b);
    const { digits, scale } = quotientOf(scientific(a), divisor);
    return decimalFrom(digits, scale);
  };
}
