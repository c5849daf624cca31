import { Refusal } from "../../engine/errors";
import type { Asset, Fact } from "../../engine/market/records";
import { addDays, daysBetween, type Day } from "../../engine/time/day";
import { startOfDay, utcDay, type Instant } from "../../engine/time/instant";
import type { DailyRow } from "../store/save-batch";
import { CoinGeckoApi, type Coin } from "./coingecko-api";
import { assetIdFor, NAMED_COINS } from "./coingecko-assets";
import type { Call, Harvest } from "./connector";
import { assignmentsIn, FREE_HISTORY_DAYS, rowsDueAt, type TermsOf } from "./terms";

const ASK_AGAIN_MS = 10 * 60_000;
const LARGEST_CATEGORY = 1000;
/** CoinGecko's categories, and the facts that they stand for. */
const CATEGORIES = { stablecoins: "pegged", "fiat-backed-stablecoin": "fiat_backed" };

/** Each coin that was ever pulled, by CoinGecko's id. */
export type CoinCursor = Readonly<Record<string, { readonly asset: string; readonly through?: Day }>>;

/** What the installation already has. */
export interface OnRecord {
  readonly assets: readonly Asset[];
  readonly lastRows: ReadonlyMap<string, Day>;
}

interface Followed {
  readonly id: string;
  readonly asset: string;
  readonly through?: Day;
  /** Of a coin that is new to the installation. */
  readonly name?: string;
}

/** The largest coins, largest first; then those that are named, and those that were ever followed. */
async function coinsToFollow(
  api: CoinGeckoApi,
  terms: TermsOf<"coingecko">,
  cursor: CoinCursor,
  { assets, lastRows }: OnRecord,
  notes: string[],
): Promise<Followed[]> {
  const largest = await api.largest(terms.coins);
  if (!largest?.length) throw new Refusal("unavailable", "CoinGecko lists no coins.");
  const stated = new Map(assignmentsIn(terms.assets) as [string, string][]);
  const named = new Map([...NAMED_COINS.filter(([, asset]) => ![...stated.values()].includes(asset)), ...stated]);
  const missing = [...named.keys()].filter((id) => !cursor[id] && !largest.some((coin) => coin.id === id));
  const more = missing.length > 0 ? await api.largest(missing.length, { ids: missing.join() }) : [];
  const listed = new Map<string, Coin>([...largest, ...(more ?? [])].map((coin) => [coin.id, coin]));
  for (const id of stated.keys()) if (!listed.has(id) && !cursor[id]) notes.push(`CoinGecko lists no coin ${id}.`);

  const described = new Map(assets.map((one) => [one.asset, one]));
  const onRecord = (asset: string): Asset | undefined =>
    described.get(asset) ??
    (lastRows.has(asset) ? { asset, name: asset, class: "crypto", currency: "USD" } : undefined);
  const taken = new Set([...named.values(), ...Object.values(cursor).map(({ asset }) => asset)]);
  const followed: Followed[] = [];
  for (const id of new Set([...listed.keys(), ...Object.keys(cursor)])) {
    const coin = listed.get(id);
    const asset = stated.get(id) ?? cursor[id]?.asset ?? named.get(id) ?? assetIdFor(coin!, taken, onRecord);
    if (!asset) {
      const ticker = coin!.symbol.toUpperCase();
      notes.push(
        `${coin!.name} is left out, because ${ticker} is on record as ${onRecord(ticker)!.name}. In the feed's settings, write ${id}=${ticker} if they are one coin, or else give it an id of its own.`,
      );
    } else if (!stated.has(id) && [...stated.values()].includes(asset)) {
      notes.push(`${id} is no longer pulled, because ${asset} is now another coin's id.`);
    } else {
      taken.add(asset);
      // History that came from elsewhere is left as it is.
      const through = cursor[id]?.asset === asset ? cursor[id].through : lastRows.get(asset);
      followed.push({ id, asset, through, name: onRecord(asset) ? undefined : coin?.name });
    }
  }
  return followed;
}

async function categoryFacts(
  api: CoinGeckoApi,
  firstRows: ReadonlyMap<string, DailyRow>,
  notes: string[],
): Promise<Fact[]> {
  const facts: Fact[] = [];
  for (const [category, fact] of firstRows.size > 0 ? Object.entries(CATEGORIES) : []) {
    const members = await api.largest(LARGEST_CATEGORY, { category });
    if (!members?.length) notes.push(`CoinGecko has no category ${category}, so the fact ${fact} is yours to give.`);
    for (const { id } of members ?? []) {
      const first = firstRows.get(id);
      if (first) facts.push({ date: first.day, asset: first.asset, fact, value: "true" });
    }
  }
  return facts;
}

/** Every close that is due and not yet pulled. They come all together, or an index would close on half a day. */
export async function pullCoinGecko(
  call: Call,
  terms: TermsOf<"coingecko">,
  cursor: CoinCursor,
  onRecord: OnRecord,
): Promise<Harvest<CoinCursor>> {
  const [api, today, notes] = [new CoinGeckoApi(call, terms.plan), utcDay(call.now), [] as string[]];
  const due = addDays(today, rowsDueAt(terms, addDays(today, -1)) <= call.now ? -1 : -2);
  const coins = await coinsToFollow(api, terms, cursor, onRecord, notes);
  const reach = terms.plan === "paid" ? Infinity : FREE_HISTORY_DAYS;

  const pulled = new Map<Followed, DailyRow[]>();
  let through = due;
  for (const coin of coins) {
    const { id, asset } = coin;
    if (!coin.through || coin.through < through) {
      const days = Math.min(reach, coin.through ? daysBetween(coin.through, today) : terms.historyDays);
      const history = await api.history(id, days);
      if (!history) notes.push(`CoinGecko no longer has ${id}, so ${asset} gets no more prices.`);
      const rows = (history ?? []).filter(({ day }) => day > (coin.through ?? "") && day <= through);
      pulled.set(
        coin,
        rows.map((row) => ({ asset, ...row })),
      );
      // Until the largest coin has a day, it is too early to spend calls on the others.
      if (coin === coins[0]) {
        const reached = rows.at(-1)?.day ?? coin.through;
        if (!reached) throw new Refusal("unavailable", `CoinGecko has no daily prices for ${id}.`);
        through = reached;
      }
    }
    call.onStep?.(coins.length);
  }

  const lastDayOf = (coin: Followed): Day | undefined => pulled.get(coin)?.at(-1)?.day ?? coin.through;
  const newcomers = coins.filter((coin) => coin.name !== undefined && pulled.get(coin)?.length);
  const facts = await categoryFacts(api, new Map(newcomers.map((coin) => [coin.id, pulled.get(coin)![0]!])), notes);
  const behind = coins.filter((coin) => lastDayOf(coin) === addDays(through, -1));
  if (behind.length > 0)
    notes.push(`There is no row of ${through} for ${behind.map(({ asset }) => asset).join(", ")}.`);
  return {
    data: {
      prices: [...pulled.values()].flat(),
      assets: newcomers.map(({ asset, name }) => ({ asset, name: name || asset, class: "crypto", currency: "USD" })),
      facts,
    },
    cursor: Object.fromEntries(
      coins.filter(lastDayOf).map((coin) => [coin.id, { asset: coin.asset, through: lastDayOf(coin) }]),
    ),
    through: startOfDay(addDays(through, 1)),
    notes,
    ...(through < due
      ? { nextAt: (call.now + ASK_AGAIN_MS) as Instant, problem: `CoinGecko does not have the closes of ${due} yet.` }
      : { nextAt: rowsDueAt(terms, addDays(due, 1)) }),
  };
}
