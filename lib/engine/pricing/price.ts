import { getOrAdd } from "../../core/collections";
import { isSplit } from "../actions/terms";
import type { Market } from "../market/market";
import type { Micros } from "../market/tape";
import type { DecimalText } from "../../core/numbers/decimal";
import { fixedText, round } from "../../core/numbers/fixed";
import { addDays, dayNumber, earlier, type Day } from "../../core/time/day";
import { instantAt, isoInstant, utcDay, type Instant, type WallTime } from "../../core/time/instant";
import { inOrder, partsOf, type PricingResult, type PriceExplanation } from "./explanation";
import { priceFromQuotes } from "./from-quotes";
import { priceFromTrades } from "./from-trades";
import { HOUR, type Moment } from "./moment";
import { LOOKBACK_HOURS, type OtcRule, type PricingRule, type TradeRule } from "./pricing-rule";

export interface TradedPrice extends PriceExplanation {
  readonly price: DecimalText;
}

const startOf = (day: Day): Micros => dayNumber(day) * 24 * HOUR;

function momentOf(market: Market, asset: string, instant: Instant, day: Day, freshFrom: Micros): Moment {
  const at = instant * 1000;
  // What was traded before a split is in other units, and would make every later trade an outlier.
  const splits = market
    .eventsOf(asset, addDays(day, -3), day)
    .filter((one) => isSplit(one) && one.event !== "stock_dividend");
  return { at, from: Math.max(at - LOOKBACK_HOURS * HOUR, ...splits.map(({ date }) => startOf(date))), freshFrom };
}

function find(market: Market, asset: string, rule: TradeRule | OtcRule, moment: Moment): [PricingResult, boolean] {
  const { from, at } = moment;
  if (rule.method === "otc") return [priceFromQuotes(market.quotes.between(asset, from, at), rule, moment), false];
  const trades = market.trades.between(asset, from, at);
  const first = priceFromTrades(trades, rule, moment, rule.exchanges);
  if (first.price || !rule.exchanges || !rule.fallBack) return [first, false];
  const all = priceFromTrades(trades, rule, moment, undefined);
  const neverSeen = first.disregarded.filter(({ source }) => !trades.some(({ tick }) => tick.exchange === source));
  return [{ ...all, disregarded: [...all.disregarded, ...neverSeen] }, true];
}

function explain(
  market: Market,
  asset: string,
  rule: TradeRule | OtcRule,
  moment: Moment,
  places: number,
): PriceExplanation {
  const [{ price, contributions, disregarded }, fellBack] = find(market, asset, rule, moment);
  const rounded = price && round(price, places);
  return {
    method: rule.method,
    time: isoInstant((moment.at / 1000) as Instant),
    // A price that rounds to zero is no price.
    ...(rounded && rounded.digits > 0n && { price: fixedText(rounded) }),
    fellBack,
    parts: partsOf(contributions),
    disregarded: inOrder(disregarded),
  };
}

/** An asset's price at any moment, to `places`, with all that went into it and all that did not. */
export function priceAt(
  market: Market,
  asset: string,
  rule: TradeRule | OtcRule,
  at: Instant,
  places: number,
): PriceExplanation {
  return explain(market, asset, rule, momentOf(market, asset, at, utcDay(at), -Infinity), places);
}

// A close is asked for by every index that holds the asset, several times each.
const closes = new WeakMap<Market, Map<string, TradedPrice | undefined>>();

/**
 * An asset's closing price on `day`. There is none under the daily method, or where no trade or quote of
 * that day counts: the daily row then stands in. An asset with no trades or quotes at all costs one look-up.
 */
export function closingPrice(
  market: Market,
  asset: string,
  rule: PricingRule,
  day: Day,
  close: WallTime,
  places: number,
): TradedPrice | undefined {
  if (rule.method === "daily" || !(rule.method === "otc" ? market.quotes : market.trades).has(asset)) return undefined;
  const key = JSON.stringify([asset, day, close.time, close.zone, places, { ...rule, cites: "" }]);
  const known = closes.get(market) ?? new Map<string, TradedPrice | undefined>();
  closes.set(market, known);
  return getOrAdd(known, key, () => {
    const at = instantAt(day, close);
    // Days are UTC's, as in daily rows. A close at midnight, or early in the east, ends the UTC day before.
    const freshFrom = startOf(earlier(day, utcDay((at - 1) as Instant)));
    const { price, ...rest } = explain(market, asset, rule, momentOf(market, asset, at, day, freshFrom), places);
    return price ? { ...rest, price } : undefined;
  });
}
