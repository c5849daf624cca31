import { Decimal, type DecimalText } from "./decimal";

type Value = Decimal | DecimalText;

/** "1,234.50". With no `places`, every digit is kept. */
export function formatNumber(value: Value, places?: number): string {
  const number = new Decimal(value);
  const rounded = places === undefined ? number : number.toDecimalPlaces(places);
  const [whole = "", fraction] = rounded.toFixed(places).split(".");
  const grouped = whole.replace(/\B(?=(\d{3})+$)/g, ",");
  return fraction === undefined ? grouped : `${grouped}.${fraction}`;
}

/** A fraction as "12.34%". With no `places`, every digit is kept, which suits a rule's own bound. */
export function formatPercent(fraction: Value, places?: number): string {
  return `${formatNumber(new Decimal(fraction).times(100), places)}%`;
}

export function formatMoney(value: Value, currency: string): string {
  return `${currency} ${formatNumber(value, 0)}`;
}

export function plural(count: number, noun: string): string {
  return `${formatNumber(String(count))} ${count === 1 ? noun : pluralOf(noun)}`;
}

export const pluralOf = (noun: string): string => (/(ch|sh|ss|x)$/.test(noun) ? `${noun}es` : `${noun}s`);
