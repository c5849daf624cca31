import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { reviewOf } from "../../../library/review";
import { calculate } from "../../calculate";
import { Refusal } from "../../../core/errors";
import type { Market } from "../../market/market";
import { stockIndexOf, stocksOf } from "../../testing/equities";
import type { Extras, Timeline } from "../../testing/market";
import { indexOf, largest } from "../../testing/methodology";
import { runOf } from "../../testing/scenario";
import { addDays, type Day, type Month } from "../../../core/time/day";
import { contradictionBehind } from "./contradiction";

const GROSS = stockIndexOf({}, { returnType: "gross" });
const [START, EVE, EX, NEXT] = ["2021-01-01", "2021-02-09", "2021-02-10", "2021-02-11"];

/** ACME has these prices and events. BOLT stays at 60. */
const marketWith = (acme: Timeline, events: string[], more: Record<string, Timeline> = {}, extras: Extras = {}) =>
  stocksOf({ ACME: acme, BOLT: 60, ...more }, { events, through: "2021-02-26", ...extras });
const moving = (price: number, on = EX) => ({ [START]: 80, [on]: price });
const checked = (line: string) => `${line}${",".repeat(8 - line.split(",").length)}true`;

function stopOf(work: () => unknown) {
  try {
    work();
  } catch (error) {
    const found = contradictionBehind(error);
    if (found && error instanceof Refusal) return { ...found, message: error.message };
    throw error;
  }
  return undefined;
}
const stopIn = (market: Market, index = GROSS) => stopOf(() => runOf(index, market));

describe("data that contradicts itself about a constituent", () => {
  const CASES: [what: string, prices: Timeline, events: string[], kind: string, day: string][] = [
    ["a split with no fall", 80, [`${EX},ACME,split,4`], "unfollowed-split", EX],
    ["a split of 5 for 4 with no fall", moving(79), [`${EX},ACME,split,1.25`], "unfollowed-split", EX],
    ["a reverse split with no rise", 80, [`${EX},ACME,split,0.1`], "unfollowed-split", EX],
    ["a large stock dividend with no fall", 80, [`${EX},ACME,stock_dividend,0.5`], "unfollowed-split", EX],
    ["a split the wrong way round", moving(20), [`${EX},ACME,split,0.25`], "unfollowed-split", EX],
    ["a split with twice its ratio", moving(16), [`${EX},ACME,split,10`], "unfollowed-split", EX],
    ["a split with half its ratio", moving(20), [`${EX},ACME,split,2`], "unfollowed-split", EX],
    ["a fall the day before its split", moving(20, EVE), [`${EX},ACME,split,4`], "unfollowed-split", EVE],
    ["a fall the day after its split", moving(20, NEXT), [`${EX},ACME,split,4`], "unfollowed-split", EX],
    [
      "a split that the first price after a halt does not show",
      { [START]: 80, [EVE]: null, "2021-02-22": 81 },
      [`${EX},ACME,split,4`],
      "unfollowed-split",
      "2021-02-22",
    ],
    ["a dividend in cents", moving(79.7), [`${EX},ACME,dividend,,30`], "unfollowed-terms", EX],
    ["a special dividend of just a quarter", 80, [`${EX},ACME,special_dividend,,20`], "unfollowed-terms", EX],
    ["deep rights with no fall", 80, [`${EX},ACME,rights,1,10`], "unfollowed-terms", EX],
    ["a spin-off with its ratio turned over", moving(65), [`${EX},ACME,spin_off,4,,BOLT`], "unfollowed-terms", EX],
    [
      "a dividend again the day after its fall",
      moving(76),
      [`${EX},ACME,dividend,,4`, `${NEXT},ACME,dividend,,4`],
      "duplicate-event",
      NEXT,
    ],
    [
      "a dividend also the day before its fall",
      moving(76),
      [`${EVE},ACME,dividend,,4`, `${EX},ACME,dividend,,4`],
      "duplicate-event",
      EVE,
    ],
    [
      "a small dividend again, rounded, as a special one",
      { ...moving(79.755), "2021-02-15": 78 },
      [`${EX},ACME,dividend,,0.245`, "2021-02-15,ACME,special_dividend,,0.248"],
      "duplicate-event",
      "2021-02-15",
    ],
    [
      "one issue as a split and as a stock dividend",
      moving(80 / 1.1),
      [`${EX},ACME,split,1.1`, `${EX},ACME,stock_dividend,0.1`],
      "duplicate-event",
      EX,
    ],
    [
      "a dividend for each share after that day's split",
      moving(38),
      [`${EX},ACME,split,2`, `${EX},ACME,dividend,,2`],
      "other-share-count",
      EX,
    ],
  ];

  it.each(CASES)("stops the calculation: %s", (_, prices, events, kind, day) => {
    const stop = stopIn(marketWith(prices, events));
    expect(stop).toMatchObject({ kind, asset: "ACME", day });
    expect(stop!.message).toMatch(new RegExp(`^TEST on ${day}: .*ACME.*under checked`));
  });

  it.each(CASES)("passes once the event that it names is checked: %s", (_, prices, events) => {
    const { event } = stopIn(marketWith(prices, events))!;
    const marked = events.map((line) =>
      line.startsWith(`${event!.date},ACME,${event!.event}`) ? checked(line) : line,
    );
    expect(stopIn(marketWith(prices, marked))).toBeUndefined();
  });

  it.each(CASES)("stops nothing where the asset is no constituent: %s", (_, prices, events) => {
    expect(stopIn(marketWith(prices, events), stockIndexOf({ universe: { assets: ["BOLT"] } }))).toBeUndefined();
  });

  it("stops a back-cast", () => {
    const base = { date: "2021-03-01", value: 100, review: "2021-02", backCastFrom: START };
    const market = marketWith(80, [`${EX},ACME,split,4`], {}, { through: "2021-03-02" });
    expect(stopIn(market, stockIndexOf({}, { base }))).toMatchObject({ kind: "unfollowed-split", day: EX });
  });

  it("stops on the same day when it is resumed from any day, and needs no later price", () => {
    fc.assert(
      fc.property(fc.constantFrom(...CASES), fc.integer({ min: 1, max: 9 }), ([, prices, events, kind, day], back) => {
        const market = marketWith(prices, events, {}, { through: day });
        const { state } = runOf(GROSS, market, { through: addDays(day as Day, -back) });
        const resumed = { indices: [GROSS], market, resume: new Map([["TEST", state]]), through: day as Day };
        expect(stopOf(() => calculate(resumed))).toMatchObject({ kind, day });
      }),
      { seed: 12, numRuns: 60 },
    );
  });
});

