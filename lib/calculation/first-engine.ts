import { unitsAfter } from "../engine/actions/terms";
import { Market } from "../engine/market/market";
import { Series } from "../engine/market/series";

export const isFirstEngine = (engine: string | undefined): boolean => engine === "1.0.0";

/**
 * The part of a market that engine 1 took a close's prices from: no volume, and no event but a change of units.
 * On it, today's engine finds the prices at which those closes were published.
 */
export function asFirstEngineSaw(market: Market): Market {
  const withoutVolumes = (given: Series): Series => {
    const series = new Series();
    for (const { day, ...row } of given.rows()) series.add(day, { ...row, volume: undefined });
    for (const [day, rows] of given.bySource)
      series.bySource.set(
        day,
        rows.map((row) => ({ ...row, volume: undefined })),
      );
    return series;
  };
  const prices = new Map(market.assetIds.map((asset) => [asset, withoutVolumes(market.series(asset))]));
  return new Market(prices, { ...market.records, events: market.records.events.filter(unitsAfter) });
}
