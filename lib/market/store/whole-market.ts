import type { Market } from "../../engine/market/market";
import { EARLIEST_DAY } from "../../core/time/day";
import { seriesNeededBy } from "../../engine/models/models";
import type { Queries } from "../../platform/database/client";
import { loadMarket, type MarketWindow } from "./load-market";

// Loading years of rows takes seconds, and someone who asks for one long replay usually asks for more.
const kept = new WeakMap<Queries, { key: string; market: Promise<Market> }>();

/** All history through a day. The last one loaded is kept until a batch arrives or another day is asked for. */
export function loadWholeMarket(db: Queries, { known, indices, through }: Omit<MarketWindow, "from">): Promise<Market> {
  const key = JSON.stringify([known.batch, through, seriesNeededBy(indices)]);
  const last = kept.get(db);
  if (last?.key === key) return last.market;
  const market = loadMarket(db, { known, indices, from: EARLIEST_DAY, through });
  kept.set(db, { key, market });
  market.catch(() => kept.delete(db));
  return market;
}
