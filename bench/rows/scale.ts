import { calculate } from "../../lib/engine/calculate";
import { Market } from "../../lib/engine/market/market";
import { Series } from "../../lib/engine/market/series";
import { addDays, type Day } from "../../lib/core/time/day";
import { parseMethodology } from "../../lib/methodology/parse";
import type { Methodology } from "../../lib/methodology/schema";
import { megabytes, ms, type Figure } from "../figure";
import { race, weigh } from "../measure";

type Size = Record<"assets" | "days" | "indices", number>;
const BASE: Size = { assets: 300, days: 730, indices: 8 };
const BASE_DATE = "2000-01-31" as Day;

/** Prices that wander, each at its own pace, so that ranks keep changing. */
function marketOf({ assets, days }: Size): Market {
  const prices = new Map<string, Series>();
  for (let asset = 1; asset <= assets; asset++) {
    const series = new Series();
    for (let day = -30; day <= days; day++) {
      const price = (1000 / asset) * (1.5 + Math.sin(asset + day / (20 + (asset % 50))));
      const supply = String(1_000_000_000 + 1000 * (day + asset));
      series.add(addDays(BASE_DATE, day), { price: price.toFixed(6), supply, volume: (price * 1e6).toFixed(0) });
    }
    prices.set(`A${asset}`, series);
  }
  return new Market(prices);
}

/** Each holds a tenth of the assets, so that more assets mean more constituents too. No two have the same cap. */
function indicesOf({ assets, indices }: Size): Methodology[] {
  const count = assets / 10;
  const source = (at: number): string => `
    format: 1
    ticker: I${at}
    name: Index ${at}
    currency: USD
    base: { date: ${BASE_DATE}, value: 1000 }
    launch: ${BASE_DATE}
    versions:
      - version: "1"
        effective: ${BASE_DATE}
        schedule:
          calendar: weekdays
          dataDate: { from: announcement, days: -1 }
          announcement: { from: next-month, businessDays: -4, time: "22:00", zone: UTC }
          rebalance: { from: month-end }
        close: { time: "17:00", zone: UTC }
        universe: { class: crypto }
        selection:
          - { step: threshold, measure: adtv, atLeast: 50_000 }
          - { step: rank, by: market-cap }
          - { step: buffer, count: ${count}, top: ${count * 0.8}, keepTo: ${count * 1.2} }
        weighting: [{ step: market-cap }, { step: cap, max: 10.${String(at).padStart(3, "0")}% }]
        formula: { kind: laspeyres }`;
  return Array.from({ length: indices }, (_, at) => parseMethodology(source(at), "the bench's index"));
}

async function costOf(size: Size): Promise<{ time: number; bytes: number }> {
  const [indices, through] = [indicesOf(size), addDays(BASE_DATE, size.days)];
  const { made, bytes } = weigh(() => {
    const market = marketOf(size);
    return { market, runs: calculate({ indices, market, through }) };
  });
  made.runs.clear();
  const { time } = await race(size === BASE ? 7 : 3, {
    time: () => calculate({ indices, market: made.market, through }),
  });
  return { time, bytes };
}

/** The engine alone, and warm, so that no fixed cost of starting flatters a ratio. */
export default async function scale(): Promise<Figure[]> {
  await costOf(BASE);
  const base = await costOf(BASE);
  const figures: Figure[] = [];
  for (const what of ["assets", "days", "indices"] as const) {
    const { time, bytes } = await costOf({ ...BASE, [what]: 10 * BASE[what] });
    const [name, against] = [`ten times the ${what}`, `${BASE[what]} ${what}`];
    figures.push(
      { name, measured: ms(time), baseline: { name: against, ...ms(base.time) }, atMost: 12 },
      {
        name: `${name}, memory`,
        measured: megabytes(bytes),
        baseline: { name: against, ...megabytes(base.bytes) },
        atMost: 12,
      },
    );
  }
  return figures;
}
