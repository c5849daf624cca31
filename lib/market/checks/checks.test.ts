import { describe, expect, it } from "vitest";
import type { SourceRow } from "../../engine/market/series";
import { marketOf, type Extras, type Timeline } from "../../engine/testing/market";
import { indexOf } from "../../engine/testing/methodology";
import type { Day } from "../../core/time/day";
import { readCatalogue } from "../../methodology/catalogue";
import { holdsIn } from "../../testing/holds";
import { describeShared, readSharedMarket } from "../../testing/shared";
import { checkForReview } from "./checks";
import { examineReview } from "./examine-review";
import { lookAt } from "./look";

const DAY = "2021-03-10" as Day;
const index = indexOf({});
const STOCK: Extras = { assets: [{ asset: "A", name: "A", class: "equity", currency: "USD", exchange: "XNYS" }] };
const becomes = (after: unknown, before: unknown = 90) => ({ "2021-01-01": before, [DAY]: after }) as Timeline;
const from = (source: string, rank: number, price: string, supply?: string) => ({
  source,
  rank,
  price,
  supply,
  volume: undefined,
});

function queries(timeline: Timeline, extras: Extras = {}, rows: SourceRow[] = [], day = DAY) {
  const data = { market: marketOf({ A: timeline }, extras), sourced: new Map([["A", new Map([[day, rows]])]]) };
  return checkForReview(lookAt(index, data, "A", day));
}
const said = (...given: Parameters<typeof queries>) =>
  queries(...given).map(({ check, stake }) => (stake ? `${check} ${stake.from}` : check));

describe("a price that moves", () => {
  it.each([
    [117, []],
    [63, []],
    [150, ["price-jump material"]],
    [44, ["price-jump material"]],
    [300, ["price-jump significant"]],
  ])("from 90 to %d, for a coin", (price, expected) => expect(said(becomes(price))).toEqual(expected));

  it("is queried sooner for a stock", () => {
    expect(said(becomes(63), STOCK)).toEqual(["price-jump material"]);
  });

  it.each(["split,3", "special_dividend,,60", "spin_off,1,,NEW", "delete,,30"])("is explained by %s", (event) => {
    const supply = event === "split,3" ? 3_000_000 : 1_000_000;
    expect(said(becomes({ price: 30, supply }), { events: [`${DAY},A,${event}`] })).toEqual([]);
  });

  it("holds nothing if a source of another rank confirms it", () => {
    expect(said(becomes(300), {}, [from("one", 0, "300"), from("two", 1, "302")])).toEqual(["price-jump"]);
    expect(said(becomes(300), {}, [from("one", 0, "300"), from("copy", 0, "300")])).toEqual(["price-jump significant"]);
  });
});

describe("a likely split", () => {
  const ratioOf = (...given: Parameters<typeof queries>) =>
    queries(...given).map(({ check, remedies }) => [check, remedies[0]]);
  it.each([
    ["a stock near a third", becomes(31.2), STOCK, "3"],
    ["a coin at a third", becomes(30), {}, "3"],
    ["a supply that moves against the price", becomes({ price: 57, supply: 1_500_000 }), {}, "1.5"],
    ["an odd ratio", becomes({ price: 2.4, supply: 37_000_000 }), {}, "37"],
    ["a reverse split", becomes({ price: 880, supply: 100_000 }), {}, "0.1"],
  ])("is seen in %s", (_, timeline, extras, ratio) => {
    expect(ratioOf(timeline, extras)).toEqual([["likely-split", { kind: "split", ratio }]]);
  });
});

describe("a move that contradicts an event", () => {
  it("is not queried again once the event is checked, but any other move is", () => {
    expect(said(becomes({ price: 91, supply: 3e6 }), { events: [`${DAY},A,split,3,,,,true`] })).toEqual([]);
    expect(said(becomes(900), { events: [`${DAY},A,dividend,,1,,,true`] })).toHaveLength(1);
  });
});

