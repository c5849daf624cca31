import { addDays } from "../../engine/time/day";
import { LOOKBACK_DAYS, type MarketData } from "../../market/checks/look";
import { loadMarket, type MarketWindow } from "../../market/store/load-market";
import { loadSourcedRows } from "../../market/store/sourced-rows";
import type { Queries } from "../../platform/database/client";

/** All that the checks read, to look at some assets on the days of a window. */
export async function loadMarketData(db: Queries, window: MarketWindow): Promise<MarketData> {
  const { from, closesFrom = from } = window;
  return {
    market: await loadMarket(db, {
      ...window,
      from: addDays(from, -LOOKBACK_DAYS),
      closesFrom: addDays(closesFrom, -1),
    }),
    sourced: await loadSourcedRows(db, window),
  };
}
