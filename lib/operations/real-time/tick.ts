import { actsBeforeOpen } from "../../engine/actions/terms";
import { inHoursAt } from "../../engine/schedule/hours";
import { TICK_MS, tickLevels, type LivePrice, type Tick } from "../../engine/models/holdings/real-time";
import { Market } from "../../engine/market/market";
import { parseFixed } from "../../core/numbers/fixed";
import { marketFor } from "../../engine/overrides/overridden-market";
import { priceAt } from "../../engine/pricing/price";
import { isoInstant, utcDay, type Instant } from "../../core/time/instant";
import { bringsTicks } from "../../market/connectors/terms";
import { latestTicks } from "../../market/store/latest-ticks";
import { reading, type Context, type Scope } from "../../platform/context";
import type { Queries } from "../../platform/database/client";
import { loadFeeds, SILENT_MS } from "../../market/feeds/store";
import { heldByExceptions } from "../../market/exceptions/holds";
import { suspendedTickers } from "../../calculation/suspensions";
import { loadPositions, type RealTimePositions, type PriceBoard } from "./positions";

const HOURS_READ = 24;

export interface Prices {
  readonly at: Instant;
  readonly priceOf: (board: PriceBoard, asset: string) => LivePrice | undefined;
}

export const lastTickTime = (now: number): Instant => (now - (now % TICK_MS)) as Instant;

async function pricesFromFeeds({ db, now }: Scope, { records }: RealTimePositions): Promise<Prices> {
  const at = lastTickTime(now);
  const ticks = new Market(new Map(), { events: records.records.events, ...(await latestTicks(db, at, HOURS_READ)) });
  return {
    at,
    priceOf({ index, rule, places, closedAt }, asset) {
      const market = marketFor(index, ticks);
      if (!(rule.method === "otc" ? market.quotes : market.trades).has(asset)) return undefined;
      // People have set the market's price aside for today.
      if (market.priceOverride(asset, utcDay(at))) return undefined;
      const { price, parts } = priceAt(market, asset, rule, at, places);
      const latest = Math.max(...parts.map(({ time }) => Date.parse(time))) as Instant;
      if (!price || latest <= closedAt) return undefined;
      // A trade from before an ex-date is in yesterday's terms, and would count the event twice.
      if (market.eventsOf(asset, utcDay(latest), utcDay(at)).some(actsBeforeOpen)) return undefined;
      return { price: parseFixed(price), at: latest };
    },
  };
}

/**
 * Works out the real-time level of each index that is within its hours. It takes no lock, and any worker can do it.
 * `simulate` gives the prices where there is no feed of trades or quotes.
 */
export async function tick(context: Context, simulate?: (positions: RealTimePositions) => Prices): Promise<void> {
  const scope = await reading(context);
  const { db, now } = scope;
  const isFed = (await loadFeeds(db)).some(({ terms }) => bringsTicks(terms));
  const pricing = isFed ? (positions: RealTimePositions) => pricesFromFeeds(scope, positions) : simulate;
  if (!pricing) return;
  // Another worker has done this one. A sandbox's clock stands still, so there the same moment is priced again.
  if (!simulate && (await db.liveLevel.findFirst({ where: { at: new Date(lastTickTime(now)) } }))) return;

  const positions = await loadPositions(scope);
  // What holds a close, such as a split with no event, would make these levels wrong too.
  const stopped = new Set([...(await suspendedTickers(db)), ...(await heldByExceptions(db)).keys()]);
  const isInHours = inHoursAt(positions.records, now);
  const running = positions.open.filter(({ index }) => !stopped.has(index.ticker) && isInHours(index));
  const { at, priceOf } = await pricing(positions);
  const levels = tickLevels(
    running.map(({ position }) => position),
    priceOf,
    (at - SILENT_MS) as Instant,
  );
  const named = levels.map((level, place) => ({ ticker: running[place]!.index.ticker, ...level }));
  await saveLevels(db, { at, simulated: !isFed }, named);
  // The last level of an index that has dropped out may already be wrong, so it is not left standing.
  if (positions.left.size > 0) await db.liveLevel.deleteMany({ where: { ticker: { in: [...positions.left.keys()] } } });
}

/** Stores those that have a price since the open. */
export async function saveLevels(
  db: Queries,
  { at, simulated }: { at: Instant; simulated: boolean },
  levels: readonly (Tick & { ticker: string })[],
): Promise<void> {
  const rows = levels.flatMap(({ ticker, level, coverage, pricedAt }) =>
    pricedAt === undefined ? [] : { ticker, level, coverage, priced: isoInstant(pricedAt) },
  );
  await db.$executeRaw`
    INSERT INTO "LiveLevel" AS old (at, simulated, ticker, level, coverage, "pricedAt")
    SELECT ${new Date(at)}, ${simulated}, * FROM json_to_recordset(${JSON.stringify(rows)}::text::json)
      AS given (ticker text, level text, coverage text, priced timestamptz) ORDER BY ticker
    ON CONFLICT (ticker) DO UPDATE SET at = excluded.at, simulated = excluded.simulated, level = excluded.level,
      coverage = excluded.coverage, "pricedAt" = excluded."pricedAt"
    WHERE excluded.at >= old.at OR excluded.simulated <> old.simulated`;
}
