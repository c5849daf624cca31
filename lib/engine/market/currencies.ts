import { Decimal, ONE } from "../numbers/decimal";
import { toDecimal } from "../numbers/fixed";
import type { Day } from "../time/day";
import type { Market } from "./market";

/** The hundredths in which some exchanges quote, each with its currency. */
export const MINOR_UNITS: Readonly<Record<string, string>> = { GBX: "GBP", ZAC: "ZAR", ILA: "ILS", USX: "USD" };
const HUNDREDTH = new Decimal("0.01");

export const majorUnitOf = (currency: string): string => MINOR_UNITS[currency] ?? currency;
const sizeOf = (currency: string): Decimal => (MINOR_UNITS[currency] ? HUNDREDTH : ONE);

/** Units of `to` for one of `from`, at the last rates known on a day. Pence and pounds need no rate. */
export function exchangeRate(market: Market, from: string, to: string, day: Day): Decimal | undefined {
  if (majorUnitOf(from) === majorUnitOf(to)) return sizeOf(from).dividedBy(sizeOf(to));
  const usd = (code: string): Decimal | undefined => {
    if (code === "USD") return ONE;
    const given = market.usdRates(code).last("price", day);
    return given ? toDecimal(given.value) : MINOR_UNITS[code] ? usd(majorUnitOf(code))?.times(HUNDREDTH) : undefined;
  };
  const [source, target] = [usd(from), usd(to)];
  return source && target && source.dividedBy(target);
}
