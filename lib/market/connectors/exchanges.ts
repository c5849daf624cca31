import { MS_PER_DAY } from "../../core/time/day";

// ccxt parses every exchange's trades, but pages few of them: most ignore its `since`. So each exchange that can be
// read has its own way of paging here, in the parameters of its own API, and a test against a mock of that API.

/** What is added to the query of one request. */
export type Query = Readonly<Record<string, string | number>>;

export interface PublicTrade {
  readonly id: string;
  readonly timestamp: number;
  readonly price?: string;
  readonly amount?: string;
  /** As the exchange gave it. */
  readonly info: unknown;
}

/** The oldest trades after a moment come first. */
export interface Forward {
  readonly direction: "forward";
  readonly after: (moment: number) => Query;
  /** The page holds a trade at least, and its oldest comes first. */
  readonly next: (page: readonly PublicTrade[]) => Query;
}

/** The latest trades come first. */
export interface Backward {
  readonly direction: "backward";
  readonly latest: Query;
  /** What reaches further back than the last query, which gave `id` as its lowest. Nothing, at the end of the list. */
  readonly older: (id: string | undefined, last: Query) => Query | undefined;
}

export interface Venue {
  readonly label: string;
  /** Its id in ccxt. */
  readonly client: string;
  readonly options?: object;
  /** How far back it surely lists trades: a little less than it says, because a pull takes time. */
  readonly keptMs: number;
  readonly paging: Forward | Backward;
}

export const lowestId = (trades: readonly PublicTrade[]): string | undefined =>
  trades.reduce<string | undefined>((low, { id }) => (low && BigInt(low) < BigInt(id) ? low : id), undefined);

export const highestId = (trades: readonly PublicTrade[]): string =>
  trades.reduce((high, { id }) => (BigInt(high) > BigInt(id) ? high : id), "0");

const byId = (latest: Query, before: (id: string) => Query): Backward => ({
  direction: "backward",
  latest,
  older: (id) => (id === undefined ? undefined : before(id)),
});

const coinbase = {
  client: "coinbaseexchange",
  keptMs: Infinity,
  paging: byId({ limit: 1000 }, (after) => ({ limit: 1000, after })),
};

const BITSTAMP_WIDER: Record<string, Query | undefined> = { minute: { time: "hour" }, hour: { time: "day" } };
// ccxt puts Kraken's own cursor, in nanoseconds, after the seven fields of a page's last trade.
const KRAKEN_CURSOR = 7;

/** By the name that its trades go on record with. */
export const EXCHANGES: Readonly<Record<string, Venue>> = {
  bitflyer: {
    label: "bitFlyer",
    client: "bitflyer",
    keptMs: 30 * MS_PER_DAY,
    paging: byId({ count: 500 }, (before) => ({ count: 500, before })),
  },
  bitstamp: {
    label: "Bitstamp",
    client: "bitstamp",
    keptMs: MS_PER_DAY - 15 * 60_000,
    paging: { direction: "backward", latest: { time: "minute" }, older: (_, { time }) => BITSTAMP_WIDER[time!] },
  },
  // Coinbase's retail API pages by whole seconds, which a busy market overfills. Its exchange API has the same trades.
  coinbase: { label: "Coinbase", ...coinbase },
  coinbaseexchange: { label: "Coinbase Exchange", ...coinbase },
  gemini: {
    label: "Gemini",
    client: "gemini",
    // ccxt would otherwise scrape Gemini's web site for currencies.
    options: { fetchCurrencies: { webApiEnable: false } },
    keptMs: 6 * MS_PER_DAY,
    paging: {
      direction: "forward",
      after: (timestamp) => ({ limit_trades: 500, timestamp }),
      next: (page) => ({ limit_trades: 500, since_tid: highestId(page) }),
    },
  },
  kraken: {
    label: "Kraken",
    client: "kraken",
    keptMs: Infinity,
    paging: {
      direction: "forward",
      after: (moment) => ({ count: 1000, since: Math.floor(moment / 1000) }),
      next: (page) => ({ count: 1000, since: page.flatMap(({ info }) => (info as string[])[KRAKEN_CURSOR] ?? [])[0]! }),
    },
  },
  okx: {
    label: "OKX",
    client: "okx",
    options: { fetchMarkets: { types: ["spot"] } },
    keptMs: 88 * MS_PER_DAY,
    paging: byId({ limit: 500 }, (after) => ({ method: "publicGetMarketHistoryTrades", limit: 100, after })),
  },
};

export const unknownExchange = (name: unknown): string =>
  `Plumbline cannot read every trade of an exchange called "${String(name)}". It reads ${Object.keys(EXCHANGES).join(", ")}. Send another's trades to a pushed feed, or import them as files.`;
