import { Refusal } from "../../core/errors";
import { ONE } from "../../core/numbers/decimal";
import { compare, divide, FIXED_ONE, multiply, toFixedPoint, type Fixed } from "../../core/numbers/fixed";
import { dayNumber, type Day } from "../../core/time/day";
import type { Treatment } from "../actions/treatment";
import { carry, lastQuoted, splitFactor } from "./carried-price";
import { majorUnitOf, minorPlacesOf, ratesNeeded } from "./currencies";
import type { Market } from "./market";
import type { Observation } from "./series";

export { splitFactor };

/** How an index reads prices: in which currency, and to how many places. */
export interface PriceTerms {
  readonly currency: string;
  readonly rounding: { readonly price: number; readonly fx: number };
  readonly spinOff?: Treatment["spinOff"];
}

/** The day's price, or the last one known as the asset's events have left it. */
export function priceOn(market: Market, asset: string, day: Day, terms: PriceTerms): Observation | undefined {
  const places = terms.rounding.price;
  const last = lastQuoted(market, asset, day, places);
  return last && carry(asset, last, { market, day, places, spinOff: terms.spinOff });
}

/** The last supply above zero, as it was given. A row that only repeats an earlier one has none of its own. */
export function lastSupply(market: Market, asset: string, day: Day): Observation | undefined {
  const series = market.series(asset);
  const last = series.last("supply", day);
  if (!last || !market.hasEvents(asset) || !series.isIdleOn(dayNumber(last.day))) return last;
  const quoted = lastQuoted(market, asset, last.day);
  const before = quoted && series.last("supply", quoted.day);
  return before && compare(before.value, last.value) === 0 ? before : last;
}

/** The day's supply, or the last one above zero, restated for any split since. */
export function supplyOn(market: Market, asset: string, day: Day): Observation | undefined {
  const last = lastSupply(market, asset, day);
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

/** `what` names that which cannot be valued without the rate. */
export function noRate(market: Market, asset: string, day: Day, terms: PriceTerms, what = asset): Refusal {
  const { currency } = market.asset(asset);
  const missing = ratesNeeded(currency, terms.currency).filter((code) => !market.usdRates(code).last("price", day));
  return new Refusal(
    "invalid-input",
    missing.length > 0
      ? `${what} is priced in ${currency}, and the fx files have no rate from that to ${terms.currency} by ${day}. Give the ${missing.map(majorUnitOf).join(" and ")} rates in a file such as fx.csv.`
      : `${what} is priced in ${currency}, whose rate to ${terms.currency} on ${day} is 0 at the ${terms.rounding.fx} places of rounding.fx.`,
  );
}
