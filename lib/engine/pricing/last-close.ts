import { carry, lastQuoted } from "../market/carried-price";
import type { Market } from "../market/market";
import type { PriceTerms } from "../market/quotes";
import type { Observation } from "../market/series";
import { parseFixed } from "../../core/numbers/fixed";
import { closingPrice, type TradedPrice } from "./price";
import { addDays, earlier, type Day } from "../../core/time/day";
import { instantAt, noonUtc, utcDay, type Instant } from "../../core/time/instant";
import type { CloseRule } from "./close-rule";

export interface CloseTerms extends PriceTerms {
  readonly close: CloseRule;
}

export interface LastClose extends Observation {
  /** Absent for a price from a daily row. */
  readonly pricing?: TradedPrice;
}

const tapeFor = (market: Market, { pricing }: CloseRule): Market["quotes" | "trades"] =>
  pricing.method === "otc" ? market.quotes : market.trades;

/** Whether the rules ask for a price from trades or quotes, and the market has some of the asset. */
export const hasTicks = (market: Market, asset: string, { close }: CloseTerms): boolean =>
  close.pricing.method !== "daily" && tapeFor(market, close).has(asset);

/** The index's price for an asset: from the day's trades or quotes, else its daily row, else the latest of either. */
export function lastClose(market: Market, asset: string, day: Day, terms: CloseTerms): LastClose | undefined {
  const places = terms.rounding.price;
  const daily = lastQuoted(market, asset, day, places);
  const last = hasTicks(market, asset, terms) ? lastTraded(market, asset, day, terms, daily) : daily;
  return last && carry(asset, last, { market, day, places, spinOff: terms.spinOff });
}

function lastTraded(
  market: Market,
  asset: string,
  day: Day,
  terms: CloseTerms,
  daily: Observation | undefined,
): LastClose | undefined {
  const { close } = terms;
  const places = terms.rounding.price;
  const traded = (on: Day): LastClose | undefined => {
    if (market.priceOverride(asset, on)) return undefined;
    const pricing = closingPrice(market, asset, close.pricing, on, close, places);
    return pricing && { value: parseFixed(pricing.price), day: on, pricing };
  };
  const today = traded(day);
  if (today || daily?.day === day) return today ?? daily;

  const since = daily ? noonUtc(addDays(daily.day, -2)) * 1000 : -Infinity;
  const ticks = tapeFor(market, close).between(asset, since, instantAt(day, close) * 1000);
  if (ticks.length === 0) return daily;
  const dayOfTick = (at: number): Day => utcDay((ticks.at(at)!.at / 1000) as Instant);
  const oldest = daily?.day ?? dayOfTick(0);
  for (let on = earlier(day, addDays(dayOfTick(-1), 1)); on >= oldest; on = addDays(on, -1)) {
    const found = traded(on);
    if (found) return found;
  }
  return daily;
}
