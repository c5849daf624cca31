import fc from "fast-check";
import { expect, it } from "vitest";
import { Refusal } from "../../core/errors";
import { checkAsync } from "../../engine/testing/property";
import { writing } from "../../platform/context";
import { levelsOf } from "../../publication/levels";
import { Random } from "../../sandbox/market/random";
import { importRows, liveWith, stockIndex, STOCKS, type Files } from "../../testing/live-stocks";

const PAST = ["01", "02", "03", "04", "05", "08"].map((day) => `2021-03-${day}`);
const [EVE, DAY, MORROW] = ["2021-03-09", "2021-03-10", "2021-03-11"];
const MATERIAL = 0.005;
const index = stockIndex({}, { returnType: "gross" });

interface Event {
  readonly date: string;
  readonly asset: string;
  readonly kind: string;
  readonly ratio?: number;
  readonly amount?: number;
}
interface Data {
  readonly prices: { day: string; asset: string; price: number; supply: number }[];
  readonly rates: { day: string; usd: number }[];
  readonly events: Event[];
}

/** Twenty stocks from 30% of the index down to 0.03%, every other one in euros, with four events on one day. */
function trueData(): Data {
  const random = new Random("a week of trading");
  const events: Event[] = [
    { date: DAY, asset: "S01", kind: "dividend", amount: 1 },
    { date: DAY, asset: "S02", kind: "dividend", amount: 8 },
    { date: DAY, asset: "S03", kind: "split", ratio: 3 },
    { date: DAY, asset: "S04", kind: "stock_dividend", ratio: 0.1 },
  ];
  const days = [...PAST, EVE, DAY, MORROW];
  const prices = STOCKS.flatMap((asset, at) => {
    let [price, supply] = [100, Math.round(1e7 * 0.7 ** at)];
    return days.map((day) => {
      const event = events.find((one) => one.asset === asset && one.date === day);
      const units = event?.kind === "split" ? event.ratio! : 1 + (event?.ratio ?? 0);
      price = ((price - (event?.amount ?? 0)) / units) * random.between(0.988, 1.012);
      supply = Math.round(supply * units);
      return { day, asset, price, supply };
    });
  });
  return { prices, rates: days.map((day) => ({ day, usd: 1.1 * random.between(0.996, 1.004) })), events };
}

const filesOf = ({ prices, rates, events }: Data, isWanted: (day: string) => boolean): Files => ({
  prices: prices.flatMap((row) =>
    isWanted(row.day) ? `${row.day},${row.asset},${row.price.toFixed(6)},${row.supply}` : [],
  ),
  fx: rates.flatMap(({ day, usd }) => (isWanted(day) ? `${day},EUR,${usd.toFixed(6)}` : [])),
  events: events.flatMap((one) =>
    isWanted(one.date) ? [one.date, one.asset, one.kind, one.ratio, one.amount].join() : [],
  ),
});

/** Up or down, from the least that can be told from a day's trading to a thousandfold. Most are near the least. */
const factorFrom = (least: number) =>
  fc
    .tuple(fc.oneof(fc.integer({ min: 0, max: 20 }), fc.integer({ min: 0, max: 1000 })), fc.boolean())
    .map(([step, isUp]) => (least * (1000 / least) ** (step / 1000)) ** (isUp ? 1 : -1));
const stock = fc.constantFrom(...STOCKS);
const event = fc.integer({ min: 0, max: 3 });
const otherDay = fc.constantFrom(EVE, MORROW);

