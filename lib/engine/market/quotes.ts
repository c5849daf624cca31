import { ONE, type Decimal } from "../numbers/decimal";
import { divide, FIXED_ONE, multiply, toFixedPoint, type Fixed } from "../numbers/fixed";
import type { Day } from "../time/day";
import { majorUnitOf, minorPlacesOf } from "./currencies";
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
  const between = (from: string, to: string): Fixed | undefined => {
    const [source, target] = from === to ? [FIXED_ONE, FIXED_ONE] : [usd(from), usd(to)];
    return source && target && divide(source, target, terms.rounding.fx);
  };
  // It is the pound's rate that is rounded, so that a price in pence is worth exactly what it is in pounds.
  const rate = between(majorUnitOf(currency), majorUnitOf(terms.currency));
  if (!rate) return between(currency, terms.currency);
  const power = minorPlacesOf(terms.currency) - minorPlacesOf(currency);
  return power === 0 ? rate : multiply(rate, toFixedPoint(ONE.times(`1e${power}`)));
}
