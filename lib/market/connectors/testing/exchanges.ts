import { MS_PER_DAY } from "../../../core/time/day";
import { loadCcxt } from "../ccxt";
import { EXCHANGES } from "../exchanges";
import type { Answer } from "./service";

// The public trades of each exchange, as its own documentation describes them, behind ccxt's proxy.

export type MockTrade = readonly [time: number, price: string, size: string];

interface Listed {
  readonly id: number;
  readonly time: number;
  readonly price: string;
  readonly size: string;
}

interface Request {
  readonly path: string;
  readonly query: URLSearchParams;
  readonly now: number;
  /** Of the coin that is asked for, oldest first. */
  readonly tape: readonly Listed[];
  readonly coin: string;
  /** How many trades a page holds, by the parameter that asks, its default and its most. */
  readonly size: (name: string, usual: number, most: number) => number;
}

const COINS = ["BTC", "ETH"];
const iso = (time: number) => new Date(time).toISOString();
const below = (tape: Request["tape"], id: string | null) => tape.filter((trade) => !id || trade.id < Number(id));
const latest = (tape: Request["tape"], count: number) => tape.slice(-count).reverse();

const MOCKS: Record<string, (request: Request) => unknown> = {
  "api.bitflyer.com"({ path, query, now, tape, size }) {
    if (path === "/v1/getmarkets/usa")
      return COINS.map((coin) => ({ product_code: `${coin}_USD`, market_type: "Spot" }));
    if (path.startsWith("/v1/getmarkets")) return [];
    const kept = below(tape, query.get("before")).filter(({ time }) => time > now - 31 * MS_PER_DAY);
    return latest(kept, size("count", 100, 500)).map(({ id, time, price, size }) => ({
      id,
      side: "BUY",
      price: Number(price),
      size: Number(size),
      exec_date: iso(time).slice(0, -1),
    }));
  },

  "www.bitstamp.net"({ path, query, now, tape }) {
    if (path === "/api/v2/markets/") {
      return COINS.map((coin) => ({
        name: `${coin}/USD`,
        market_symbol: `${coin.toLowerCase()}usd`,
        base_currency: coin,
        base_decimals: 8,
        counter_currency: "USD",
        counter_decimals: 2,
        minimum_order_value: "10",
        trading: "Enabled",
        description: `${coin} / U.S. dollar`,
        market_type: "SPOT",
      }));
    }
    const span = { minute: 60_000, hour: 3_600_000, day: MS_PER_DAY }[query.get("time") ?? "hour"]!;
    return tape
      .filter(({ time }) => time > now - span)
      .reverse()
      .map(({ id, time, price, size }) => ({
        date: String(Math.floor(time / 1000)),
        tid: String(id),
        price,
        amount: size,
        type: "0",
      }));
  },

  "api.exchange.coinbase.com"({ path, query, tape, size }) {
    if (path === "/currencies") return [];
    if (path === "/products")
      return COINS.map((coin) => ({ id: `${coin}-USD`, base_currency: coin, quote_currency: "USD", status: "online" }));
    return latest(below(tape, query.get("after")), size("limit", 100, 1000)).map(({ id, time, price, size }) => ({
      trade_id: id,
      side: "buy",
      price,
      size,
      time: iso(time).replace("Z", "417Z"),
    }));
  },

  "api.gemini.com"({ path, query, now, tape, size }) {
    if (path === "/v1/symbols") return COINS.map((coin) => `${coin.toLowerCase()}usd`);
    const [tid, stamp] = [query.get("since_tid"), query.get("timestamp")];
    return tape
      .filter(({ id, time }) => time > now - 7 * MS_PER_DAY && (tid ? id > Number(tid) : time > Number(stamp)))
      .slice(0, size("limit_trades", 50, 500))
      .reverse()
      .map(({ id, time, price, size }) => ({
        timestamp: Math.floor(time / 1000),
        timestampms: time,
        tid: id,
        price,
        amount: size,
        type: "buy",
      }));
  },

  "api.kraken.com"({ path, query, tape, coin, size }) {
    const names: Record<string, string> = { BTC: "XBT", ETH: "ETH" };
    const asset = (altname: string) => ({ aclass: "currency", altname, decimals: 8, status: "enabled" });
    const pairs = Object.values(names).map((name) => [
      `X${name}ZUSD`,
      { altname: `${name}USD`, wsname: `${name}/USD`, base: `X${name}`, quote: "ZUSD", status: "online" },
    ]);
    // `since` is in seconds, or is the `last` of another page, in nanoseconds.
    const since = BigInt((query.get("since") ?? "0").padEnd(19, "0"));
    const nanoseconds = ({ id, time }: Listed) => BigInt(time) * 1_000_000n + BigInt(id);
    const page = tape.filter((trade) => nanoseconds(trade) > since).slice(0, size("count", 1000, 1000));
    const result = {
      "/0/public/Assets": { XXBT: asset("XBT"), XETH: asset("ETH"), ZUSD: asset("USD") },
      "/0/public/AssetPairs": Object.fromEntries(pairs),
      "/0/public/Trades": {
        [`X${names[coin]}ZUSD`]: page.map(({ id, time, price, size }) => [
          price,
          size,
          (time + 0.4) / 1000,
          "b",
          "m",
          "",
          id,
        ]),
        last: String(page.length > 0 ? nanoseconds(page.at(-1)!) : since),
      },
    }[path];
    return { error: [], result };
  },

  "www.okx.com"({ path, query, now, tape, coin, size }) {
    const instruments = COINS.map((baseCcy) => ({
      instType: "SPOT",
      instId: `${baseCcy}-USD`,
      baseCcy,
      quoteCcy: "USD",
      state: "live",
    }));
    // Only the history pages.
    const kept = below(tape, query.get("after")).filter(({ time }) => time > now - 90 * MS_PER_DAY);
    const page = path.endsWith("/history-trades")
      ? latest(kept, size("limit", 100, 100))
      : latest(tape, size("limit", 100, 500));
    const trades = page.map(({ id, time, price, size }) => ({
      instId: `${coin}-USD`,
      tradeId: String(id),
      px: price,
      sz: size,
      side: "buy",
      ts: String(time),
    }));
    return { code: "0", msg: "", data: path.endsWith("/instruments") ? instruments : trades };
  },
};

