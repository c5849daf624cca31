import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readMethodology } from "../../methodology/parse";
import { describeVersion } from "../../methodology/describe";
import { reviewsBetween } from "../schedule/review-dates";
import { marketOf } from "../testing/market";
import { indexOf, methodologyText, MONTHLY } from "../testing/methodology";
import { check } from "../testing/property";
import { reviewOf, runOf } from "../testing/scenario";

const LISTED = { composition: { basket: "core" }, schedule: undefined, universe: undefined, weighting: undefined };
const listed = (rules = {}, ...later) =>
  indexOf({ ...LISTED, forks: undefined, formula: { kind: "laspeyres" }, ...rules }, {}, ...later);

const list = (date, by, sizes, fixed?) =>
  Object.entries(sizes).map(([asset, size]) => ({
    ...{ date, basket: "core", asset, fixed },
    ...(by && { [by]: String(size) }),
  }));
const HALVES = list("2021-01-31", "weight", { A: 0.5, B: 0.5 });
const noSupply = (price) => ({ price, supply: null });

describe.each(["laspeyres", "shares"])("under the formula %s", (kind) => {
  const index = listed({ formula: { kind } });
  const prices = {
    A: { "2021-01-01": noSupply(100), "2021-02-10": 200, "2021-02-20": 220 },
    B: noSupply(50),
    C: noSupply(10),
  };

  it("a list's weights hold at the close of its date, and need no supply", () => {
    const baskets = [...HALVES, ...list("2021-02-15", "weight", { A: 0.25, C: 0.75 })];
    const run = runOf(index, marketOf(prices, { baskets }));
    // A doubles with half of the index, and then gains a tenth with a quarter of it.
    expect(run.levelsOn("2021-01-31", "2021-02-15", "2021-02-20")).toEqual(["100.00", "150.00", "153.75"]);
    expect(run.changesOn("2021-02-15")[0].text).toBe("Rebalance to the list of 2021-02-15: 1 added, 1 removed.");
  });

  it("or at the close on which it is fixed, and drift from there", () => {
    const baskets = [...HALVES, ...list("2021-02-15", "weight", { A: 0.25, C: 0.75 }, "2021-02-05")];
    // By the rebalance A is 50 parts of 125.
    expect(runOf(index, marketOf(prices, { baskets })).levelsOn("2021-02-20")).toEqual(["156.00"]);
  });

  it("its shares are those of its date: a split before it is in them, and one after it is not", () => {
    const baskets = [...HALVES, ...list("2021-02-15", "shares", { A: 2, B: 2 }, "2021-02-05")];
    const market = marketOf(
      { A: { "2021-01-01": 100, "2021-02-10": 50, "2021-02-16": 25, "2021-02-20": 30 }, B: 50 },
      { baskets, events: ["2021-02-10,A,split,2", "2021-02-16,A,split,2"] },
    );
    expect(runOf(index, market).levelsOn("2021-02-16", "2021-02-20")).toEqual(["100.00", "110.00"]);
    expect(reviewOf(index, market, "2021-02-15-list")).toMatchObject({
      weights: { A: "0.5", B: "0.5" },
      warned: ["split-before-list A"],
    });
  });
});

describe("the first composition", () => {
  const prices = { A: { "2021-01-01": 100, "2021-01-20": 50, "2021-02-10": 60 }, B: 100, C: 1 };
  const older = list("2021-01-05", "weight", { C: 1 });

  it("is the latest list by the base date, whose weights hold at the base close", () => {
    const baskets = [...older, ...list("2021-01-10", "weight", { A: 0.5, B: 0.5 }, "2021-01-08")];
    expect(runOf(listed(), marketOf(prices, { baskets })).levelsOn("2021-02-10")).toEqual(["110.00"]);
  });

  it("follows the splits and removals since its list", () => {
    const baskets = list("2021-01-10", "shares", { A: 1, B: 1, C: 100 });
    const run = runOf(listed(), marketOf(prices, { baskets, events: ["2021-01-20,A,split,2", "2021-01-15,C,delete"] }));
    expect(run.closeOn("2021-01-31").holdings.map(({ asset, quantity }) => asset + quantity)).toEqual(["B1", "A2"]);
  });

  it("waits for the first list, and is refused if there is none at all", () => {
    const run = runOf(listed(), marketOf(prices, { baskets: list("2021-02-15", "weight", { B: 1 }) }));
    expect(run.closes[0]).toMatchObject({ day: "2021-02-15", level: "100.00" });
    expect(() => runOf(listed(), marketOf(prices))).toThrow("The data has no list of the basket core");
  });
});

