import { Refusal } from "../../core/errors";
import { TICK_MS } from "../../engine/models/holdings/real-time";
import type { Trade } from "../../engine/market/records";
import { isoInstant, type Instant } from "../../core/time/instant";
import type { TradeGap } from "../store/trade-gaps";
import { openExchange } from "./ccxt";
import { positiveDecimal, type Call, type PullResult } from "./connector";
import { EXCHANGES, unknownExchange, type PublicTrade } from "./exchanges";
import { LISTING_MS, readPair, readThrough, type Place } from "./read-pair";
import { PassingFault } from "./retrying";
import { pairsOf, type TermsOf } from "./terms";

export type TradeCursor = Readonly<Record<string, Place>>;

function tradeOf({ timestamp, ...given }: PublicTrade, asset: string, exchange: string): Trade {
  const [price, size] = [positiveDecimal(given.price), positiveDecimal(given.amount)];
  const values = price && size ? { price, size } : { unreadable: "it has no price or size above zero" };
  return { time: isoInstant(timestamp as Instant), asset, exchange, ...values };
}

/**
 * The trades since the last pull, some of them again. A pair that is new is read from `newFrom`. One that fails stays
 * where it was, and the others are kept.
 */
export async function pullExchange(
  call: Call,
  terms: TermsOf<"exchange">,
  cursor: TradeCursor,
  newFrom: number,
): Promise<PullResult<TradeCursor>> {
  const [{ now }, { exchange }, pairs] = [call, terms, pairsOf(terms)];
  if (!Object.hasOwn(EXCHANGES, exchange)) throw new Refusal("not-found", unknownExchange(exchange));
  const venue = EXCHANGES[exchange]!;
  const client = await openExchange(call, venue);
  // A pair that was never read may be a slip. One that was is missed, and closes must not go out as if it were silent.
  const followed = pairs.filter(({ symbol }) => client.has(symbol) || cursor[symbol]);
  const notes = pairs.flatMap((pair) => (followed.includes(pair) ? [] : `${exchange} has no pair ${pair.symbol}.`));
  if (followed.length === 0) throw new Refusal("not-found", notes.join(" "));

  const fresh = { since: Math.max(newFrom, now - venue.keptMs) };
  const places: Record<string, Place> = Object.fromEntries(
    followed.map(({ symbol }) => [symbol, cursor[symbol] ?? fresh]),
  );
  const [trades, gaps, problems] = [[] as Trade[][], [] as TradeGap[], [] as string[]];
  let [isBehind, waitMs] = [false, 0];
  for (const { symbol, asset } of followed) {
    try {
      const read = await readPair((query) => client.trades(symbol, query), venue, places[symbol]!, now);
      places[symbol] = read.place;
      isBehind ||= readThrough(read.place) < now - LISTING_MS;
      trades.push(read.trades.map((trade) => tradeOf(trade, asset, exchange)));
      gaps.push(...read.gaps.map(([from, to]) => ({ exchange, asset, from: from as Instant, to: to as Instant })));
    } catch (error) {
      if (!(error instanceof Refusal) || (error instanceof PassingFault && trades.length === 0)) throw error;
      problems.push(`${symbol}: ${error.message}`);
      if (!(error instanceof PassingFault)) continue;
      // The exchange is down or has had enough, so the other pairs would fare no better.
      [isBehind, waitMs] = [false, error.waitMs ?? 0];
      break;
    }
  }
  if (trades.length === 0) throw new Refusal("unavailable", problems.join(" "));

  const through = Math.min(now - LISTING_MS, ...Object.values(places).map(readThrough)) as Instant;
  // Shortly before each tick, so that the tick has them.
  const nextAt = (isBehind ? now : now + waitMs + TICK_MS - ((now + LISTING_MS) % TICK_MS)) as Instant;
  const problem = problems.join(" ") || undefined;
  return { data: { trades: trades.flat() }, cursor: places, through, nextAt, notes, gaps, problem };
}
