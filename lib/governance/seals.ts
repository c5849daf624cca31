import type { ReviewOutcome } from "../engine/review/review";
import { ENGINE_VERSION } from "../engine/version";
import { record } from "../ledger/chain";
import { addLeaves, ledgerPages, predatesTree, SEALING_TYPES } from "../ledger/leaves";
import { digestBatch } from "../market/store/digest";
import { asSystem, type Scope } from "../platform/context";
import { toJson } from "../platform/database/client";
import { loadRun, rootOf, sealOf, treeOf, type RunSpan } from "../publication/statements";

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
export function sealReview(scope: Scope, ticker: string, outcome: ReviewOutcome): Promise<void> {
  const seal = { review: outcome.dates.id, root: rootOfReview(ticker, outcome), engine: ENGINE_VERSION };
  return record(asSystem(scope), "review.sealed", ticker, seal);
}

/** Once, for a database from before the ledger was a tree: gives its entries leaves, and seals its rows as found. */
export async function sealEarlierRecords(
  scope: Scope,
  approved: () => Promise<readonly { ticker: string; outcome: ReviewOutcome }[]>,
): Promise<void> {
  const { db } = scope;
  if (!(await predatesTree(db))) return;
  for await (const page of ledgerPages(db)) await addLeaves(db, page);
  const runs = await db.$queryRaw<(RunSpan & { ticker: string })[]>`
    SELECT ticker, batch, min(day)::text AS first, max(day)::text AS last
    FROM (SELECT ticker, batch, day FROM "Close" UNION ALL SELECT ticker, batch, day FROM "Change") r
    WHERE NOT EXISTS (
      SELECT FROM "LedgerEntry" WHERE subject = r.ticker AND type = ANY(${SEALING_TYPES}::text[])
        AND (data ->> 'batch')::int = r.batch AND r.day >= (data ->> 'first')::date)
    GROUP BY ticker, batch ORDER BY batch, ticker`;
  for (const { ticker, ...span } of runs) {
    await record(asSystem(scope), "run.sealed", ticker, sealOf(ticker, span.batch, await loadRun(db, ticker, span)));
  }
  for (const { ticker, outcome } of await approved()) await sealReview(scope, ticker, outcome);
  await sealBatches(scope);
}
