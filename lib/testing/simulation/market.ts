import { getOrAdd } from "../../core/collections";
import { Market } from "../../engine/market/market";
import { Series } from "../../engine/market/series";
import { addDays, type Day } from "../../core/time/day";
import { Random } from "../../sandbox/market/random";

export const COINS = ["BTC", "B", "C", "D", "E", "F", "G", "H"];
const FIRST_DAY = "2021-01-01" as Day;

export interface Row {
  readonly asset: string;
  readonly day: Day;
  readonly price: string;
  readonly supply: string;
  readonly volume: string;
}

/** Coins of much the same size, whose prices wander enough to change places, and now and then jump. */
export function seededRows(seed: string, through: Day): Row[] {
  return COINS.flatMap((asset) => {
    const random = new Random(`${seed} ${asset}`);
    const rows: Row[] = [];
    for (let [day, drift] = [FIRST_DAY, 0]; day <= through; day = addDays(day, 1)) {
      drift = 0.995 * drift + 0.03 * random.bell() + (random.chance(0.001) ? 0.9 : 0);
      const price = 500 * Math.exp(drift);
      const [supply, volume] = [1_000_000 + 10 * rows.length, price * random.between(80_000, 120_000)];
      rows.push({ asset, day, price: price.toFixed(2), supply: String(supply), volume: volume.toFixed(0) });
    }
    return rows;
  });
}

export function marketFrom(rows: readonly Row[]): Market {
  const series = new Map<string, Series>();
  for (const { asset, day, ...values } of rows) getOrAdd(series, asset, () => new Series()).add(day, values);
  return new Market(series, {});
}
