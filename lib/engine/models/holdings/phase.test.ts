import fc from "fast-check";
import { expect, it } from "vitest";
import { Decimal } from "../../../core/numbers/decimal";
import { addDays, type Day } from "../../../core/time/day";
import { storedState } from "../../../ledger/stored-shapes";
import { calculate, type IndexRun } from "../../calculate";
import type { Market } from "../../market/market";
import { stockIndexOf, stocksOf } from "../../testing/equities";
import type { Extras, Timeline } from "../../testing/market";
import { largest, MONTHLY } from "../../testing/methodology";

// The two largest of 1,000,000 shares each. March's review puts NEW in place of OLD, from Wednesday the 31st. The old
// set is then worth 160 million and the new 200, which is scaled by 0.8. The steps end on Monday 5 April.
const PRICES = { KEPT: 100, OLD: 60, NEW: { "2021-01-01": 50, "2021-03-10": 100 }, SPARE: 40 };
const WEEKDAYS = { time: "17:00", zone: "UTC", calendar: "weekdays" };

const indexWith = (rules: object = {}, header: object = {}) =>
  stockIndexOf(
    {
      schedule: { ...MONTHLY, months: ["March"], phaseOver: 4 },
      close: WEEKDAYS,
      selection: largest(2),
      weighting: [{ step: "market-cap" }],
      formula: { kind: "laspeyres" },
      ...rules,
    },
    { base: { date: "2021-01-29", value: 100 }, ...header },
  );
const marketWith = (prices: Record<string, Timeline> = {}, extras?: Extras) =>
  stocksOf({ ...PRICES, ...prices }, extras);
const runOn = (market: Market, index = indexWith()) =>
  calculate({ indices: [index], market, through: "2021-04-09" as Day }).get("TEST")!;

/** Thousands of index shares, after all of a day's changes. */
function heldAfter({ changes }: IndexRun, day: string) {
  const { holdings } = changes.findLast((change) => change.day <= day)!;
  const units = holdings.map(({ asset, quantity, capFactor }) => [
    asset,
    new Decimal(quantity).times(capFactor).dividedBy(1000).toDecimalPlaces(9).toNumber(),
  ]);
  return Object.fromEntries(units);
}
const levelsOf = ({ closes }: IndexRun) => [...new Set(closes.map(({ level }) => level))];

it("starts at once, and then moves a quarter of the way after each close", () => {
  const run = runOn(marketWith());
  expect(["01-29", "03-31", "04-01", "04-02", "04-04", "04-05"].map((day) => heldAfter(run, `2021-${day}`))).toEqual([
    { KEPT: 1000, OLD: 1000 },
    { KEPT: 950, OLD: 750, NEW: 200 },
    { KEPT: 900, OLD: 500, NEW: 400 },
    { KEPT: 850, OLD: 250, NEW: 600 },
    { KEPT: 850, OLD: 250, NEW: 600 },
    { KEPT: 800, NEW: 800 },
  ]);
  expect([levelsOf(run), run.state.book!.phase]).toEqual([["100.00"], undefined]);
  expect(run.changes[1]).toMatchObject({ cause: "rebalance", reviewId: "2021-03", leaving: ["OLD"] });
});

it.each(["laspeyres", "shares"])("scales the new set only once, under the formula %s", (kind) => {
  const NEW = { ...PRICES.NEW, "2021-04-01": 140, "2021-04-02": 100 };
  const run = runOn(marketWith({ NEW }), indexWith({ formula: { kind } }));
  // 200 shares gain 40 each on 160,000. Then 400 lose it, on 176,000.
  expect(levelsOf(run)).toEqual(["100.00", "105.00", "95.45"]);
});

it("applies a corporate action to both sets", () => {
  const KEPT = { "2021-01-01": 100, "2021-04-01": { price: 50, supply: 2_000_000 } };
  const NEW = { ...PRICES.NEW, "2021-04-02": 80 };
  const events = ["2021-04-01,KEPT,split,2", "2021-04-02,NEW,dividend,,20"];
  const run = runOn(marketWith({ KEPT, NEW }, { events }), indexWith({}, { returnType: "gross" }));
  expect([heldAfter(run, "2021-04-02"), heldAfter(run, "2021-04-05"), levelsOf(run)]).toEqual([
    { KEPT: 1700, OLD: 250, NEW: 750 },
    { KEPT: 1600, NEW: 1000 },
    ["100.00"],
  ]);
});

