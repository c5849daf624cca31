import { groupBy } from "../../engine/collections";
import { addDays } from "../../engine/time/day";
import { startOfDay } from "../../engine/time/instant";
import { LOOKBACK_DAYS, type MarketData } from "../../market/checks/look";
import type { RowSpan } from "../../market/store/fetch-rows";
import { loadMarket, type MarketWindow } from "../../market/store/load-market";
import { loadSourcedRates, loadSourcedRows, type SourcedRows } from "../../market/store/sourced-rows";
import { loadGaps } from "../../market/store/trade-gaps";
import type { Queries } from "../../platform/database/client";
import { unreadTrades } from "../feeds/unread";

export type Sources = Readonly<Record<"sourced" | "sourcedRates", SourcedRows>> & Pick<MarketData, "gaps">;

/** What each source said on the days of a span, and what the feeds of trades did not. */
export async function loadSources(db: Queries, span: RowSpan): Promise<Sources> {
  // The unread ones first: a pull turns them into gaps, and never the other way round.
  const gaps = [...(await unreadTrades(db)), ...(await loadGaps(db, startOfDay(addDays(span.from, -2))))];
  return {
    sourced: await loadSourcedRows(db, span),
    sourcedRates: await loadSourcedRates(db, span),
    gaps: groupBy(gaps, ({ asset }) => asset),
  };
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
