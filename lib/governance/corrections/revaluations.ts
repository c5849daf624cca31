import type { IndexState } from "../../engine/calculate";
import { getOrAdd } from "../../core/collections";
import type { Market } from "../../engine/market/market";
import { heldBy } from "../../engine/models/holdings/state";
import { storedState } from "../../ledger/stored-shapes";
import { presentKnowledge, type Knowledge } from "../../market/store/knowledge";
import { loadRecords } from "../../market/store/load-market";
import type { Scope } from "../../platform/context";
import type { Queries } from "../../platform/database/client";
import { UNDECIDED } from "../proposals/proposal";
import { findProposals, withStatus } from "../proposals/store";
import { describeRevaluations, type Revaluation } from "./terms";

// An index's divisor and index shares were set with its constituents in their currencies of the time. Under another
// currency the next close would jump, even if no past level differs, so the index waits until it is restated.

/** Gives the constituents of an index whose currency has changed since it was last closed or restated. */
export function revaluationsIn(
  db: Queries,
  known: Knowledge,
): (ticker: string, state: IndexState) => Promise<Revaluation[]> {
  const loaded = new Map<number, Promise<Market>>();
  const assetsAt = (batch: number): Promise<Market> =>
    getOrAdd(loaded, batch, () => loadRecords(db, { ...known, batch }, ["assets"]));
  return async (ticker, state) => {
    const [found] = await db.$queryRaw<{ batch: number | null }[]>`SELECT greatest(
      (SELECT batch FROM "Close" WHERE ticker = ${ticker} ORDER BY day DESC, batch DESC LIMIT 1),
      (SELECT max(batch) FROM "Restatement" WHERE ticker = ${ticker})) AS batch`;
    const seen = found!.batch ?? known.batch;
    if (seen >= known.batch) return [];
    const [before, now] = [await assetsAt(seen), await assetsAt(known.batch)];
    return heldBy(state)
      .map(({ asset }) => ({ asset, old: before.asset(asset).currency, new: now.asset(asset).currency }))
      .filter((change) => change.old !== change.new);
  };
}

type Revalued = { readonly ticker: string; readonly revalued: readonly Revaluation[] };

/** Those of a correction. Its levels, which may be many, stay in the database. */
function revaluedIn(db: Queries, id: string): Promise<Revalued[]> {
  return db.$queryRaw`
    SELECT one ->> 'ticker' AS ticker, one -> 'revalued' AS revalued
    FROM (SELECT explanation FROM "Revision" WHERE "proposalId" = ${id} ORDER BY id DESC LIMIT 1) latest,
      jsonb_array_elements(explanation -> 'differences') AS one
    WHERE one -> 'revalued' IS NOT NULL`;
}

/** By ticker, why an index waits for a restatement, and the correction that would make it. */
export async function heldByCurrency(scope: Scope): Promise<Map<string, { reason: string; correction?: string }>> {
  const [{ db }, known] = [scope, await presentKnowledge(scope)];
  const held = new Map<string, { reason: string; correction?: string }>();
  const hold = ({ ticker, revalued }: Revalued, correction?: string): void => {
    const remedy =
      "The level would jump, so the index waits until it is restated, or the earlier currency is imported again.";
    if (revalued.length > 0) held.set(ticker, { reason: `${describeRevaluations(revalued)} ${remedy}`, correction });
  };
  // Where the check of published levels has failed, no correction says so yet.
  const revaluationsOf = revaluationsIn(db, known);
  for (const { ticker, state } of await db.indexCursor.findMany({ where: { checkedBatch: { lt: known.batch } } }))
    hold({ ticker, revalued: await revaluationsOf(ticker, storedState.parse(state)) });
  const [open] = await findProposals(db, { kind: "correction", ...withStatus(UNDECIDED) });
  if (open) for (const one of await revaluedIn(db, open.id)) hold(one, open.id);
  return held;
}
