import { Refusal } from "../../../core/errors";
import { Decimal, ONE, type DecimalText } from "../../../core/numbers/decimal";
import type { Day } from "../../../core/time/day";
import { exchangeRate } from "../../market/currencies";
import { ONE_MONTH } from "../../market/kinds/forwards";
import type { Market } from "../../market/market";
import type { Level } from "../model";

/** By currency, its share of an index's value. */
export type CurrencyWeights = Readonly<Record<string, DecimalText>>;

/** An index that another follows, as it was published. */
export interface Underlying {
  readonly name: string;
  /** Oldest first. */
  readonly closes: readonly Level[];
  /** Known only for an index of our own. */
  readonly currency?: string;
  /** What it holds after a day's close. Absent where it holds nothing, or is someone else's. */
  currenciesAfter?(day: Day): CurrencyWeights | undefined;
}

/** All that a derived index can read. */
export interface Inputs {
  readonly market: Market;
  underlying(name: string): Underlying;
}

/** How many of some rows, oldest first, are dated on or before a day. */
function countThrough<Row>(rows: readonly Row[], dayOf: (row: Row) => Day, day: Day): number {
  let [low, high] = [0, rows.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (dayOf(rows[middle]!) <= day) low = middle + 1;
    else high = middle;
  }
  return low;
}

export const closesThrough = ({ closes }: Underlying, day: Day): number => countThrough(closes, (one) => one.day, day);

const lastBy = <Row extends { date: Day }>(rows: readonly Row[], day: Day): Row | undefined =>
  rows[countThrough(rows, ({ date }) => date, day) - 1];

export const lastLevel = (underlying: Underlying, day: Day): Level | undefined =>
  underlying.closes[closesThrough(underlying, day) - 1];

export function levelOn(underlying: Underlying, day: Day): Level {
  const known = lastLevel(underlying, day);
  if (known) return known;
  const [{ name }, first] = [underlying, underlying.closes[0]];
  throw new Refusal(
    "invalid-input",
    first || underlying.currency
      ? `${name} has no level by that day${first ? `: its first is that of ${first.day}` : ""}.`
      : `${name} is neither an index that is calculated here nor a series in a levels file.`,
  );
}

export const lastFixing = (market: Market, rate: string, day: Day): { date: Day; percent: DecimalText } | undefined =>
  lastBy(market.history("rates", rate), day);

export function spotOn(market: Market, from: string, to: string, day: Day): Decimal {
  const spot = exchangeRate(market, from, to, day);
  if (spot) return spot;
  throw new Refusal("invalid-input", `There is no exchange rate from ${from} to ${to} by ${day}. Give an fx file.`);
}

export function forwardOn(market: Market, from: string, to: string, day: Day): Decimal {
  const inDollars = (currency: string): Decimal => {
    if (currency === "USD") return ONE;
    const known = lastBy(market.history("forwards", currency, ONE_MONTH), day);
    if (known) return new Decimal(known.usd);
    const missing = `There is no one-month forward price of ${currency} by ${day}. Give a forwards file.`;
    throw new Refusal("invalid-input", missing);
  };
  return inDollars(from).dividedBy(inDollars(to));
}
