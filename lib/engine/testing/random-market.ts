import fc from "fast-check";
import { Market } from "../market/market";
import { Series } from "../market/series";
import { Decimal } from "../../core/numbers/decimal";
import { addDays, daysBetween, type Day } from "../../core/time/day";
import { FIRST_DAY, LAST_DAY, marketOf, type Timeline } from "./market";

/** The arguments of `marketOf`, so that a counterexample can be pasted into a scenario test. */
export type MarketPlan = Parameters<typeof marketOf>;

const ASSETS = [..."ABCDEFGHIJ"];
const asset = fc.constantFrom(...ASSETS);

/** As often as not a data date, a rebalance or a day beside one, where mistakes are likeliest. */
export const anyDay = fc.oneof(
  fc.integer({ min: 1, max: daysBetween(FIRST_DAY, LAST_DAY) - 1 }).map((count) => addDays(FIRST_DAY, count)),
  fc
    .tuple(
      fc.constantFrom("2021-01-31", "2021-02-22", "2021-02-28", "2021-03-25", "2021-03-31"),
      fc.constantFrom(0, -1, 1),
    )
    .map(([day, move]) => addDays(day as Day, move)),
);

// Round figures make ties, and volumes that sit on a threshold.
const price = fc.oneof(
  fc.constantFrom(1, 10),
  fc.integer({ min: 50, max: 50_000 }).map((cents) => cents / 100),
);
const supply = fc.oneof(fc.constant(1e9), fc.integer({ min: 1e8, max: 2e9 }));
const volume = fc.oneof(fc.constantFrom(0, 600_000, 1_000_000), fc.integer({ min: 100_000, max: 9_000_000 }));
const ratio = fc.constantFrom("2", "10", "0.5", "0.125");
const orBlank = (value: fc.Arbitrary<number>) => fc.option(value, { freq: 5 });

const listing = fc.oneof({ arbitrary: fc.constant(FIRST_DAY), weight: 3 }, { arbitrary: anyDay, weight: 1 });
const timeline = fc
  .tuple(
    listing,
    fc.record({ price, supply, volume }),
    fc.array(fc.tuple(anyDay, fc.record({ price: orBlank(price), supply: orBlank(supply), volume })), { maxLength: 6 }),
  )
  .map(([listed, first, changes]) => Object.fromEntries([...changes.filter(([day]) => day > listed), [listed, first]]));

// Splits and forks are checked, as they pay no heed to the prices and supplies.
const event = fc.oneof(
  fc.tuple(anyDay, asset, fc.constant("split"), ratio, fc.constant(",,,true")),
  fc
    .tuple(anyDay, asset, fc.constant("fork"), ratio, fc.constant(""), asset, fc.constant(",true"))
    .filter((cells) => cells[1] !== cells[5]),
  fc.tuple(anyDay, asset, fc.constant("delete"), fc.constant(""), fc.oneof(fc.constant(""), price)),
);
const fact = fc.tuple(anyDay, asset, fc.constant("excluded"), fc.boolean());

/** Lines of a market folder, no two of which have the same date, asset and kind. */
const lines = (cells: fc.Arbitrary<unknown[]>, maxLength: number) =>
  fc
    .uniqueArray(cells, { maxLength, size: "max", selector: (line) => line.slice(0, 3).join() })
    .map((all) => all.map((line) => line.join()));

/** Up to ten assets with late listings, blank cells and wild prices, and events that pay no heed to them. */
export const anyMarket: fc.Arbitrary<MarketPlan> = fc.tuple(
  fc
    .array(timeline, { minLength: 1, maxLength: ASSETS.length, size: "max" })
    .map((timelines) => Object.fromEntries(timelines.map((one, at) => [ASSETS[at], one]))),
  fc.record({ events: lines(event, 10), facts: lines(fact, 4) }),
);

const happening = fc.record({
  day: anyDay,
  asset,
  kind: fc.constantFrom("split", "fork", "delete", "issue", "exclusion"),
  ratio,
  supply,
});

/** A market in which nobody gains or loses: a price moves only by what a split or a fork takes from it. */
export const stillMarket: fc.Arbitrary<MarketPlan> = fc
  .tuple(
    fc.array(fc.record({ price, supply, volume }), { minLength: ASSETS.length, maxLength: ASSETS.length }),
    fc.uniqueArray(happening, { maxLength: 14, size: "max", selector: ({ day }) => day }),
  )
  .map(([starts, happenings]) => {
    const assets: Record<string, Record<string, Timeline>> = {};
    const prices = new Map(ASSETS.map((id, at) => [id, new Decimal(starts[at]!.price)]));
    for (const [at, id] of ASSETS.entries()) assets[id] = { [FIRST_DAY]: starts[at]! };
    const [events, facts]: string[][] = [[], []];

    for (const { day, asset, kind, ratio, supply } of happenings.toSorted((a, b) => daysBetween(b.day, a.day))) {
      const before = prices.get(asset)!;
      if (kind === "split") {
        prices.set(asset, before.dividedBy(ratio));
        events.push(`${day},${asset},split,${ratio},,,,true`);
      } else if (kind === "fork") {
        const coin = `${asset}${events.length}`;
        prices.set(asset, before.times("0.75"));
        assets[coin] = { [day]: { price: before.times("0.25").dividedBy(ratio).toFixed(), supply } };
        events.push(`${day},${asset},fork,${ratio},,${coin}`);
      } else if (kind === "delete") events.push(`${day},${asset},delete`);
      else if (kind === "exclusion") facts.push(`${day},${asset},excluded,true`);
      assets[asset]![day] = { price: prices.get(asset)!.toFixed(), supply };
    }
    return [assets, { events, facts }] as MarketPlan;
  });

function rowsOf(market: Market) {
  return market.assetIds.flatMap((asset) =>
    [...market.series(asset).rows()].map(({ day, ...values }) => ({ date: day, asset, values })),
  );
}

type Rearrange = <Row extends { date: Day }>(pick: (market: Market) => readonly Row[]) => Row[];

function rebuilt(rearrange: Rearrange): Market {
  const prices = new Map<string, Series>();
  for (const { date, asset, values } of rearrange(rowsOf)) {
    if (!prices.has(asset)) prices.set(asset, new Series());
    prices.get(asset)!.add(date, values);
  }
  return new Market(prices, {
    events: rearrange(({ records }) => records.events),
    facts: rearrange(({ records }) => records.facts),
  });
}

/** `past` through `day`, and after it `future`, or nothing. */
export function spliced(past: Market, day: Day, future = marketOf({})): Market {
  return rebuilt((pick) => [
    ...pick(past).filter(({ date }) => date <= day),
    ...pick(future).filter(({ date }) => date > day),
  ]);
}

/** The same rows, events and facts in another order. */
export function shuffled(market: Market, seed: number): Market {
  return rebuilt((pick) => {
    const rows = pick(market);
    const keys = fc.sample(fc.noBias(fc.integer()), { seed, numRuns: rows.length });
    return [...rows.keys()].sort((a, b) => keys[a]! - keys[b]!).map((at) => rows[at]!);
  });
}
