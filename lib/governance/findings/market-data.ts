import { addDays } from "../../engine/time/day";
import { LOOKBACK_DAYS, type MarketData } from "../../market/checks/look";
import type { RowSpan } from "../../market/store/fetch-rows";
import { loadMarket, type MarketWindow } from "../../market/store/load-market";
import { loadSourcedRates, loadSourcedRows, type SourcedRows } from "../../market/store/sourced-rows";
import type { Queries } from "../../platform/database/client";

export type Sources = Readonly<Record<"sourced" | "sourcedRates", SourcedRows>>;

/** What each source said on the days of a span. */
export async function loadSources(db: Queries, span: RowSpan): Promise<Sources> {
  return { sourced: await loadSourcedRows(db, span), sourcedRates: await loadSourcedRates(db, span) };
}

/** All that the checks read, to look at some assets on the days of a window. */
export async function loadMarketData(db: Queries, window: MarketWindow): Promise<Pick<MarketData, "market"> & Sources> {
  const { from, closesFrom = from } = window;
  return {
    market: await loadMarket(db, {
      ...window,
      from: addDays(from, -LOOKBACK_DAYS),
      closesFrom: addDays(closesFrom, -1),
    }),
    ...(await loadSources(db, window)),
  };
}
