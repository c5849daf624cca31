import { Refusal } from "../../core/errors";
import type { Asset } from "../../engine/market/records";
import type { Day } from "../../core/time/day";
import type { CoinGeckoApi, Coin } from "./coingecko-api";
import { assetIdFor, NAMED_COINS } from "./coingecko-assets";
import { assignmentsIn, type TermsOf } from "./terms";

/** Each coin that was ever pulled, by CoinGecko's id. */
export type CoinCursor = Readonly<Record<string, { readonly asset: string; readonly through?: Day }>>;

/** What the installation already has. */
export interface OnRecord {
  readonly assets: readonly Asset[];
  readonly lastRows: ReadonlyMap<string, Day>;
  /** The constituents of its indices. */
  readonly held: ReadonlySet<string>;
  /** What the last pull lacked. */
  readonly lacking: readonly string[];
}

export interface Followed {
  readonly id: string;
  readonly asset: string;
  readonly through?: Day;
  /** Of a coin that is new to the installation. */
  readonly name?: string;
  /** It was followed once, and is now neither large, named nor held. */
  readonly canWait: boolean;
}

/** The largest coins, largest first; then those that are named, and those that were ever followed. */
export async function coinsToFollow(
  api: CoinGeckoApi,
  terms: TermsOf<"coingecko">,
  cursor: CoinCursor,
  { assets, lastRows, held }: OnRecord,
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
      const canWait = !coin && !named.has(id) && !held.has(asset);
      followed.push({ id, asset, through, canWait, name: onRecord(asset) ? undefined : coin?.name });
    }
  }
  return followed;
}
