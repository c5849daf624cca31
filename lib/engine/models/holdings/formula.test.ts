import { describe, expect, it } from "vitest";
import { Decimal } from "../../../core/numbers/decimal";
import { impactOf } from "../../review/impact";
import { stockIndexOf, stocksOf } from "../../testing/equities";
import { marketOf } from "../../testing/market";
import { indexOf, largest } from "../../testing/methodology";
import { reviewOf, runOf } from "../../testing/scenario";
import { linesAt } from "./lines";

const equally = (formula, document?, ...later) =>
  indexOf({ weighting: [{ step: "equal" }], formula }, document, ...later);

describe.each(["laspeyres", "shares"])("the %s formula", (kind) => {
  // A triples between February's data date and its rebalance, and then doubles.
  const market = marketOf({ A: { "2021-01-01": 10, "2021-02-25": 30, "2021-03-01": 60 }, B: 10 });

  it("lets weights that hold on the data date drift to the rebalance", () => {
    // 200, three quarters of it in A.
    expect(runOf(equally({ kind, weightsHoldAt: "dataDate" }), market).levelsOn("2021-03-01")).toEqual(["350.00"]);
  });

  it("makes weights hold at the rebalance close if asked", () => {
    expect(runOf(equally({ kind, weightsHoldAt: "rebalance" }), market).levelsOn("2021-03-01")).toEqual(["300.00"]);
  });

  it("carries the level into the other formula", () => {
    const other = {
      version: "2",
      effective: "2021-02-10",
      formula: { kind: kind === "shares" ? "laspeyres" : "shares", weightsHoldAt: "rebalance" },
    };
    const run = runOf(equally({ kind }, {}, other), market);
    expect(run.levelsOn("2021-02-10", "2021-02-28", "2021-03-01")).toEqual(["100.00", "200.00", "300.00"]);
  });

  it("calculates in any currency", () => {
    const fx = [
      { date: "2021-01-01", currency: "EUR", usd: "1.25" },
      { date: "2021-02-10", currency: "EUR", usd: "1" },
    ];
    const run = runOf(equally({ kind }, { currency: "EUR" }), marketOf({ A: 10, B: 20 }, { fx }));
    expect(run.levelsOn("2021-02-09", "2021-02-10")).toEqual(["100.00", "125.00"]);
  });

  it("gives a deleted constituent's value to its replacement", () => {
    const index = indexOf({ selection: largest(2), deletions: { replace: true }, formula: { kind } });
    const rows = marketOf(
      { A: 60, B: 40, C: { "2021-01-01": 5, "2021-02-11": 10 } },
      { events: ["2021-02-10,B,delete"] },
    );
    expect(runOf(index, rows).levelsOn("2021-02-10", "2021-02-11")).toEqual(["100.00", "140.00"]);
  });
});

describe("the share-based formula", () => {
  it("needs no supply, and rounds a level of exactly half a cent up", () => {
    const asset = { "2021-01-01": { price: 3, supply: null }, "2021-02-01": "3.00015" };
    const run = runOf(stockIndexOf(), stocksOf({ A: asset, B: asset, C: asset }));
    expect(run.closeOn("2021-02-01")).toMatchObject({ level: "100.01", divisor: "1" });
  });

  it("previews a review in shares at the level of the day", () => {
    const [index, market] = [stockIndexOf(), stocksOf({ A: { "2021-01-01": 10, "2021-02-01": 30 }, B: 10 })];
    const { outcome } = reviewOf(index, market, "2021-02");
    const impact = impactOf(index, outcome, runOf(index, market).closeOn("2021-02-22"), market);
    expect(impact).toMatchObject({ level: "200.00", divisor: "1", turnover: "0.25" });
    // Half of 200, at 10.
    expect(new Decimal(impact.weights.find(({ asset }) => asset === "B").quantity).toFixed(20)).toBe((10).toFixed(20));
  });
});

describe("a spot index", () => {
  const market = marketOf({ A: { "2021-02-10": 70, "2021-03-05": 80 } });
  const universe = { assets: ["A"] };

  it("is its asset's price from the first one on, with no rebalance, under the price formula", () => {
    const run = runOf(
      indexOf({ universe, schedule: { never: true }, weighting: [{ step: "equal" }], formula: { kind: "price" } }),
      market,
    );
    expect(run.levelsOn("2021-02-09", "2021-02-10", "2021-04-30")).toEqual([undefined, "70.00", "80.00"]);
    expect(run.changes).toMatchObject([{ cause: "base", divisor: "1", holdings: [{ quantity: "1" }] }]);
    expect(run.reviews).toHaveLength(2);
  });

  it("is rebased at its asset's price, but starts on its base date at its base value", () => {
    const from = (date) =>
      runOf(indexOf({ universe }, { base: { date, value: 5, rebaseAt: "price" } }), market).closes[0];
    expect(from("2021-01-31")).toMatchObject({ day: "2021-02-28", level: "70.00" });
    expect(from("2021-02-28")).toMatchObject({ day: "2021-02-28", level: "5.00" });
  });

  it("holds one asset", () => {
    expect(() => indexOf({ formula: { kind: "price" } })).toThrow(
      "expected one asset, because the formula is its price",
    );
  });
});

describe("a back-cast", () => {
  const base = { date: "2021-03-01", value: 100, review: "2021-02", backCastFrom: "2020-12-01" };
  const market = marketOf(
    { A: { "2021-01-01": 40, "2021-01-10": 80, "2021-02-05": 40 }, B: { "2021-01-20": 10, "2021-02-01": 60 } },
    { events: ["2021-02-05,A,split,2,,,,true"] },
  );
  const index = indexOf({}, { base });
  const run = runOf(index, market);

  it("undoes a rights issue, and a dividend that the index reinvests", () => {
    const events = ["2021-02-05,A,rights,1,20", "2021-02-10,A,dividend,,10"];
    const paying = marketOf({ A: { "2021-01-01": 80, "2021-02-05": 50, "2021-02-10": 40 } }, { events });
    const levels = (returnType) =>
      runOf(indexOf({}, { base, returnType }), paying).levelsOn("2021-02-04", "2021-02-09");
    expect([levels("gross"), levels("price")]).toEqual([
      ["100.00", "100.00"],
      ["125.00", "125.00"],
    ]);
  });

  it("holds the base quantities, from each asset's first price and through a split", () => {
    // At the base A is 40 and B 60. Before February B is 10, so 50; before B, A alone halves that.
    expect(run.levelsOn("2021-03-01", "2021-02-04", "2021-01-20", "2021-01-19", "2021-01-09")).toEqual([
      "100.00",
      "100.00",
      "50.00",
      "50.00",
      "25.00",
    ]);
    expect(run.closes[0].day).toBe("2021-01-01");
  });

  it("explains each change of its holdings", () => {
    expect(run.changes.slice(0, 4)).toMatchObject([
      { day: "2021-01-01", cause: "back-cast" },
      { day: "2021-01-20", cause: "back-cast", divisorBefore: "800000.000000", divisor: "1000000.000000" },
      { day: "2021-02-05", cause: "split" },
      { day: "2021-03-01", cause: "base", reviewId: "2021-02" },
    ]);
    expect(linesAt(index, run.closeOn("2021-01-21"), market).map(({ weight }) => weight)).toEqual(["0.8", "0.2"]);
  });
});
