import { Refusal } from "../core/errors";
import type { Market } from "../engine/market/market";
import { later, type Day } from "../core/time/day";

/** The last day with a daily row, a trade or a quote. */
export function lastPriceDay(market: Market): Day {
  const { trades, quotes } = market.records;
  const day = [...trades, ...quotes].reduce(
    (last, { time }) => later(last, time.slice(0, 10) as Day),
    market.lastDay ?? ("" as Day),
  );
  if (!day) throw new Refusal("invalid-input", "The data holds no prices. Expected a file such as prices.csv.");
  return day;
}