it.each([
  ["2021-04-01,NEW", false, { KEPT: 900, OLD: 500 }, { KEPT: 800 }],
  // OLD is the best reserve, and takes over the new set's 80 million.
  ["2021-04-01,NEW", true, { KEPT: 900, OLD: 1166.666666667 }, { KEPT: 800, OLD: 1333.333333333 }],
  ["2021-04-01,OLD", true, { KEPT: 900, NEW: 400 }, { KEPT: 800, NEW: 800 }],
  // What is left of the old set is worth 100 million, and the new is scaled to that.
  ["2021-03-31,OLD", true, { KEPT: 750, NEW: 250 }, { KEPT: 500, NEW: 500 }],
])("deletes from both sets on %s, replacing: %s", (deletion, replace, halfWay, atEnd) => {
  const run = runOn(marketWith({}, { events: [`${deletion},delisting`] }), indexWith({ deletions: { replace } }));
  expect([heldAfter(run, "2021-04-01"), heldAfter(run, "2021-04-05")]).toEqual([halfWay, atEnd]);
  expect(levelsOf(run)).toEqual(["100.00"]);
});

it("never sells a spun-off line for nothing, and drops it after its first price", () => {
  const prices = { OLD: { "2021-01-01": 60, "2021-04-01": 44 }, LINE: { "2021-04-07": 16 } };
  const run = runOn(marketWith(prices, { events: ["2021-04-01,OLD,spin_off,1,,LINE"] }));
  expect(Object.keys(heldAfter(run, "2021-04-06")).sort()).toEqual(["KEPT", "LINE", "NEW"]);
  // The line counts for nothing until then, and keeps its 7.5 points through the steps.
  expect(run.closes.slice(-4, -2).map(({ level }) => level)).toEqual(["92.50", "100.00"]);
  expect(heldAfter(run, "2021-04-07")).toEqual({ KEPT: 800, NEW: 800 });
});

it("resumes from any day, through its stored form, as it would replay", () => {
  const event = fc.tuple(
    fc.integer({ min: -2, max: 6 }),
    fc.constantFrom("KEPT", "OLD", "NEW"),
    fc.constantFrom("dividend,,1", "special_dividend,,2", "rights,0.1,35", "spin_off,0.1,,LINE", "takeover,0.5,,SPARE"),
  );
  const treatment = fc.record({
    adjust: fc.constantFrom("shares", "divisor"),
    reinvest: fc.constantFrom("payer", "open", "close"),
    spinOff: fc.constantFrom("keep", "drop"),
  });
  const events = fc.uniqueArray(event, { maxLength: 2, selector: ([, asset]) => asset });
  const dayAt = (offset: number) => addDays("2021-03-31" as Day, offset);
  fc.assert(
    fc.property(events, treatment, fc.integer({ min: -1, max: 6 }), (given, corporateActions, pause) => {
      const lines = given.map(([offset, asset, terms]) => `${dayAt(offset)},${asset},${terms}`);
      const market = marketWith({ LINE: { "2021-04-02": 5 } }, { events: lines });
      const indices = [indexWith({ corporateActions }, { returnType: "gross" })];
      const whole = runOn(market, indices[0]);
      const first = calculate({ indices, market, through: dayAt(pause) }).get("TEST")!;
      const resume = new Map([["TEST", storedState.parse(JSON.parse(JSON.stringify(first.state)))]]);
      const rest = calculate({ indices, market, resume, through: whole.state.day }).get("TEST")!;
      expect([[...first.closes, ...rest.closes], rest.state]).toEqual([whole.closes, whole.state]);
    }),
    { seed: 15, numRuns: 60 },
  );
});

it("refuses a schedule whose next rebalance could fall inside a phase", () => {
  const rebalance = { from: "month-start", weekday: { which: "third", day: "Friday" } };
  const monthly = (phaseOver: number, calendar: string) => () =>
    indexWith({ schedule: { rebalance, phaseOver }, close: { ...WEEKDAYS, calendar } });
  // Third Fridays are four or five weeks apart.
  expect(monthly(20, "weekdays")).not.toThrow();
  expect(monthly(21, "weekdays")).toThrow(
    /phaseOver is "21"; expected fewer closes: the rebalance of 2021-03-19 would/,
  );
  expect(monthly(20, "XNYS")).toThrow("expected fewer closes");

  // Only the data says which days this calendar has.
  const holidays = [{ date: "2021-03-01" as Day, calendar: "OWN", status: "closed" as const }];
  expect(() => runOn(marketWith({}, { holidays }), monthly(20, "OWN")())).toThrow(
    "TEST on 2021-03-19: A rebalance is due, and that of the February 2021 review has had only 19 of its 20 closes.",
  );
});

it("refuses to phase one share of each", () => {
  expect(() => indexWith({ formula: { kind: "price-weighted" }, weighting: [] })).toThrow("holds one of each");
});
