import { instantOf, type Instant } from "../../core/time/instant";
import type { Queries } from "../../platform/database/client";

/** A span in which an exchange may have traded an asset, and whose trades are not on record. Both ends count. */
export interface TradeGap {
  readonly exchange: string;
  readonly asset: string;
  readonly from: Instant;
  readonly to: Instant;
}

/** A pull that is made again finds a gap again, perhaps a longer one. */
export async function saveGaps(db: Queries, gaps: readonly TradeGap[], now: Instant): Promise<void> {
  for (const { exchange, asset, from, to } of gaps) {
    const [key, end] = [
      { exchange, asset, from: new Date(from) },
      { to: new Date(to), foundAt: new Date(now) },
    ];
    await db.tradeGap.upsert({ where: { exchange_asset_from: key }, create: { ...key, ...end }, update: end });
  }
}

/** Those that were found after a moment, oldest first. A gap has ended by the time that it is found. */
export async function loadGaps(db: Queries, after: Instant): Promise<TradeGap[]> {
  const rows = await db.tradeGap.findMany({
    where: { foundAt: { gt: new Date(after) } },
    omit: { foundAt: true },
    orderBy: { from: "asc" },
  });
  return rows.map(({ from, to, ...gap }) => ({ ...gap, from: instantOf(from), to: instantOf(to) }));
}
