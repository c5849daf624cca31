import { Market } from "../engine/market/market";
import type { Arrival } from "../market/store/save-batch";
import type { Scope } from "../platform/context";
import { takeIn, type ImportResult } from "../operations/imports/import-market";

/** Takes in a market that is at hand whole. */
export function importMarket(
  scope: Scope,
  market: Market,
  { onRows, ...options }: Pick<Arrival, "source" | "onRows"> & { adopt?: boolean },
): Promise<ImportResult> {
  return takeIn(scope, options, (store) => store(market, { onRows }));
}
