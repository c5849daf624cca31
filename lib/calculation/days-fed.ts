import { getOrAdd } from "../core/collections";
import type { Market } from "../engine/market/market";
import { addDays, earlier, later, type Day } from "../core/time/day";
import type { Knowledge } from "../market/store/knowledge";
import { lastRowDays, loadRecords } from "../market/store/load-market";
import { toDate, type Queries } from "../platform/database/client";

// Longer than any exchange's holidays.
const RECENT_DAYS = 14;
// So many are no stray rows, even where a change of source has left most assets behind.
const CROWD = 50;

const kindOf = (market: Market, asset: string): string =>
  market.asset(asset).class === "crypto" ? "digital" : "listed";

/**
 * Gives the last day whose rows are in, for an index that stands at a day and holds some assets. Each kind that it
 * holds must have got that far: one of its own assets, or else most, or fifty, of those that were being priced when it
 * last closed. So neither a stray row nor another market's file closes it, and a dead constituent does not stop it.
 */
export async function daysFed(
  db: Queries,
  known: Knowledge,
): Promise<(standsAt: Day, held: readonly { asset: string }[]) => Promise<Day>> {
  const [lastRows, market] = [await lastRowDays(db, known), await loadRecords(db, known, ["assets"])];
  const recent = new Map<Day, Promise<{ asset: string }[]>>();
  const pricedUpTo = (day: Day): Promise<{ asset: string }[]> =>
    getOrAdd(recent, day, async () => {
      const where = { day: { gt: toDate(addDays(day, -RECENT_DAYS)), lte: toDate(day) } };
      const assets = await db.dailyRow.groupBy({ by: ["asset"], where });
      return assets;
    });

  return async (standsAt, held) => {
    const newest = [...lastRows.values()].reduce(later, standsAt);
    const lastDaysOf = (assets: readonly { asset: string }[], kind: string): Day[] =>
      assets.flatMap(({ asset }) => (kindOf(market, asset) === kind && lastRows.get(asset)) || []);
    let fed = newest;
    for (const kind of new Set(held.map(({ asset }) => kindOf(market, asset)))) {
      const own = lastDaysOf(held, kind).reduce(later, standsAt);
      if (own >= fed) continue;
      const days = lastDaysOf(await pricedUpTo(standsAt), kind).sort();
      const ofMost = days[Math.max(Math.ceil(days.length / 2) - 1, days.length - CROWD)] ?? standsAt;
      fed = earlier(fed, later(own, ofMost));
    }
    return fed;
  };
}