describe("a list's review", () => {
  const [ID, prices] = ["2021-02-15-list", { A: 30, B: 10, C: noSupply(60), N: { "2021-02-12": 5 } }];
  const market = (by, sizes, { fixed = undefined, ...more } = {}) =>
    marketOf(prices, { baskets: [...HALVES, ...list("2021-02-15", by, sizes, fixed)], ...more });
  const [byCap, byPrice] = [
    listed({ weighting: [{ step: "market-cap" }] }),
    listed({ formula: { kind: "price-weighted" } }),
  ];

  it("scales weights that are a little off, and gives each asset its reason", () => {
    const review = reviewOf(listed(), market("weight", { A: 0.333, C: 0.666 }), ID);
    expect(review.weights).toEqual({ C: "0.666666666667", A: "0.333333333333" });
    expect(review.reason("A", "list").text).toContain("The list gives it 33.3%, which is 33.3333%");
    expect(review.reason("B", "list")).toMatchObject({
      verdict: "failed",
      text: "It is not on the list of 2021-02-15.",
    });
  });

  it("leaves out a member that is removed by the rebalance, and says so", () => {
    for (const [day, fixed] of [["2021-02-15"], ["2021-02-12", "2021-02-10"]]) {
      const given = market("weight", { A: 0.2, B: 0.5, C: 0.3 }, { fixed, events: [`${day},B,delisting`] });
      expect(reviewOf(listed(), given, ID)).toMatchObject({
        weights: { A: "0.4", C: "0.6" },
        warned: ["removed-member B"],
      });
    }
  });

  it("uses the weighting only where it gives neither weights nor shares", () => {
    expect(reviewOf(byCap, market(undefined, { A: 1, B: 1 }), ID).weights).toEqual({ A: "0.75", B: "0.25" });
    expect(reviewOf(byCap, market("weight", { A: 0.1, C: 0.9 }), ID).weights).toEqual({ A: "0.1", C: "0.9" });
    const equally = listed({ weighting: [{ step: "equal" }] });
    expect(reviewOf(equally, market(undefined, { A: 1, C: 1 }), ID).weights).toEqual({ A: "0.5", C: "0.5" });
  });

  it("can give shares of a member that has yet to trade, which must have by the rebalance", () => {
    const given = market("shares", { A: 1, N: 6 }, { fixed: "2021-02-05" });
    expect(reviewOf(listed(), given, ID)).toMatchObject({ weights: { A: "1", N: "0" }, warned: ["unpriced-member N"] });
    expect(runOf(listed(), given).holdingOn("2021-02-16", "N").quantity).toBe("6");
    const never = market("shares", { A: 1, X: 6 }, { fixed: "2021-02-05" });
    expect(() => runOf(listed(), never)).toThrow("TEST on 2021-02-15: The list of 2021-02-15 names X, with no price");
  });

  it("follows overrides, also where it gives shares", () => {
    const span = { from: "2021-02-01", through: "2021-02-28" };
    const overrides = [
      { ...span, id: "OV-1", kind: "force", asset: "B", selected: false },
      { ...span, id: "OV-2", kind: "weight", asset: "A", weight: "0.2" },
    ];
    const { outcome } = reviewOf({ ...listed(), overrides }, market("shares", { A: 3, B: 1, C: 1 }), ID);
    // The two are worth 150.
    expect(outcome.components).toMatchObject([
      { asset: "C", quantity: "2" },
      { asset: "A", quantity: "1" },
    ]);
  });

  it.each([
    [listed(), market("weight", { A: 0.5, X: 0.5 }), "names X, with no price by 2021-02-15"],
    [listed(), market("weight", { A: 0.5, N: 0.5 }, { fixed: "2021-02-05" }), "names N, with no price by 2021-02-05"],
    [listed(), market(undefined, { A: 1 }), "gives neither weights nor shares, and the methodology has no weighting"],
    [listed(), market("weight", { A: 1 }, { fixed: "2020-10-01" }), "more than 93 days before it takes effect"],
    [byCap, market(undefined, { A: 1, C: 1 }), "names C, with no supply by 2021-02-15"],
    [byPrice, market(undefined, { A: 1 }), "a price-weighted index holds one share of each member"],
  ])("stops, and names the cause: %#", (index, given, cause) => expect(() => runOf(index, given)).toThrow(cause));
});

