import { Decimal } from "decimal.js";

const Plain = Decimal.clone({ precision: 50, rounding: Decimal.ROUND_HALF_UP });
const known = new Map<string, Decimal>();

/** Equal texts give one object, or a million terms would not fit in memory. */
export function plain(text: string): Decimal {
  if (!known.has(text)) known.set(text, new Plain(text));
  return known.get(text)!;
}

export const forgetPlain = (): void => known.clear();

/** A level's sum with each number already looked up and parsed, so that the baseline does only the arithmetic. */
export interface PlainSum {
  readonly terms: readonly (readonly [price: Decimal, quantity: Decimal, capFactor: Decimal])[];
  readonly divisor: Decimal;
  readonly places: number;
}

export function plainLevel({ terms, divisor, places }: PlainSum): string {
  let value = new Plain(0);
  for (const [price, quantity, capFactor] of terms) value = value.plus(price.times(quantity).times(capFactor));
  return value.dividedBy(divisor).toFixed(places);
}
