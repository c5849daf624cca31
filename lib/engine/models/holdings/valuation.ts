import { getOrAdd } from "../../../core/collections";
import type { Market } from "../../market/market";
import { fxOn, noRate } from "../../market/quotes";
import type { DecimalText } from "../../../core/numbers/decimal";
import {
  add,
  divide,
  FIXED_ZERO,
  fixedText,
  multiply,
  parseFixed,
  round,
  toDecimal,
  type Fixed,
} from "../../../core/numbers/fixed";
import type { TradedPrice } from "../../pricing/price";
import type { Day } from "../../../core/time/day";
import { holdingOf, type Dividend, type Holding } from "./holdings";
import { lastClose, type CloseTerms, type LastClose } from "../../pricing/last-close";

export interface Quote {
  /** Zero for a forked coin that has not traded yet. */
  readonly price: Fixed;
  readonly priceDay?: Day;
  readonly fx: Fixed;
  readonly pricing?: TradedPrice;
  readonly standIn?: true;
  /** A spun-off line that has yet to get its first price. It counts 0, and is worth more. */
  readonly isAwaited?: boolean;
}

/** The prices of one close. */
export type Quotes = (asset: string) => Quote;

/** `decided` holds the exit prices of constituents that leave at this close. */
export function quotesOn(
  market: Market,
  day: Day,
  terms: CloseTerms,
  decided?: Readonly<Record<string, DecimalText>>,
): Quotes {
  const quoteOf: Quotes = (asset) => {
    const exit = decided && Object.hasOwn(decided, asset) ? decided[asset] : undefined;
    const price: LastClose | undefined = exit
      ? { value: round(parseFixed(exit), terms.rounding.price), day }
      : lastClose(market, asset, day, terms);
    const fx = fxOn(market, asset, day, terms);
    if (price && !fx?.digits) throw noRate(market, asset, day, terms);
    const standIn = price && !exit && !price.pricing && terms.close.pricing.method !== "daily" ? true : undefined;
    return {
      price: price?.value ?? FIXED_ZERO,
      priceDay: price?.day,
      fx: fx ?? FIXED_ZERO,
      pricing: price?.pricing,
      standIn,
      isAwaited: !price && market.isSpunOff(asset, day),
    };
  };
  // A rebalance asks for each price several times.
  const known = new Map<string, Quote>();
  return (asset) => getOrAdd(known, asset, () => quoteOf(asset));
}

// A holding lives for a month of closes, so its quantity is multiplied by its cap factor once.
const units = new WeakMap<Holding, Fixed>();

export function unitsOf(holding: Holding): Fixed {
  let held = units.get(holding);
  if (!held) units.set(holding, (held = multiply(parseFixed(holding.quantity), parseFixed(holding.capFactor))));
  return held;
}

export const holdingValue = (holding: Holding, { price, fx }: Quote): Fixed =>
  multiply(multiply(price, fx), unitsOf(holding));

// A change after the close asks what the same holdings are worth several times.
const values = new WeakMap<Quotes, Map<readonly Holding[], Fixed>>();

/** The sum of price × quantity × cap factor × exchange rate, with nothing rounded. */
export function marketValue(holdings: readonly Holding[], quotes: Quotes): Fixed {
  return getOrAdd(
    getOrAdd(values, quotes, () => new Map()),
    holdings,
    () => holdings.reduce((total, holding) => add(total, holdingValue(holding, quotes(holding.asset))), FIXED_ZERO),
  );
}

/** What dividends are worth at the day's exchange rates. */
export const cashIn = (dividends: readonly Dividend[], quotes: (asset: string) => Pick<Quote, "fx">): Fixed =>
  dividends
    .map(({ asset, units, amount }) => multiply(multiply(parseFixed(units), parseFixed(amount)), quotes(asset).fx))
    .reduce(add, FIXED_ZERO);

// A third of a share is cut off at 50 digits, which must not make a level of exactly half a cent round down.
const SOUND_PLACES = 40;

export function levelOf(value: Fixed, divisor: DecimalText | Fixed, places: number): DecimalText {
  const by = typeof divisor === "string" ? parseFixed(divisor) : divisor;
  return fixedText(divide(round(value, SOUND_PLACES), by, places));
}

/** One term of a level's sum. */
export interface Line extends Holding {
  readonly price: DecimalText;
  readonly priceDay?: Day;
  readonly fx: DecimalText;
  readonly value: DecimalText;
  readonly weight: DecimalText;
  /** Each exchange's part in the price, and what was disregarded. Absent for a price from a daily row. */
  readonly pricing?: TradedPrice;
  /** The rules ask for a price from trades or quotes, and a daily row stands in for it. */
  readonly standIn?: true;
  /** The act of discretion behind the price. */
  readonly override?: { readonly id: string; readonly text: string };
}

/** Opens a market value into its terms, largest first. */
export function linesOf(holdings: readonly Holding[], quotes: Quotes): Line[] {
  const total = toDecimal(marketValue(holdings, quotes));
  return holdings
    .map((holding) => {
      const quote = quotes(holding.asset);
      return { holding, quote, value: toDecimal(holdingValue(holding, quote)) };
    })
    .sort((a, b) => b.value.comparedTo(a.value))
    .map(({ holding, quote, value }) => ({
      ...holdingOf(holding),
      price: toDecimal(quote.price).toFixed(),
      priceDay: quote.priceDay,
      fx: toDecimal(quote.fx).toFixed(),
      value: value.toFixed(),
      weight: total.isZero() ? "0" : value.dividedBy(total).toFixed(),
      ...(quote.pricing && { pricing: quote.pricing }),
      ...(quote.standIn && { standIn: true }),
    }));
}
