import { Decimal, type DecimalText } from "./decimal";

/** `digits / 10^scale`, exactly. Long sums use it because BigInt is far quicker than decimal.js. */
export interface Fixed {
  readonly digits: bigint;
  readonly scale: number;
}

export const FIXED_ZERO: Fixed = { digits: 0n, scale: 0 };
export const FIXED_ONE: Fixed = { digits: 1n, scale: 0 };

const powers: bigint[] = [];
export const tenTo = (exponent: number): bigint => (powers[exponent] ??= 10n ** BigInt(exponent));

export function parseFixed(text: DecimalText): Fixed {
  const point = text.indexOf(".");
  if (point < 0) return { digits: BigInt(text), scale: 0 };
  return {
    digits: BigInt(text.slice(0, point) + text.slice(point + 1)),
    scale: text.length - point - 1,
  };
}

export function add(a: Fixed, b: Fixed): Fixed {
  if (a.scale === b.scale) return { digits: a.digits + b.digits, scale: a.scale };
  if (a.scale < b.scale) return add(b, a);
  return { digits: a.digits + b.digits * tenTo(a.scale - b.scale), scale: a.scale };
}

export const subtract = (a: Fixed, b: Fixed): Fixed => add(a, { digits: -b.digits, scale: b.scale });

/** -1, 0 or 1, as `a` is below, equal to or above `b`. */
export function compare(a: Fixed, b: Fixed): number {
  const { digits } = subtract(a, b);
  return digits < 0n ? -1 : digits > 0n ? 1 : 0;
}

export function multiply(a: Fixed, b: Fixed): Fixed {
  if (b === FIXED_ONE) return a;
  return { digits: a.digits * b.digits, scale: a.scale + b.scale };
}

function roundedQuotient(numerator: bigint, denominator: bigint): bigint {
  if (denominator < 0n) return roundedQuotient(-numerator, -denominator);
  if (numerator < 0n) return -roundedQuotient(-numerator, denominator);
  return (numerator + (denominator >> 1n)) / denominator;
}

/** `a / b` to `places`, rounded once, half away from zero. */
export function divide(a: Fixed, b: Fixed, places: number): Fixed {
  const shift = b.scale + places - a.scale;
  const digits =
    shift < 0
      ? roundedQuotient(a.digits, b.digits * tenTo(-shift))
      : roundedQuotient(a.digits * tenTo(shift), b.digits);
  return { digits, scale: places };
}

const size = (digits: bigint): bigint => (digits < 0n ? -digits : digits);

/** How many digits a number has before its point. */
export const magnitude = ({ digits, scale }: Fixed): number => String(size(digits)).length - scale;

/** `a / b` to the very digits that decimal.js gives, in a fraction of its time. */
export function quotient(a: Fixed, b: Fixed): Fixed {
  const places = Decimal.precision - magnitude(a) + magnitude(b);
  const result = divide(a, b, places);
  return size(result.digits) < tenTo(Decimal.precision) ? result : divide(a, b, places - 1);
}

/** Rounds half away from zero to at most `places`. */
export function round(value: Fixed, places: number): Fixed {
  if (value.scale <= places) return value;
  return { digits: roundedQuotient(value.digits, tenTo(value.scale - places)), scale: places };
}

/** Writes every place of the scale, so a level keeps its two decimals. */
export function fixedText({ digits, scale }: Fixed): DecimalText {
  if (digits < 0n) return `-${fixedText({ digits: -digits, scale })}`;
  if (scale === 0) return digits.toString();
  const padded = digits.toString().padStart(scale + 1, "0");
  return `${padded.slice(0, -scale)}.${padded.slice(-scale)}`;
}

/** Without the zeros at the end of its places. */
export const shortText = (value: Fixed): DecimalText =>
  value.scale > 0 ? fixedText(value).replace(/\.?0+$/, "") : fixedText(value);

export const toDecimal = ({ digits, scale }: Fixed): Decimal => new Decimal(`${digits}e${-scale}`);
export const toFixedPoint = (value: Decimal): Fixed => parseFixed(value.toFixed());
