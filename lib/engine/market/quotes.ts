import { ONE, type Decimal } from "../numbers/decimal";
import { divide, FIXED_ONE, multiply, toFixedPoint, type Fixed } from "../numbers/fixed";
import type { Day } from "../time/day";
import type { Market } from "./market";
import type { Observation } from "./series";

/** How an index reads prices: in which currency, and to how many places. */
export interface PriceTerms {
  readonly currency: string;
  readonly rounding: { readonly price: number; readonly fx: number };
}

/** Units on `through` for each unit held on `after`. */
export function splitFactor(market: Market, asset: string, after: Day, through: Day): Decimal {
  let factor = ONE;
  for (const { event, ratio } of market.eventsOf(asset, after, through)) {
    if (event === "split") factor = factor.times(ratio!);
    if (event === "stock_dividend") factor = factor.times(ONE.plus(ratio!));
  }
  return factor;
}

/** The day's price, or the last one known, restated for any split since so that no level jumps. */
export function priceOn(market: Market, asset: string, day: Day, terms: PriceTerms): Observation | undefined {
  const places = terms.rounding.price;
  const last = market.series(asset).last("price", day, places);
  if (!last || last.day === day) return last;
  const factor = splitFactor(market, asset, last.day, day);
  if (factor === ONE) return last;
  const value = divide(last.value, toFixedPoint(factor), places);
  return value.digits > 0n ? { value, day: last.day } : undefined;
}

/** The day's supply, or the last one above zero, restated for any split since. */
export function supplyOn(market: Market, asset: string, day: Day): Observation | undefined {
  const last = market.series(asset).last("supply", day);
  if (!last || last.day === day) return last;
  const factor = splitFactor(market, asset, last.day, day);
  return factor === ONE ? last : { value: multiply(last.value, toFixedPoint(factor)), day: last.day };
}

/** Units of the index's currency for one of the asset's, at the last rates known. */
export function fxOn(market: Market, asset: string, day: Day, terms: PriceTerms): Fixed | undefined {
  const { currency } = market.asset(asset);
  if (currency === terms.currency) return FIXED_ONE;
  const usd = (code: string): Fixed | undefined =>
    code === "USD" ? FIXED_ONE : market.usdRates(code).last("price", day)?.value;
  const [from, to] = [usd(currency), usd(terms.currency)];
  return from && to && divide(from, to, terms.rounding.fx);
}