describe("data that agrees with itself", () => {
  it.each<[string, Timeline, string[]]>([
    ["a split on a bad day", moving(17), [`${EX},ACME,split,4`]],
    ["a split on a good day", moving(24), [`${EX},ACME,split,4`]],
    ["a small stock dividend that a rise hides", moving(81), [`${EX},ACME,stock_dividend,0.05`]],
    ["a large dividend with its fall", moving(52), [`${EX},ACME,special_dividend,,30`]],
    ["rights above the market", 80, [`${EX},ACME,rights,3,90`]],
    ["a spin-off that has no price yet", moving(30), [`${EX},ACME,spin_off,1,,CHILD`]],
    [
      "two dividends with two falls",
      { ...moving(76), [NEXT]: 72 },
      [`${EX},ACME,dividend,,4`, `${NEXT},ACME,dividend,,4`],
    ],
    ["a weekly dividend", 80, [`${EX},ACME,dividend,,0.2`, "2021-02-17,ACME,dividend,,0.2"]],
    ["a dividend for each share before a split", moving(39), [`${EX},ACME,split,2`, `${EX},ACME,dividend,,2`]],
    [
      "a split in a halt",
      { [START]: 80, [EVE]: { volume: 0 }, "2021-02-22": { price: 20, volume: 9 } },
      [`${EX},ACME,split,4`],
    ],
  ])("goes on: %s", (_, prices, events) => {
    expect(stopIn(marketWith(prices, events))).toBeUndefined();
  });
});

describe("the supply that a review reads", () => {
  const BY_CAP = indexOf({ universe: { class: "equity" } });
  const split = (supplies: Record<string, number>, line = `${EX},ACME,split,4`) => {
    const timeline = Object.fromEntries(Object.entries(supplies).map(([day, supply]) => [day, { supply }]));
    const on = line.slice(0, 10);
    return marketWith(
      { ...timeline, [START]: 80, [on]: { ...timeline[on], price: 20 } },
      [line],
      {},
      { through: "2021-03-10" },
    );
  };

  it("must show a large split", () => {
    expect(stopIn(split({}), BY_CAP)).toMatchObject({ kind: "split-not-in-supply", day: "2021-02-22" });
    const review = () =>
      reviewOf(
        { index: BY_CAP, indices: [BY_CAP] },
        split({}),
        { month: "2021-02" as Month, explain: false },
        () => {},
      );
    expect(stopOf(review)?.message).toContain("it is 1,000,000 on 2021-02-22");
    expect(stopIn(split({}, checked(`${EX},ACME,split,4`)), BY_CAP)).toBeUndefined();
  });

  it.each([EX, "2021-02-03", "2021-02-19"])("may take it up on %s", (day) => {
    expect(stopIn(split({ [day]: 4_020_000 }), BY_CAP)).toBeUndefined();
  });

  it("must not show it before its day, as the new quantities follow it again", () => {
    const market = split({ "2021-02-19": 4_000_000 }, "2021-02-24,ACME,split,4");
    expect(stopIn(market, BY_CAP)?.text).toContain("shows it already");
  });

  it("does not matter to equal weights", () => {
    expect(
      stopIn(split({}), indexOf({ universe: { class: "equity" }, weighting: [{ step: "equal" }] })),
    ).toBeUndefined();
  });

  it("is followed by a split that the price of an incoming constituent must show", () => {
    const market = marketWith(
      { [START]: 50, "2021-02-15": 70 },
      ["2021-02-24,ACME,split,3"],
      {},
      { through: "2021-03-10" },
    );
    const index = indexOf({ universe: { class: "equity" }, selection: largest(1) });
    expect(stopIn(market, index)?.message).toMatch(/^TEST on 2021-02-28: The price does not show the split of ACME/);
  });
});

