import { Decimal, type DecimalText } from "./decimal";

type Value = Decimal | DecimalText;

// No price is calculated to more places. What has more is a quotient that nothing has rounded.
const MOST_PLACES = 18;
const QUOTIENT_DIGITS = 12;

/** The places that a number is written with, but for an unrounded quotient only enough to show 12 digits. */
export function placesToShow(value: Value): number {
  const written = typeof value === "string" ? (value.split(".")[1]?.length ?? 0) : value.decimalPlaces();
  return written > MOST_PLACES ? Math.min(written, Math.max(2, QUOTIENT_DIGITS - 1 - new Decimal(value).e)) : written;
}

/** "1,234.50". With no `places`, every digit is kept, except of an unrounded quotient. */
export function formatNumber(value: Value, places?: number): string {
  const number = new Decimal(value);
  const rounded = number.toDecimalPlaces(places ?? placesToShow(number));
  const [whole = "", fraction] = rounded.toFixed(places).split(".");
  const grouped = whole.replace(/\B(?=(\d{3})+$)/g, ",");
  return fraction === undefined ? grouped : `${grouped}.${fraction}`;
}

/** A fraction as "12.34%". With no `places` it is as `formatNumber` has it, which suits a rule's own bound. */
export function formatPercent(fraction: Value, places?: number): string {
  return `${formatNumber(new Decimal(fraction).times(100), places)}%`;
}

export function formatMoney(value: Value, currency: string): string {
  return `${currency} ${formatNumber(value, 0)}`;
}

export function plural(count: number, noun: string): string {
  return `${formatNumber(String(count))} ${count === 1 ? noun : pluralOf(noun)}`;
}

export const pluralOf = (noun: string): string =>
  /(ch|sh|ss|x)$/.test(noun) ? `${noun}es` : `${noun.replace(/(?<=[^aeiou])y$/, "ie")}s`;

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
