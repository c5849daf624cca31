import { groupBy } from "../../core/collections";
import { addDays } from "../../core/time/day";
import { startOfDay } from "../../core/time/instant";
import { LOOKBACK_DAYS, type MarketData } from "../checks/look";
import type { RowSpan } from "../store/fetch-rows";
import { loadMarket, type MarketWindow } from "../store/load-market";
import { loadSourcedRates, loadSourcedRows, type SourcedRows } from "../store/sourced-rows";
import { loadGaps } from "../store/trade-gaps";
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
