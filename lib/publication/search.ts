import { compareText } from "../core/collections";
import type { Day } from "../core/time/day";
import type { Instant } from "../core/time/instant";
import { reading, type Context } from "../platform/context";
import { parseInput, typedText } from "../platform/input";
import { assetIsins, assetRecords } from "./asset-records";
import { readableIndices } from "./audience";
import { listIndices } from "./levels";
import { assetsOf } from "./memberships";

export const MOST_FOUND = 30;

export interface Found {
  readonly kind: "index" | "asset";
  /** An index's ticker, or an asset's id. */
  readonly id: string;
  readonly name: string;
  readonly isin?: string;
  /** Of an index whose constituents have long had no price: the day of the last. */
  readonly pricesEndedOn?: Day;
  /** Of an index whose publication is suspended. */
  readonly suspended?: true;
}

const plain = (text: string): string => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();

/** From 0 for a code or name that is just what was typed. Nothing, unless every word is there. */
function distance(wanted: string, terms: readonly string[]): number | undefined {
  const joined = wanted.replaceAll(" ", "");
  if (terms.some((term) => term === wanted || term === joined)) return 0;
  if (terms.some((term) => term.startsWith(wanted))) return 1;
  return wanted.split(" ").every((word) => terms.some((term) => term.includes(word))) ? 2 : undefined;
}

/** The reader's indices and their assets, by name, ticker, ISIN or another identifier. Best first. */
export async function search(context: Context, text: string, at?: Instant): Promise<Found[]> {
  const wanted = plain(parseInput(typedText("The search", 200), text)).replace(/\s+/g, " ");
  if (!wanted) return [];
  const scope = await reading(context);
  const [indices, records] = [await readableIndices(scope), await assetRecords(scope)];
  const isinOf = await assetIsins(scope);
  const tickers = indices.map(({ ticker }) => ticker);
  const candidates: { found: Found; codes: readonly (string | undefined)[] }[] = [
    ...indices.map(({ ticker, name, aliases, identifiers }) => ({
      found: { kind: "index" as const, id: ticker, name, isin: identifiers.isin },
      codes: [...aliases, ...Object.values(identifiers)],
    })),
    ...(await assetsOf(scope, tickers, at)).sort(compareText).map((id) => ({
      found: { kind: "asset" as const, id, name: records.asset(id).name, isin: isinOf(id) },
      codes: [isinOf(id)],
    })),
  ];
  const best = candidates
    .flatMap(({ found, codes }) => {
      const rank = distance(
        wanted,
        [found.id, found.name, ...codes].flatMap((term) => (term ? plain(term) : [])),
      );
      return rank === undefined ? [] : { found, rank };
    })
    .sort((a, b) => a.rank - b.rank)
    .slice(0, MOST_FOUND)
    .map(({ found }) => found);
  const isOf = (ticker: string, { kind, id }: Found): boolean => kind === "index" && id === ticker;
  const matching = indices.filter(({ ticker }) => best.some((found) => isOf(ticker, found)));
  const listings = await listIndices(scope.db, matching, { at });
  return best.map((found) => {
    const listing = listings.find(({ index }) => isOf(index.ticker, found));
    return { ...found, pricesEndedOn: listing?.headline?.pricesEndedOn, suspended: listing?.suspended };
  });
}
