import type { OtcQuote, Trade } from "../../engine/market/records";
import type { Series } from "../../engine/market/series";
import { addDays, type Day } from "../../core/time/day";
import { priceText } from "./arithmetic";
import { daysFrom } from "./paths";
import { Random } from "./random";
import { priceOn } from "./records";

/** Three weeks either side of the as-of date. On other days the daily rows stand in. */
const DAYS = daysFrom("2025-06-04", "2025-07-16");
/** In summer: 16:00 and 17:00 in Berlin, 17:00 GMT, and 16:00 in New York. */
const CLOSING_HOURS_UTC = [14, 15, 17, 20];
/** The hour whose price is the daily row's. */
const DAILY_HOUR_UTC = 17;
/** Each source is heard once in each of these spans of minutes before a close. */
const SPANS = [
  [58, 30],
  [30, 8],
  [7, 0.1],
] as const;

// The guides name the first two exchanges and the platforms. The other exchanges are invented, as is every figure.
const USUAL_TRADE_IN_USD = { bitstamp: 60_000, itbit: 25_000, northquay: 120_000, tidemark: 40_000 };
const PLATFORMS = ["circle", "cumberland", "genesis"];

const SILENT: Readonly<Record<string, readonly string[]>> = {
  // The Select indices fall back on the other exchanges.
  "2025-06-14": ["bitstamp", "itbit"],
  "2025-06-24": ["itbit", "genesis"],
  "2025-07-02": ["tidemark"],
};
/** The days on which each close sees a late trade, an outlier and one that is not a number. */
const FAULTY = ["2025-06-24", "2025-06-27"];

const timeOf = (day: Day, hour: number, minutesBefore: number): string =>
  new Date(Date.parse(day) + Math.round((hour * 60 - minutesBefore) * 60_000)).toISOString();

/** An asset's trades and OTC quotes in the hour before each close, around the prices of its daily rows. */
export function ticksOf(asset: string, series: Series): { trades: Trade[]; quotes: OtcQuote[] } {
  const random = new Random(`${asset} ticks`);
  const [trades, quotes]: [Trade[], OtcQuote[]] = [[], []];
  for (const day of DAYS) {
    for (const hour of CLOSING_HOURS_UTC) {
      const daily = priceOn(series, day);
      const neighbour = priceOn(series, addDays(day, Math.sign(hour - DAILY_HOUR_UTC)));
      const fair = daily + ((neighbour - daily) * Math.abs(hour - DAILY_HOUR_UTC)) / 24;
      const isHeard = (source: string): boolean => !SILENT[day]?.includes(source);
      const draw = ([from, to]: readonly [number, number]): { time: string; price: number } => ({
        time: timeOf(day, hour, random.between(from, to)),
        price: fair * (1 + 0.0004 * random.bell()),
      });

      for (const [exchange, usual] of Object.entries(USUAL_TRADE_IN_USD)) {
        for (const { time, price } of isHeard(exchange) ? SPANS.map(draw) : []) {
          const size = ((usual * random.between(0.2, 1.8)) / price).toFixed(4);
          trades.push({ time, asset, exchange, price: priceText(price), size });
        }
      }
      for (const platform of PLATFORMS.filter(isHeard)) {
        const { time, price } = draw(SPANS[2]);
        quotes.push({ time, asset, platform, bid: priceText(price * 0.999), ask: priceText(price * 1.001) });
      }
      if (FAULTY.includes(day)) trades.push(...faultyTrades(asset, day, hour, fair));
    }
  }
  return { trades, quotes };
}

function faultyTrades(asset: string, day: Day, hour: number, fair: number): Trade[] {
  const trade = (exchange: string, minutesBefore: number): Trade => ({
    time: timeOf(day, hour, minutesBefore),
    asset,
    exchange,
    size: "0.5",
  });
  return [
    { ...trade("bitstamp", 0.05), price: priceText(fair * 1.002), received: timeOf(day, hour, -2) },
    { ...trade("tidemark", 0.05), price: priceText(fair * 10) },
    { ...trade("northquay", 3), unreadable: 'price is "n/a"' },
  ];
}