it("a version takes over from a schedule, and gives way to one", () => {
  const scheduled = {
    composition: undefined,
    schedule: MONTHLY,
    universe: { class: "crypto" },
    weighting: [{ step: "equal" }],
  };
  const index = listed(
    scheduled,
    { ...LISTED, version: "2", effective: "2021-03-01" },
    { version: "3", effective: "2021-04-10" },
  );
  const baskets = ["2021-02-10", "2021-03-10", "2021-04-20"].flatMap((date) => list(date, "weight", { A: 1 }));
  const reviews = reviewsBetween(index, "2021-01-01", "2021-04-30", marketOf({ A: 1 }, { baskets }));
  expect(reviews.map(({ id }) => id)).toEqual(["2021-01", "2021-02", "2021-03-10-list", "2021-04"]);
});

it("resuming on any day equals replaying, and no list moves the level", () => {
  const sizes = fc.dictionary(fc.constantFrom("A", "B", "C"), fc.integer({ min: 1, max: 999 }), { minKeys: 1 });
  const february = (day) => `2021-02-${String(day).padStart(2, "0")}`;
  const lists = fc.uniqueArray(fc.tuple(fc.integer({ min: 8, max: 25 }), fc.nat(7), sizes), {
    selector: ([day]) => day,
  });
  check(
    40,
    fc.property(lists, fc.integer({ min: 1, max: 27 }), (given, stop) => {
      const baskets = given.flatMap(([day, lead, shares]) =>
        list(february(day), "shares", shares, february(day - lead)),
      );
      const market = marketOf(
        { A: { "2021-01-01": 90, "2021-02-14": 30 }, B: 7, C: 11 },
        { baskets: [...HALVES, ...baskets], events: ["2021-02-14,A,split,3"], through: "2021-02-28" },
      );
      const [whole, part] = [runOf(listed(), market), runOf(listed(), market, { through: february(stop) })];
      const rest = runOf(listed(), market, { resume: new Map([["TEST", JSON.parse(JSON.stringify(part.state))]]) });
      expect([...part.closes, ...rest.closes]).toEqual(whole.closes);
      expect(new Set(whole.closes.map(({ level }) => level))).toEqual(new Set(["100.00"]));
    }),
  );
});

describe("a composition in a document", () => {
  it.each([
    [{ schedule: MONTHLY }, "schedule: expected none, because the lists"],
    [{ universe: { class: "equity" } }, "universe: expected none"],
    [{ selection: [{ step: "top", count: 2 }] }, "selection: expected none"],
    [{ deletions: { replace: true } }, "a list names no reserves"],
    [{ formula: { kind: "laspeyres", weightsHoldAt: "rebalance" } }, "expected no weightsHoldAt"],
    [{ composition: undefined }, "schedule is missing; expected a group of settings, or a composition"],
  ])("refuses %j", (rules, text) => {
    expect(readMethodology(methodologyText({ ...LISTED, ...rules })).mistakes.map((one) => one.text)).toContainEqual(
      expect.stringContaining(text),
    );
  });

  it("is told in the guide as it is calculated", () => {
    const prose = JSON.stringify(describeVersion(listed({ formula: { kind: "shares" } }).versions[0], "USD"));
    expect(prose).toContain("Each list of the basket core is a review");
    expect(prose).toContain("hold at the close of its data date");
  });
});
