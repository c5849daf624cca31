import type { ReviewOutcome } from "../engine/review/review";
import { ENGINE_VERSION } from "../engine/version";
import { record } from "../ledger/chain";
import { digestBatch } from "../market/store/digest";
import { asSystem, type Scope } from "../platform/context";
import { toJson } from "../platform/database/client";
import { rootOf, treeOf } from "./statements";

/** Puts the digest of each new batch into the ledger. Whatever opens a batch calls this, or runs the routine. */
export async function sealBatches(scope: Scope): Promise<void> {
  const { db } = scope;
  const fresh = await db.$queryRaw<{ id: number }[]>`
    SELECT id FROM "Batch" WHERE id > (SELECT coalesce(max(batch), 0) FROM "BatchDigest") ORDER BY id`;
  for (const { id: batch } of fresh) {
    const { digest, rows, parts } = await digestBatch(db, batch);
    await db.batchDigest.create({ data: { batch, parts: toJson(parts) } });
    await record(asSystem(scope), "batch.sealed", "market", { batch, rows, digest });
  }
}

export const rootOfReview = (ticker: string, outcome: ReviewOutcome): string =>
  rootOf(treeOf(ticker, { closes: [], changes: [], reviews: [outcome] }));

/** An approved review is sealed at once, so that it has evidence from its announcement on. */
export function sealReview(
  scope: Scope,
  ticker: string,
  outcome: ReviewOutcome,
  engine = ENGINE_VERSION,
): Promise<void> {
  const seal = { review: outcome.dates.id, root: rootOfReview(ticker, outcome), engine };
  return record(asSystem(scope), "review.sealed", ticker, seal);
}
