import type { DecimalText } from "../../core/numbers/decimal";

// The language lets Math.exp, Math.log and ** differ between machines. It fixes + - * / and toFixed,
// so the simulation uses only those, and its data is the same everywhere.

export function exp(x: number): number {
  const small = x / 1024;
  let result = 1 + small * (1 + (small / 2) * (1 + (small / 3) * (1 + (small / 4) * (1 + small / 5))));
  for (let squarings = 0; squarings < 10; squarings++) result *= result;
  return result;
}

export function ln(x: number): number {
  let [rest, doublings] = [x, 0];
  for (; rest > 1.5; doublings++) rest /= 2;
  for (; rest > 0 && rest < 0.75; doublings--) rest *= 2;
  const ratio = (rest - 1) / (rest + 1);
  let series = 0;
  for (let odd = 17; odd > 0; odd -= 2) series = 1 / odd + ratio * ratio * series;
  return 2 * ratio * series + doublings * Math.LN2;
}

/** Six significant digits, and at least the whole part. */
export function priceText(value: number): DecimalText {
  let places = 0;
  for (let scaled = value; scaled < 100_000 && places < 18; scaled *= 10) places++;
  return value.toFixed(places);
}

export const wholeText = (value: number): DecimalText => String(Math.round(value));