describe("an id that has no prices, and resembles one that has", () => {
  const withId = (id: string, events: string[], extras: Extras = {}) =>
    stocksOf({ [id]: moving(40), BOLT: 60 }, { events, through: "2021-02-26", ...extras });

  it.each([
    ["ACME.B", "acme-b"],
    ["0941", "941"],
    ["0941.HK", "941"],
    ["ACME.L", "ACME"],
    ["ACME", "ACME LN Equity"],
    ["ACME", "NYSE:ACME"],
  ])("stops an index of %s at an event for %s", (id, written) => {
    const stop = stopIn(withId(id, [`${EX},${written},split,2`]));
    expect(stop).toMatchObject({ kind: "misspelt-asset", asset: id, day: EX });
    expect(stop!.text).toContain(`names ${written}, which has no prices, while ${id} has`);
  });

  it("stops it where the event gives a ticker for the id", () => {
    const market = withId("acme-inc", [`${EX},ACME,split,2`], { facts: [`${START},acme-inc,ticker,ACME`] });
    expect(stopIn(market)).toMatchObject({ kind: "misspelt-asset", asset: "acme-inc" });
  });

  it.each([
    ["another company", [`${EX},ZINC,split,2`]],
    ["another class", [`${EX},ACME.A,split,2`]],
    ["another listing, whose event it has too", [`${EX},ACME.B.L,split,2`, `${EX},ACME.B,split,2`]],
    ["one that is checked", [checked(`${EX},ACME-B,split,2`)]],
  ])("stops nothing for %s", (_, events) => {
    expect(stopIn(withId("ACME.B", events))).toBeUndefined();
  });

  it.each(["spin_off,1,", "takeover,1,", "fork,1,"])("stops it as the other asset of a %s", (terms) => {
    const market = marketWith(moving(70), [`${EX},ACME,${terms},KID`], { "KID.N": { [EX]: 10 } });
    expect(stopIn(market)).toMatchObject({ kind: "misspelt-asset", day: EX });
  });

  it("stops it on the day that the like id is first priced, while the new line stands at zero", () => {
    const market = marketWith(moving(70), [`${EX},ACME,spin_off,1,,KID`], { "KID.N": { "2021-02-16": 10 } });
    expect(stopIn(market)).toMatchObject({ asset: "KID", day: "2021-02-16" });
  });
});

describe("a vendor's adjustment that no event lists", () => {
  const adjusted = (price: number, factor: number, ...events: string[]) =>
    marketWith(moving(price), events, {}, { facts: [`${EX},ACME,adj_close_factor,${factor}`] });

  it("stops a total return index, and a price index only where it is large", () => {
    expect(stopIn(adjusted(78, 0.975))?.text).toContain("Adj Close of ACME shows a dividend of about 2 on 2021-02-10");
    expect(stopIn(adjusted(78, 0.975), stockIndexOf())).toBeUndefined();
    expect(stopIn(adjusted(40, 0.5), stockIndexOf())?.text).toContain("a split with a ratio of about 2");
  });

  it("is explained by the dividend, and not by one in another unit", () => {
    expect(stopIn(adjusted(78, 0.975, `${EX},ACME,dividend,,2`))).toBeUndefined();
    expect(stopIn(adjusted(78, 0.975, `${EX},ACME,dividend,,8`))).toMatchObject({ kind: "unlisted-event" });
  });
});

describe("an amount in another currency", () => {
  const inKroner = (events: string[], rates: [string, string, string][]) =>
    stocksOf(
      { ACME: moving(76) },
      {
        events,
        through: "2021-02-26",
        fx: rates.map(([date, currency, usd]) => ({ date: date as Day, currency, usd })),
      },
      { ACME: { currency: "SEK" } },
    );
  const index = stockIndexOf({}, { currency: "SEK", returnType: "gross" });

  it("is converted at the rates of the last close", () => {
    const rates: [string, string, string][] = [
      [START, "SEK", "0.2"],
      [EVE, "SEK", "0.125"],
      [EX, "SEK", "0.1"],
      [START, "GBP", "1.25"],
    ];
    // USD 0.50 and 40 pence are both SEK 4.
    for (const terms of ["0.5,,USD", "40,,GBX"])
      expect(runOf(index, inKroner([`${EX},ACME,dividend,,${terms}`], rates)).levelsOn(EX)).toEqual(["100.00"]);
  });

  it("stops the calculation without a rate by then", () => {
    const market = inKroner([`${EX},ACME,dividend,,0.5,,USD`], [[EX, "SEK", "0.1"]]);
    expect(() => runOf(index, market)).toThrow(`no exchange rate for SEK by ${EVE}`);
  });
});
