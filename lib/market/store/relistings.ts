import { unlisted } from "../../engine/market/market";
import type { Asset } from "../../engine/market/records";
import type { Day } from "../../core/time/day";
import type { Queries } from "../../platform/database/client";
import { TICK_KINDS } from "./subjects";

/** All that a result may read of an asset's record. */
const LISTING = ["class", "currency", "exchange", "country"] as const;

export const isRelisted = (record: Asset, earlier = unlisted(record.asset)): boolean =>
  LISTING.some((field) => record[field] !== earlier[field]);

/** An asset's record has no date, so a change to it bears on every day from the asset's first row, trade or quote. */
export async function firstDayOf(db: Queries, assets: readonly string[]): Promise<Day | undefined> {
  if (assets.length === 0) return undefined;
  const [found] = await db.$queryRaw<{ day: Day | null }[]>`SELECT least(
    (SELECT min((SELECT min(day) FROM "DailyRow" r WHERE r.asset = a.asset)) FROM unnest(${assets}::text[]) AS a (asset)),
    (SELECT min(day) FROM "MarketRecord"
      WHERE CASE WHEN kind = ANY(${TICK_KINDS}::text[]) THEN subject::json ->> 1 = ANY(${assets}::text[]) END
        AND kind = ANY(${TICK_KINDS}::text[])))::text AS day`;
  return found!.day ?? undefined;
}
