import type { Asset } from "../../engine/market/records";
import type { Coin } from "./coingecko-api";

/** The coins that the catalogue names, by CoinGecko's ids. They are pulled whatever their size. */
export const NAMED_COINS: readonly (readonly [id: string, asset: string])[] = [
  ["bitcoin", "BTC"],
  ["bitcoin-cash", "BCH"],
  ["dash", "DASH"],
  ["ethereum", "ETH"],
  ["ethereum-classic", "ETC"],
  ["iota", "IOTA"],
  ["litecoin", "LTC"],
  ["monero", "XMR"],
  ["nem", "XEM"],
  ["neo", "NEO"],
  ["ripple", "XRP"],
  ["zcash", "ZEC"],
];

const bare = (name: string): string => name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");

/**
 * The permanent id of a coin that is new to the feed. A ticker is not an identity: another coin may have it, or
 * have had it. There is no answer where an asset on record has the ticker under another name, or under none.
 */
export function assetIdFor(
  { id, symbol, name }: Coin,
  taken: ReadonlySet<string>,
  onRecord: (asset: string) => Asset | undefined,
): string | undefined {
  const ticker = symbol.toUpperCase();
  if (!/^[A-Z0-9._-]{1,20}$/.test(ticker)) return id.toUpperCase();
  const known = onRecord(ticker);
  if (taken.has(ticker) || (known && known.class !== "crypto")) return `${ticker}-${id.toUpperCase()}`;
  return !known || bare(known.name) === bare(name) ? ticker : undefined;
}
