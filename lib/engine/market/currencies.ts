import { Decimal } from "../../core/numbers/decimal";
import { toDecimal } from "../../core/numbers/fixed";
import type { Day } from "../../core/time/day";
import type { Series } from "./series";

/** The fractions in which some exchanges quote, each with its currency and the decimal places that it stands for. */
export const MINOR_UNITS: Readonly<Record<string, { readonly of: string; readonly places: number }>> = {
  GBX: { of: "GBP", places: 2 },
  ZAC: { of: "ZAR", places: 2 },
  ILA: { of: "ILS", places: 2 },
  USX: { of: "USD", places: 2 },
  EUX: { of: "EUR", places: 2 },
  KWF: { of: "KWD", places: 3 },
};

export const majorUnitOf = (currency: string): string => MINOR_UNITS[currency]?.of ?? currency;
export const minorPlacesOf = (currency: string): number => MINOR_UNITS[currency]?.places ?? 0;

/** The currencies whose rates it takes to convert `from` to `to`. Rates are against the dollar, so it needs none. */
export function ratesNeeded(from: string, to: string): string[] {
  return majorUnitOf(from) === majorUnitOf(to) ? [] : [from, to].filter((code) => majorUnitOf(code) !== "USD");
}

/** Units of `to` for one of `from`, at the last rates known on a day. Pence and pounds need no rate. */
export function exchangeRate(
  market: { usdRates(currency: string): Series },
  from: string,
  to: string,
  day: Day,
): Decimal | undefined {
  const needed = ratesNeeded(from, to);
  const valueOf = (code: string): Decimal | undefined => {
    if (!needed.includes(code)) return new Decimal(`1e-${minorPlacesOf(code)}`);
    const given = market.usdRates(code).last("price", day);
    return given && toDecimal(given.value);
  };
  const [source, target] = [valueOf(from), valueOf(to)];
  return source && target && source.dividedBy(target);
}