describe("a price that does not come", () => {
  it("is one query for the whole gap, which counts for as long as it lasts", () => {
    const [first, later] = [DAY, "2021-03-20" as Day].map((day) => queries(becomes(null), {}, [], day)[0]!);
    expect(first).toMatchObject({ check: "missing-price", day: DAY, stake: { from: "missing" } });
    expect(later).toEqual(first);
  });

  it("is not missed while its exchange is shut", () => {
    const timeline = { "2021-01-01": 90, "2021-04-02": null };
    expect(said(timeline, STOCK, [], "2021-04-02" as Day)).toEqual([]);
    expect(said(timeline, STOCK, [], "2021-04-05" as Day)).toEqual(["missing-price missing"]);
  });

  it("is stale once, when a price that moved has stopped, unless it is a peg", () => {
    const days = ["2021-03-12", "2021-03-13", "2021-03-14"] as Day[];
    expect(days.map((day) => said(becomes(91), {}, [], day))).toEqual([[], ["stale-price"], []]);
    expect(said(becomes(1, 1.001), {}, [], days[1])).toEqual([]);
  });

  it("may be another asset's when it comes back unlike itself", () => {
    const back = (price: number) => ({ "2021-01-01": 90, "2021-01-20": null, [DAY]: price });
    expect([said(back(0.4)), said(back(80))]).toEqual([["reused-ticker significant"], []]);
  });
});

describe("sources", () => {
  it("may differ a little, and hold a close only when far apart", () => {
    const against = (price: string) => said(90, {}, [from("two", 1, price), from("one", 0, "90")]);
    expect(["91", "95", "120"].map(against)).toEqual([[], ["price-disagreement"], ["price-disagreement significant"]]);
  });

  it("hold nothing where a third agrees, or a later one with no rank puts a jump right", () => {
    expect(said(90, {}, [from("one", 0, "90"), from("two", 1, "900"), from("three", 2, "90.1")])).toEqual([
      "price-disagreement",
    ]);
    expect(said(90, {}, [from("later", 0, "90"), from("earlier", 0, "900")])).toEqual(["price-disagreement"]);
  });

  it("are compared on a supply too", () => {
    expect(said(90, {}, [from("one", 0, "90", "1000000"), from("two", 1, "90", "1300000")])).toEqual([
      "supply-disagreement",
    ]);
  });
});

it("tells a review of a step in the supply, but not of one that was taken back", () => {
  const market = marketOf({
    A: becomes({ supply: 1_400_000 }),
    B: { "2021-01-01": 90, [DAY]: { supply: 1_400_000 }, "2021-03-11": { supply: 1_000_000 } },
  });
  expect(examineReview(index, ["A", "B"], "2021-03-25" as Day, { market, sourced: new Map() })).toMatchObject([
    { check: "supply-jump", asset: "A", day: DAY },
  ]);
});

it("holds an index only where the query is a large enough part of it", () => {
  const weighing = (supply: number) => {
    const market = marketOf({ A: { "2021-01-01": { price: 90, supply }, [DAY]: 300 }, B: 90 });
    return holdsIn(market, [index], "2021-03-01" as Day).holds.map(({ day }) => day);
  };
  expect([weighing(40), weighing(50)]).toEqual([[], [DAY]]);
});

describeShared("on real equities", () => {
  it("queries no dividend, split, spin-off or exchange rate in three years", () => {
    const indices = readCatalogue().filter(({ ticker }) => ticker === "SOSCRYET");
    const queries = holdsIn(readSharedMarket("equities"), indices, "2021-01-01" as Day).holds.flatMap(
      (one) => one.queries,
    );
    const others = queries.filter(
      ({ check, text }) => check !== "price-jump" || !text.includes("The median constituent"),
    );
    // The data has no price for it on New York's holidays, when Frankfurt is open.
    expect([...new Set(others.map(({ check, asset }) => `${check} ${asset}`))]).toEqual(["missing-price SAP"]);
  });
});
