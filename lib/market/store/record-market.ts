import type { Market } from "../../engine/market/market";
import { record } from "../../ledger/chain";
import { saveBatch, type Arrival, type SavedBatch } from "./save-batch";
import type { Scope } from "../../platform/context";
import { sealBatches } from "./seal-batches";

/** Stores market data with its ledger entry and its digest. The caller must then bring open proposals up to date. */
export async function recordMarket(scope: Scope, market: Market, arrival: Arrival): Promise<SavedBatch | undefined> {
  const saved = await saveBatch(scope, market, arrival);
  if (saved) await record(scope, "market.recorded", "market", { source: arrival.source, ...saved });
  await sealBatches(scope);
  return saved;
}
