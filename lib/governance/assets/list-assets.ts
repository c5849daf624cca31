import { compareText, groupBy } from "../../core/collections";
import type { Asset } from "../../engine/market/records";
import { isAliveOn } from "../../engine/rules";
import type { Day } from "../../core/time/day";
import { utcDay } from "../../core/time/instant";
import { presentKnowledge } from "../../market/store/knowledge";
import { lastRowDays } from "../../market/store/load-market";
import { authorise } from "../../access/roles";
import { reading, type Context } from "../../platform/context";
import { assetRecords } from "../../publication/asset-records";
import { loadCursors } from "../../calculation/cursors";
import { loadIndices } from "../../calculation/indices";
import { findFindings } from "../../market/exceptions/store";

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
  const cursors = await loadCursors(db);
  const holdings = (await loadIndices(db))
    .filter((index) => isAliveOn(index, utcDay(now)))
    .flatMap(({ ticker }) => cursors.get(ticker)?.state.book?.holdings.map(({ asset }) => ({ asset, ticker })) ?? []);
  const holders = groupBy(holdings, ({ asset }) => asset);
  const open = await findFindings(db, { status: "open" });
  const doubted = groupBy(
    open.flatMap(({ assets }) => assets),
    (asset) => asset,
  );
  const ids = new Set([...lastDays.keys(), ...market.records.assets.map(({ asset }) => asset), ...holders.keys()]);
  return [...ids].sort(compareText).map((id) => ({
    ...market.asset(id),
    lastDay: lastDays.get(id),
    heldBy: holders.get(id)?.map(({ ticker }) => ticker) ?? [],
    openFindings: doubted.get(id)?.length ?? 0,
  }));
}
