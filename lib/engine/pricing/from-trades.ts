import { groupBy } from "../../core/collections";
import type { Trade } from "../market/records";
import { microsOf, type Micros, type Timed } from "../market/tape";
import { parseFixed } from "../../core/numbers/fixed";
import { formatNumber, plural } from "../../core/numbers/format";
import { Book, type Fill } from "./book";
import { excludedExchanges } from "./exclusion";
import { plain, total, weightedMean, type Contribution, type Disregarded, type PricingResult } from "./explanation";
import { HOUR, MINUTE, type Moment } from "./moment";
import { findOutliers } from "./outliers";
import type { TradeRule } from "./pricing-rule";

type Fault = Pick<Disregarded, "reason" | "text">;

const terms = ({ size, price }: Fill): string => `${formatNumber(plain(size))} at ${formatNumber(plain(price))}`;

/** "2021-02-24 17:00:00.06 UTC": a trade can be late by less than a second. */
const readable = (time: string): string => time.replace("T", " ").replace(/\.?0*Z$/, " UTC");

function inspect({ at, tick }: Timed<Trade>, close: Micros): Fill | Fault {
  const { time, exchange, price, size, received, unreadable } = tick;
  if (unreadable || !price || !size)
    return { reason: "unreadable", text: `The trade cannot be read: ${unreadable ?? "it lacks a price or a size"}.` };
  const fill = { at, time, exchange, price: parseFixed(price), size: parseFixed(size) };
  if (fill.price.digits <= 0n || fill.size.digits <= 0n)
    return { reason: "not-positive", text: `A trade of ${terms(fill)} has no size or no price above zero.` };
  if (received && microsOf(received) > close)
    return {
      reason: "late",
      text: `A trade of ${terms(fill)} was received at ${readable(received)}, after the close.`,
    };
  return fill;
}

function aggregate(fills: readonly Fill[], rule: TradeRule, at: Micros): Omit<PricingResult, "disregarded"> {
  const book = new Book(rule);
  for (const fill of fills) book.add(fill);
  const contributions = book.standings(at).map(({ last, price, weight, trades, size, staleness }) => ({
    source: last.exchange,
    price,
    weight,
    time: last.time,
    trades,
    size: plain(size),
    staleness: plain(staleness),
  }));
  return { price: weightedMean(contributions), contributions };
}

function vwap(fills: readonly Fill[]): Omit<PricingResult, "disregarded"> {
  const mean = (some: readonly Fill[]): PricingResult["price"] =>
    weightedMean(some.map(({ price, size }) => ({ price, weight: size })));
  const contributions = [...groupBy(fills, ({ exchange }) => exchange)].map(([source, own]): Contribution => {
    const weight = total(own.map(({ size }) => size));
    return { source, price: mean(own)!, weight, time: own.at(-1)!.time, trades: own.length, size: plain(weight) };
  });
  return { price: mean(fills), contributions };
}

/** The aggregate price or the VWAP of `trades`, on the `named` exchanges or else on all. */
export function priceFromTrades(
  trades: readonly Timed<Trade>[],
  rule: TradeRule,
  { at, freshFrom }: Moment,
  named: readonly string[] | undefined,
): PricingResult {
  const inVolumeWindow = (time: Micros): boolean => time > at - rule.volumeHours * HOUR;
  const [inWindow, span] =
    rule.method === "vwap"
      ? [(time: Micros) => time >= at - rule.windowMinutes * MINUTE && time < at, plural(rule.windowMinutes, "minute")]
      : [inVolumeWindow, plural(rule.volumeHours, "hour")];

  const known = new Set(named);
  const disregarded: Disregarded[] = [];
  const sound: Fill[] = [];
  for (const trade of trades) {
    const { exchange, time } = trade.tick;
    if (named && !known.has(exchange)) continue;
    known.add(exchange);
    const found = inspect(trade, at);
    if ("price" in found) sound.push(found);
    else if (inWindow(trade.at)) disregarded.push({ ...found, source: exchange, time });
  }

  const feeding = new Set(sound.filter((fill) => inVolumeWindow(fill.at)).map(({ exchange }) => exchange));
  const outliers = findOutliers(feeding.size > 2 ? sound : [], rule);
  for (const [fill, before] of outliers) {
    const text = `A trade of ${terms(fill)} is more than a factor of ${rule.outlierFactor} from the aggregate price before it, ${formatNumber(plain(before, 18))}.`;
    if (inWindow(fill.at)) disregarded.push({ reason: "outlier", source: fill.exchange, time: fill.time, text });
  }

  const kept = sound.filter((fill) => inWindow(fill.at) && !outliers.has(fill));
  for (const { exchange } of kept) known.delete(exchange);
  for (const source of known)
    disregarded.push({ reason: "silent", source, text: `It has no trade that counts in the last ${span}.` });

  const excluded = rule.exclusion ? excludedExchanges(kept, rule.exclusion) : [];
  disregarded.push(...excluded);
  const counted = kept.filter(({ exchange }) => !excluded.some(({ source }) => source === exchange));
  if (!counted.some((fill) => fill.at >= freshFrom)) return { contributions: [], disregarded };
  return { ...(rule.method === "vwap" ? vwap(counted) : aggregate(counted, rule, at)), disregarded };
}
