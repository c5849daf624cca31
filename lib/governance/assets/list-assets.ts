import { compareText, groupBy } from "../../core/collections";
import type { Asset } from "../../engine/market/records";
import { heldBy } from "../../engine/models/holdings/state";
import { isAliveOn } from "../../engine/rules";
import type { Day } from "../../core/time/day";
import { utcDay } from "../../core/time/instant";
import { presentKnowledge } from "../../market/store/knowledge";
import { lastRowDays } from "../../market/store/load-market";
import { authorise } from "../../access/roles";
import { reading, type Context } from "../../platform/context";
import { assetRecords } from "../../publication/asset-records";
import { loadIndexStates } from "../../calculation/index-state";
import { loadIndices } from "../../calculation/indices";
import { findExceptions } from "../../market/exceptions/store";

export interface AssetListing extends Asset {
  /** The date of its latest daily row. */
  readonly lastDay?: Day;
  readonly heldBy: readonly string[];
  readonly openFindings: number;
}

/** Every asset that the market data names, by id. */
export async function listAssets(context: Context): Promise<AssetListing[]> {
  authorise(context, "read unpublished work");
  const scope = await reading(context);
  const { db, now } = scope;
  const [market, lastDays] = [await assetRecords(scope), await lastRowDays(db, await presentKnowledge(scope))];
  const indexStates = await loadIndexStates(db);
  const holdings = (await loadIndices(db))
    .filter((index) => isAliveOn(index, utcDay(now)))
    .flatMap(({ ticker }) => heldBy(indexStates.get(ticker)?.state).map(({ asset }) => ({ asset, ticker })));
  const holders = groupBy(holdings, ({ asset }) => asset);
  const open = await findExceptions(db, { status: "open" });
  const queried = groupBy(
    open.flatMap(({ assets }) => assets),
    (asset) => asset,
  );
  const ids = new Set([...lastDays.keys(), ...market.records.assets.map(({ asset }) => asset), ...holders.keys()]);
  return [...ids].sort(compareText).map((id) => ({
    ...market.asset(id),
    lastDay: lastDays.get(id),
    heldBy: holders.get(id)?.map(({ ticker }) => ticker) ?? [],
    openFindings: queried.get(id)?.length ?? 0,
  }));
}
