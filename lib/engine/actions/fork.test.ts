import { describe, expect, it } from "vitest";
import { marketOf } from "../testing/market";
import { cappedAt, indexOf, largest } from "../testing/methodology";
import { reviewOf, runOf } from "../testing/scenario";

const FORK = { events: ["2021-02-10,A,fork,2,,N"] };
/** Each A gives two N, and loses what they are worth at 10. */
const PARENT = { "2021-01-01": 100, "2021-02-10": 80 };

describe("a single-asset index", () => {
  const index = indexOf({ universe: { assets: ["A"] }, forks: { treatment: "add-then-drop" } });

  it("holds the new coin for a day after its first price, and then reinvests it in the parent", () => {
    const market = marketOf({ A: { ...PARENT, "2021-02-12": 88 }, N: { "2021-02-10": 10, "2021-02-11": 20 } }, FORK);
    const run = runOf(index, market);
    expect(run.changesOn("2021-02-10")).toMatchObject([
      { cause: "fork", timing: "open", divisorBefore: "1000000.000000", divisor: "1000000.000000" },
    ]);
    expect(run.holdingOn("2021-02-10", "N").quantity).toBe("2000000");
    // 1,000,000 × 80 / 120
    expect(run.changesOn("2021-02-11")).toMatchObject([{ cause: "fork-removal", divisor: "666666.666667" }]);
    // 80 + 2 × 10; 80 + 2 × 20; 120 × 88 / 80
    expect(run.levelsOn("2021-02-10", "2021-02-11", "2021-02-12")).toEqual(["100.00", "120.00", "132.00"]);
    expect(run.assetsOn("2021-02-12")).toEqual(["A"]);
  });

  it("values it at 0 until it has a price", () => {
    const run = runOf(index, marketOf({ A: PARENT, N: { "2021-02-14": 10 } }, FORK));
    // 80 + 2 × 0; 80 + 2 × 10
    expect(run.levelsOn("2021-02-13", "2021-02-14")).toEqual(["80.00", "100.00"]);
    expect(run.closeOn("2021-02-13").stale).toEqual(["N"]);
    expect([run.assetsOn("2021-02-15"), run.assetsOn("2021-02-16")]).toEqual([["A", "N"], ["A"]]);
  });

  it("counts the day from the fork if the coin was priced before it", () => {
    const run = runOf(index, marketOf({ A: PARENT, N: 10 }, FORK));
    const days = ["2021-02-09", "2021-02-10", "2021-02-11", "2021-02-12"];
    expect(days.map(run.assetsOn)).toEqual([["A"], ["A", "N"], ["A", "N"], ["A"]]);
  });

  it("loses a coin that is still unpriced at the next rebalance", () => {
    const run = runOf(index, marketOf({ A: PARENT, N: { "2021-03-05": 10 } }, FORK));
    expect([run.assetsOn("2021-02-28"), run.assetsOn("2021-03-01")]).toEqual([["A", "N"], ["A"]]);
    expect(run.levelsOn("2021-03-05")).toEqual(["80.00"]);
  });

  it("gains nothing from an airdrop", () => {
    const run = runOf(index, marketOf({ A: 100, N: 10 }, { events: ["2021-02-10,A,airdrop,2,,N"] }));
    expect([run.changesOn("2021-02-10"), run.assetsOn("2021-02-10")]).toEqual([[], ["A"]]);
  });
});

describe("an index of fixed size", () => {
  const index = indexOf({
    selection: largest(3),
    weighting: cappedAt("40%"),
    forks: { treatment: "add-then-trim", count: 3 },
  });
  // A is cut from 100/130 to 40%, and so is B from 20/130, leaving C 20%.
  // Weight over market cap is 0.004, 0.02 and 0.02, so the cap factors are 0.2, 1 and 1, and the market value 50m.
  const OTHERS = { B: 20, C: 10 };

  it("gives the new coin its parent's cap factor", () => {
    const run = runOf(index, marketOf({ A: PARENT, ...OTHERS, N: { "2021-02-10": 10 } }, FORK));
    expect(run.holdingOn("2021-02-10", "N")).toEqual({ asset: "N", quantity: "2000000", capFactor: "0.2" });
    // (80 × 0.2 + 2 × 10 × 0.2 + 20 + 10) / 50
    expect(run.levelsOn("2021-02-10")).toEqual(["100.00"]);
  });

  it("drops the smallest by price × quantity, without the cap factor", () => {
    const run = runOf(index, marketOf({ A: PARENT, ...OTHERS, N: { "2021-02-10": 10 } }, FORK));
    // N is 20m to C's 10m, although it counts for only 4m in the index. 500,000 × 40 / 50
    expect(run.changesOn("2021-02-11")).toMatchObject([{ cause: "fork-removal", divisor: "400000.000000" }]);
    expect(run.assetsOn("2021-02-12")).toEqual(["A", "B", "N"]);
  });

  it("drops the new coin itself if that is the smallest", () => {
    const run = runOf(index, marketOf({ A: PARENT, ...OTHERS, N: { "2021-02-10": 4 } }, FORK));
    expect(run.assetsOn("2021-02-12")).toEqual(["A", "B", "C"]);
  });

  it("drops nothing if it had a place free", () => {
    const run = runOf(index, marketOf({ A: PARENT, B: 20, N: { "2021-02-10": 4 } }, FORK));
    expect(run.assetsOn("2021-02-27")).toEqual(["A", "B", "N"]);
  });

  it("adds to a coin that it already holds, at that coin's own cap factor", () => {
    const run = runOf(index, marketOf({ A: PARENT, B: 20, N: 10 }, FORK));
    // 1,000,000 + 2,000,000 × 0.2 / 1
    expect(run.holdingOn("2021-02-10", "N")).toEqual({ asset: "N", quantity: "1400000", capFactor: "1" });
    expect(run.levelsOn("2021-02-10")).toEqual(["100.00"]);
  });
});

describe("a broad index", () => {
  const market = marketOf({ A: PARENT, B: 100, N: { "2021-02-10": 10 } }, FORK);

  it("keeps the new coin until the next rebalance, and reviews it as a current constituent", () => {
    const index = indexOf({ selection: largest(2) });
    const run = runOf(index, market);
    expect([run.assetsOn("2021-02-28"), run.assetsOn("2021-03-01")]).toEqual([
      ["A", "B", "N"],
      ["A", "B"],
    ]);
    expect(reviewOf(index, market, "2021-02").assessmentOf("N")).toMatchObject({ current: true, selected: false });
  });

  it("takes the parent's loss if its rules ignore forks", () => {
    // (80 + 100) / 2
    expect(runOf(indexOf({ forks: { treatment: "ignore" } }), market).levelsOn("2021-02-10")).toEqual(["90.00"]);
  });

  it("is untouched by the fork of a coin that it does not hold", () => {
    expect(runOf(indexOf({ universe: { assets: ["B"] } }), market).changesOn("2021-02-10")).toEqual([]);
  });
});
