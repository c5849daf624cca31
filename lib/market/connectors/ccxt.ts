import { Refusal } from "../../core/errors";
import type { Call } from "./connector";
import type { PublicTrade, Query, Venue } from "./exchanges";
import { excerpt, PassingFault, retrying } from "./retrying";

// The part of ccxt that is used. Its own types cannot be imported, because it may not be installed.

interface Client {
  loadMarkets(reload?: boolean): Promise<Record<string, unknown>>;
  fetchTrades(symbol: string, since: undefined, limit: undefined, query: Query): Promise<Partial<PublicTrade>[]>;
}

type ErrorClass = new (message: string) => Error;
interface Library extends Record<"OperationFailed" | "DDoSProtection" | "RateLimitExceeded", ErrorClass> {
  readonly exchanges: Readonly<Record<string, new (options: object) => Client>>;
}

export interface Exchange {
  has(symbol: string): boolean;
  /** One page, oldest first. */
  trades(symbol: string, query: Query): Promise<PublicTrade[]>;
}

const RATE_LIMIT_WAIT_MS = 10_000;

/** The name is a variable, so that no bundler follows it. */
export async function loadCcxt(name = "ccxt"): Promise<Library> {
  try {
    return (await import(/* webpackIgnore: true */ name)) as Library;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ERR_MODULE_NOT_FOUND") throw error;
    throw new Refusal(
      "unavailable",
      "Reading an exchange needs ccxt, an optional dependency that is not installed. Run npm install --include=optional, and restart.",
    );
  }
}

const hasPlace = (trade: Partial<PublicTrade>): trade is PublicTrade =>
  Number.isFinite(trade.timestamp) && /^\d+$/.test(trade.id ?? "");

// A client remembers the exchange's markets, and spaces its calls to the exchange's rate limit.
const clients = new Map<string, Client>();

export async function openExchange(call: Call, { client: id, options = {} }: Venue): Promise<Exchange> {
  const ccxt = await loadCcxt();
  const proxyUrl = call.settings.PLUMBLINE_EXCHANGE_PROXY;
  const key = `${id} ${proxyUrl}`;
  const client =
    clients.get(key) ?? new ccxt.exchanges[id]!({ number: String, enableRateLimit: true, proxyUrl, options });

  const ask = <Result>(question: () => Promise<Result>): Promise<Result> =>
    retrying(call, () =>
      question().catch((error: Error) => {
        const said = proxyUrl ? error.message.replaceAll(proxyUrl, "") : error.message;
        const message = `The exchange failed with ${error.name}: ${excerpt(said)}.`;
        const isLimit = [ccxt.DDoSProtection, ccxt.RateLimitExceeded].some((kind) => error instanceof kind);
        if (!(error instanceof ccxt.OperationFailed)) throw new Refusal("unavailable", message);
        throw new PassingFault(message, isLimit ? RATE_LIMIT_WAIT_MS : undefined);
      }),
    );
  // ccxt would otherwise go on giving the failure of its first attempt.
  const markets = await ask(() => client.loadMarkets(!clients.has(key)));
  clients.set(key, client);
  return {
    has: (symbol) => Object.hasOwn(markets, symbol),
    async trades(symbol, query) {
      // Given its own `since` or `limit`, ccxt would cut the page, and hide how far back the exchange went.
      const page = await ask(() => client.fetchTrades(symbol, undefined, undefined, query));
      if (page.every(hasPlace)) return page;
      throw new Refusal("unavailable", "The exchange gave a trade without a time or a number.");
    },
  };
}
