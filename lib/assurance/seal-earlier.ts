import { record } from "../ledger/chain";
import { addLeaves, ledgerPages, predatesTree, SEALING_TYPES } from "../ledger/leaves";
import { asSystem, type Scope } from "../platform/context";
import { loadRun, sealOf, type RunSpan } from "../calculation/statements";
import { approvedReviews } from "../governance/reviews/review-kind";
import { sealReview } from "../calculation/seals";
import { sealBatches } from "../market/store/seal-batches";

/** The only engine that ran before the ledger was a tree. */
const engine = "1.0.0";

/** Once, for a database from before the ledger was a tree: gives its entries leaves, and seals its rows as found. */
export async function sealEarlierRecords(scope: Scope): Promise<void> {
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
    const seal = sealOf(ticker, span.batch, await loadRun(db, ticker, span));
    await record(asSystem(scope), "run.sealed", ticker, { ...seal, engine });
  }
  for (const { ticker, outcome } of await approvedReviews(db)) await sealReview(scope, ticker, outcome, engine);
  await sealBatches(scope);
}
