import type { Fixed } from "./fixed";

/** Logarithms are whole numbers of 2 to the minus this: 53 decimal places, at a hundredth of what decimal.js takes. */
export const LOG_BITS = 176n;

/** The natural logarithm of a / b, as twice the inverse hyperbolic tangent of (a - b) / (a + b). */
function nearOne(a: bigint, b: bigint): bigint {
  if (a < b) return -nearOne(b, a);
  const ratio = ((a - b) << LOG_BITS) / (a + b);
  const square = (ratio * ratio) >> LOG_BITS;
  let total = 0n;
  for (let [power, odd] = [ratio, 1n]; power > 0n; power = (power * square) >> LOG_BITS, odd += 2n)
    total += power / odd;
  return 2n * total;
}

const LOG_OF_TWO = nearOne(2n, 1n);

/** The natural logarithm of one number over another. Both must be above zero. */
export function logOfRatio(over: Fixed, under: Fixed): bigint {
  const shift = over.scale - under.scale;
  let a = shift < 0 ? over.digits * 10n ** BigInt(-shift) : over.digits;
  let b = shift > 0 ? under.digits * 10n ** BigInt(shift) : under.digits;
  // The series is quick only near 1.
  let doublings = 0n;
  for (; a > 2n * b; doublings++) b *= 2n;
  for (; b > 2n * a; doublings--) a *= 2n;
  return nearOne(a, b) + doublings * LOG_OF_TWO;
}
