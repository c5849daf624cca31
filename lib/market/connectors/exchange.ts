import { Refusal } from "../../engine/errors";
import { TICK_MS } from "../../engine/levels/real-time";
import type { Trade } from "../../engine/market/records";
import { formatInstant, isoInstant, type Instant } from "../../engine/time/instant";
import { openExchange, type Exchange, type PublicTrade } from "./ccxt";
import { positiveDecimal, type Call, type Harvest } from "./connector";
import { pairsOf, type TermsOf } from "./terms";

const PAGES_A_PULL = 30;
// An exchange takes a moment to list a trade.
const LISTING_MS = 5000;
// With no later trade for this long, the silence may be the paging's and not the market's.
const QUIET_MS = 60_000;
const HOUR_MS = 3_600_000;

interface Place {
  /** Every trade before this moment has been read. */
  readonly since: number;
  /** There was a trade at that very moment, which the next page must start with. */
  readonly isOnTrade?: boolean;
}
export type TradeCursor = Readonly<Record<string, Place>>;

interface Reading {
  readonly trades: PublicTrade[];
  readonly place: Place;
  readonly isDone: boolean;
  readonly gaps: [from: number, to: number][];
}

/** Pages forward by time. A page may end amid the trades of one moment, so the next reads that moment again. */
async function readPair(exchange: Exchange, symbol: string, start: Place, now: number): Promise<Reading> {
  const gaps: Reading["gaps"] = [];
  let [trades, place, hasStepped] = [[] as PublicTrade[], start, false];
  for (let count = 0; count < PAGES_A_PULL; count++) {
    const { since, isOnTrade } = place;
    const page = (await exchange.trades(symbol, since)).filter(({ timestamp = -1 }) => timestamp >= since);
    const [first, last = since] = [page[0]?.timestamp, page.at(-1)?.timestamp];
    if (first !== undefined) {
      if (isOnTrade && first > since) gaps.push([since, first]);
      trades = [...trades.filter(({ timestamp }) => timestamp! < first), ...page];
      place = { since: last, isOnTrade: true };
    }
    if (last >= now - LISTING_MS || (last === since && now - since < QUIET_MS))
      return { trades, place, gaps, isDone: true };
    if (last > since) hasStepped = false;
    else {
      // Some exchanges page by the second, and some look no further than an hour ahead.
      const next = hasStepped ? since + HOUR_MS : since - (since % 1000) + 1000;
      if (next > now - QUIET_MS) return { trades, place, gaps, isDone: true };
      [place, hasStepped] = [{ since: next }, true];
    }
  }
  return { trades, place, gaps, isDone: false };
}

/** The trades since the last pull, some of them again. A pair that is new is read from `newFrom`. */
export async function pullExchange(
  call: Call,
  terms: TermsOf<"exchange">,
  cursor: TradeCursor,
  newFrom: number,
): Promise<Harvest<TradeCursor>> {
  const [{ now }, exchange, pairs] = [call, await openExchange(call, terms.exchange), pairsOf(terms)];
  const listed = pairs.filter(({ symbol }) => exchange.has(symbol));
  const notes = pairs.flatMap((pair) => (listed.includes(pair) ? [] : `${terms.exchange} has no pair ${pair.symbol}.`));
  if (listed.length === 0) throw new Refusal("not-found", notes.join(" "));

  const [trades, places] = [[] as Trade[], {} as Record<string, Place>];
  let through = now - LISTING_MS;
  for (const { symbol, asset } of listed) {
    const read = await readPair(exchange, symbol, cursor[symbol] ?? { since: newFrom }, now);
    places[symbol] = read.place;
    if (!read.isDone) through = Math.min(through, read.place.since - 1);
    for (const gap of read.gaps) {
      const [from, to] = gap.map((moment) => formatInstant(moment as Instant));
      notes.push(
        `${terms.exchange} no longer gives the ${symbol} trades from ${from} to ${to}. Import them as a file.`,
      );
    }
    for (const trade of read.trades) {
      const [price, size] = [positiveDecimal(trade.price), positiveDecimal(trade.amount)];
      const values = price && size ? { price, size } : { unreadable: "it has no price or size above zero" };
      trades.push({ time: isoInstant(trade.timestamp as Instant), asset, exchange: terms.exchange, ...values });
    }
  }
  // Shortly before each tick, so that the tick has them.
  const nextAt = through < now - LISTING_MS ? now : now + TICK_MS - ((now + LISTING_MS) % TICK_MS);
  return { data: { trades }, cursor: places, through: through as Instant, nextAt: nextAt as Instant, notes };
}
