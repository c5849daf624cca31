import { describe, expect, it } from "vitest";
import { Market } from "../../market/market";
import { stockIndexOf, stocksOf } from "../../testing/equities";
import { FIRST_DAY, marketOf } from "../../testing/market";
import { indexOf } from "../../testing/methodology";
import { runOf } from "../../testing/scenario";

const FORMULAS = ["laspeyres", "shares"].flatMap((kind) =>
  ["dataDate", "rebalance"].map((weightsHoldAt) => ({ kind, weightsHoldAt })),
);
const pair = { universe: { assets: ["A", "B"] }, weighting: [{ step: "equal" }] };

describe.each(FORMULAS)("under %j", (formula) => {
  const index = stockIndexOf({ ...pair, formula }, { returnType: "gross" });

  it.each([
    ["rights", 30, ["A,rights,2,20"]],
    ["a buy-back", 40, ["A,buyback,0.5,60"]],
  ])("quantities that await the rebalance follow %s", (_, after, events) => {
    const A = { [FIRST_DAY]: 50, "2021-02-24": after, "2021-03-01": after * 1.2 };
    const run = runOf(index, stocksOf({ A, B: 7 }, { events: events.map((event) => `2021-02-24,${event}`) }));
    expect(run.levelsOn("2021-02-28", "2021-03-01")).toEqual(["100.00", "110.00"]);
  });

  describe("a spun-off line with no price", () => {
    const A = { [FIRST_DAY]: 50, "2021-02-10": 35 };
    const spinOff = "2021-02-10,A,spin_off,3,,S";

    it("stays through rebalances, and leaves after its first", () => {
      const run = runOf(index, stocksOf({ A, B: 7, S: { "2021-04-06": 5, "2021-04-07": 9 } }, { events: [spinOff] }));
      expect(run.levelsOn("2021-04-05", "2021-04-06", "2021-04-07")).toEqual(["85.00", "100.00", "100.00"]);
      expect([run.assetsOn("2021-04-06"), run.assetsOn("2021-04-07")]).toEqual([
        ["A", "B", "S"],
        ["A", "B"],
      ]);
      expect(run.state.book).not.toHaveProperty("unpriced");
    });

    it("takes no part of a value that is spread", () => {
      const events = [spinOff, "2021-02-12,B,delisting"];
      const run = runOf(index, stocksOf({ A, B: 7, S: { "2021-02-15": 5 } }, { events, through: "2021-02-16" }));
      expect(run.levelsOn("2021-02-15")).toEqual(["100.00"]);
    });

    it("stops the index if it pays a dividend", () => {
      const market = stocksOf({ A, B: 7 }, { events: [spinOff, "2021-02-12,S,dividend,,1"] });
      expect(() => runOf(index, market)).toThrow("S has no price before its dividend");
    });
  });

  describe("a takeover's target", () => {
    const levelAfter = (terms, halt = { price: null }, date = "2021-02-12") => {
      const assets = { A: { [FIRST_DAY]: 50, "2021-02-10": halt }, B: 20, C: 16 };
      const fx = [{ date: FIRST_DAY, currency: "EUR", usd: "1.25" }];
      const market = stocksOf(assets, { events: [`${date},A,takeover,${terms}`], fx }, { C: { currency: "EUR" } });
      const [on, later] = runOf(index, market).levelsOn(date, "2021-03-05");
      expect(later).toBe(on);
      return on;
    };

    it.each([",65", "3,5,B", "3,5,C"])("with no price is worth the terms %s", (terms) => {
      expect(levelAfter(terms)).toBe("115.00");
      expect(levelAfter(terms, { volume: 0 }, "2021-02-28")).toBe("115.00");
    });

    it("with a price is worth that, and with no terms its last", () => {
      expect([levelAfter(",65", { price: 60 }), levelAfter(",")]).toEqual(["110.00", "100.00"]);
    });

    it("stops the index if the acquirer has no price either", () => {
      expect(() => levelAfter("1,,NOBODY")).toThrow("cannot be valued without a price of NOBODY");
    });
  });

  describe.each([
    { treatment: "ignore", followsSuccessor: true },
    { treatment: "ignore" },
    { treatment: "add-then-drop" },
    { treatment: "add-until-review" },
  ])("a migration, with the forks %j", (forks) => {
    it.each([
      ["2021-02-10", "2021-02-10"],
      ["2021-02-10", "2021-02-13"],
      ["2021-02-25", "2021-02-25"],
      ["2021-02-28", "2021-02-28"],
    ])("of %s, first priced on %s, moves the holding to the new coin", (date, priced) => {
      const given = marketOf({ A: { [FIRST_DAY]: 50, [date]: null }, B: 7, N: { [priced]: 2, "2021-04-10": 3 } });
      const events = [{ date, asset: "A", event: "fork", ratio: "25", other: "N", successor: true }];
      const market = new Market(new Map(given.assetIds.map((id) => [id, given.series(id)])), { events });
      const run = runOf(indexOf({ ...pair, formula, forks }), market);
      expect([...new Set(run.closes.map(({ level }) => level))]).toEqual(["100.00", "125.00"]);
      expect([run.assetsOn("2021-03-05"), run.assetsOn("2021-04-10")]).toEqual([
        ["B", "N"],
        ["B", "N"],
      ]);
    });
  });
});

describe("rounding", () => {
  const market = marketOf({
    A: { [FIRST_DAY]: { price: 40_000, supply: 3e7 }, "2021-02-10": 60_000 },
    B: { price: "7e-13", supply: 987_654_321 },
  });
  const tiny = (rounding) => runOf(indexOf({ ...pair, formula: { kind: "laspeyres", rounding } }), market);

  it("keeps more than the usual places where those would move the level or a weight", () => {
    expect(tiny({}).levelsOn("2021-01-31", "2021-02-10", "2021-04-30")).toEqual(["100.00", "125.00", "125.00"]);
  });

  it("stops where stated places would", () => {
    expect(() => tiny({ divisor: 6 })).toThrow("6 decimal places of formula.rounding.divisor");
    expect(() => tiny({ capFactor: 18 })).toThrow("18 decimal places of formula.rounding.capFactor");
  });

  it("keeps the usual places otherwise", () => {
    const run = runOf(
      indexOf({ formula: { kind: "laspeyres" } }, { base: { date: "2021-01-31", value: 3 } }),
      marketOf({ A: 1 }),
    );
    expect(run.closes[0].divisor).toBe("333333.333333");
  });
});