const spoil = fc.oneof(
  fc.record({ how: fc.constant("drop rows" as const), assets: fc.subarray(STOCKS, { minLength: 1 }) }),
  fc.record({ how: fc.constant("drop rows" as const), assets: fc.subarray(STOCKS.slice(8), { minLength: 1 }) }),
  fc.record({ how: fc.constant("scale prices" as const), assets: fc.tuple(stock), by: factorFrom(1.23) }),
  fc.record({
    how: fc.constant("scale prices" as const),
    assets: fc.subarray(STOCKS, { minLength: 2 }),
    by: factorFrom(1.23),
  }),
  fc.record({ how: fc.constant("scale the rate" as const), by: factorFrom(1.05) }),
  fc.record({ how: fc.constantFrom("drop the rate" as const, "invert the rate" as const, "repeat the file" as const) }),
  fc.record({ how: fc.constant("repeat a corporate action" as const), event, to: fc.constantFrom(EVE, DAY, MORROW) }),
  fc.record({ how: fc.constant("move a corporate action" as const), event, to: otherDay }),
);
type Spoil = typeof spoil extends fc.Arbitrary<infer One> ? One : never;

function spoiled(data: Data, spoil: Spoil): Data {
  const { prices, rates, events } = data;
  type Row = Data["prices"][number];
  const withPrices = (change: (row: Row) => Row | []) => ({
    ...data,
    prices: prices.flatMap((row) => (row.day === DAY ? change(row) : row)),
  });
  const withRate = (change: (usd: number) => number[]) => ({
    ...data,
    rates: rates.flatMap((rate) => (rate.day === DAY ? change(rate.usd).map((usd) => ({ ...rate, usd })) : rate)),
  });
  switch (spoil.how) {
    case "drop rows":
      return withPrices((row) => (spoil.assets.includes(row.asset) ? [] : row));
    case "scale prices":
      return withPrices((row) => (spoil.assets.includes(row.asset) ? { ...row, price: row.price * spoil.by } : row));
    case "repeat the file":
      return withPrices(({ asset }) => ({
        ...prices.find((row) => row.asset === asset && row.day === EVE)!,
        day: DAY,
      }));
    case "scale the rate":
      return withRate((usd) => [usd * spoil.by]);
    case "invert the rate":
      return withRate((usd) => [1 / usd]);
    case "drop the rate":
      return withRate(() => []);
    case "repeat a corporate action":
      return { ...data, events: [...events, { ...events[spoil.event]!, date: spoil.to }] };
    case "move a corporate action":
      return { ...data, events: events.with(spoil.event, { ...events[spoil.event]!, date: spoil.to }) };
  }
}

class Undo extends Error {}

it("publishes a level within the material threshold of the true one, or none, whichever input of a day is spoiled", async () => {
  const truth = trueData();
  const assets = STOCKS.map((asset, at) => `${asset},${asset},equity,${at % 2 ? "EUR" : "USD"},XNYS,US`);
  const live = await liveWith([index], { assets, ...filesOf(truth, (day) => day < EVE) }, PAST.at(-1)!);
  live.morningAfter(MORROW);

  /** The levels that an import of three days publishes. It is then taken back, so that each starts alike. */
  async function publishedWith(data: Data): Promise<Map<string, number>> {
    const levels = new Map<string, number>();
    await writing(live.as("operator"), async (scope) => {
      await importRows(
        scope,
        filesOf(data, (day) => day >= EVE),
      );
      for (const { date, level } of await levelsOf(scope.db, "TEST")) if (date >= EVE) levels.set(date, Number(level));
      throw new Undo();
    }).catch((error: unknown) => {
      // An import that is refused has published nothing.
      if (!(error instanceof Undo || error instanceof Refusal)) throw error;
    });
    return levels;
  }

  const right = await publishedWith(truth);
  expect([...right.keys()]).toEqual([EVE, DAY, MORROW]);
  let wentOut = 0;
  await checkAsync(
    40,
    fc.asyncProperty(spoil, async (one) => {
      const levels = await publishedWith(spoiled(truth, one));
      for (const [day, level] of levels) expect(Math.abs(level / right.get(day)! - 1), day).toBeLessThan(MATERIAL);
      if (levels.has(DAY)) wentOut++;
    }),
  );
  // To hold everything would be no answer.
  expect(wentOut).toBeGreaterThan(0);
});