/** Every exchange at once, each with BTC/USD and ETH/USD. `largestPage` makes a page smaller than is documented. */
export function exchanges(
  tapes: Partial<Record<string, readonly MockTrade[]>>,
  now: () => number,
  largestPage = Infinity,
) {
  return (proxied: URL): Answer => {
    const { host, pathname: path, searchParams: query, href } = new URL(proxied.searchParams.get("to")!);
    const coin = /eth[-_z]?usd/i.test(href) ? "ETH" : "BTC";
    const tape = (tapes[coin] ?? []).flatMap(([time, price, size], at) =>
      time <= now() ? { id: at + 1, time, price, size } : [],
    );
    const size: Request["size"] = (name, usual, most) => Math.min(Number(query.get(name) ?? usual), most, largestPage);
    return { body: MOCKS[host]!({ path, query, now: now(), tape, coin, size }) };
  };
}

export const lackOfCcxt = () =>
  loadCcxt().then(
    () => undefined,
    (error: Error) => `a package is missing. ${error.message}`,
  );

/** Takes out ccxt's waiting between two calls, and returns what puts it back. */
export async function withoutThrottle() {
  const { exchanges } = await loadCcxt();
  const prototypes = Object.values(EXCHANGES).map(
    ({ client }) => exchanges[client]!.prototype as { throttle?: () => Promise<void> },
  );
  for (const prototype of prototypes) prototype.throttle = async () => {};
  return () => prototypes.forEach((prototype) => delete prototype.throttle);
}
