import type { Market } from "../engine/market/market";
import type { Day } from "../core/time/day";
import type { Knowledge } from "../market/store/knowledge";
import { loadMarket, loadRecords } from "../market/store/load-market";
import { loadOverrides, type StoredOverride } from "../market/store/overrides";
import { DATED_KINDS } from "../market/store/subjects";
import type { Methodology } from "../methodology/schema";
import type { Queries } from "../platform/database/client";
import { withOverrides, type GovernedIndex } from "./indices";
import { remembering } from "../platform/remember";

// Facts decide reviews and taxes, and never a price.
const KINDS = DATED_KINDS.filter((kind) => kind !== "facts");

// All of a back-filled history was calculated on the data of one moment.
const cuts = remembering<[Market, StoredOverride[]]>(8);

/** Some assets' prices on one day, and the index with its overrides, as known when that day was calculated. */
export async function marketAtClose(
  db: Queries,
  methodology: Methodology,
  { day, known }: { readonly day: Day; readonly known: Knowledge },
  held: readonly { readonly asset: string }[],
): Promise<{ index: GovernedIndex; market: Market }> {
  const [{ records }, overrides] = await cuts(db, [known], async () => [
    await loadRecords(db, known, KINDS),
    await loadOverrides(db, known.batch),
  ]);
  const index = withOverrides(methodology, overrides);
  const assets = held.map(({ asset }) => asset);
  return { index, market: await loadMarket(db, { known, records, from: day, through: day, indices: [index], assets }) };
}
