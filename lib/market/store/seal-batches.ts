import { record } from "../../ledger/chain";
import { digestBatch } from "./digest";
import { asSystem, type Scope } from "../../platform/context";
import { toJson } from "../../platform/database/client";

/** Puts the digest of each new batch into the ledger. Whatever opens a batch calls this, or runs the daily run. */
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
