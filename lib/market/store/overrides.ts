import type { Override } from "../../engine/overrides/override";
import type { Day } from "../../core/time/day";
import type { Scope } from "../../platform/context";
import { fromJson, toDate, toJson, type Queries } from "../../platform/database/client";
import { openBatch } from "./save-batch";

// Overrides lie in the market's own batches, so one cut through the store says what data and what discretion were known.
const kind = "overrides";

export interface StoredOverride {
  /** A revocation supersedes it with one whose last day is earlier, perhaps before its first. */
  readonly override: Override;
  readonly tickers: readonly string[];
  readonly revokedBy?: string;
  /** By ticker, an earlier last day for an index whose closes it was holding when it was revoked. */
  readonly endsSooner?: Readonly<Record<string, Day>>;
}

/** `changesFrom` is the first day for which this makes a difference. */
export async function saveOverride(scope: Scope, stored: StoredOverride, changesFrom: Day): Promise<void> {
  const { id, from } = stored.override;
  const batch = await openBatch(scope, stored.revokedBy ?? id, changesFrom);
  await scope.db.marketRecord.create({
    data: { kind, subject: id, batch, day: toDate(from), knownAt: new Date(scope.now), record: toJson(stored) },
  });
}

/**
 * The approved overrides, in the order of their approval, as of a batch or as of now. One that ends
 * sooner in some indices is listed again for each of them.
 */
export async function loadOverrides(db: Queries, batch?: number): Promise<StoredOverride[]> {
  const rows = await db.marketRecord.findMany({ where: { kind, batch: { lte: batch } }, orderBy: { batch: "asc" } });
  const latest = new Map(rows.map(({ subject, record }) => [subject, fromJson<StoredOverride>(record)]));
  return [...latest.values()].flatMap(({ endsSooner = {}, ...stored }) => [
    { ...stored, tickers: stored.tickers.filter((ticker) => !(ticker in endsSooner)) },
    ...Object.entries(endsSooner).map(([ticker, through]) => ({
      ...stored,
      override: { ...stored.override, through },
      tickers: [ticker],
    })),
  ]);
}
