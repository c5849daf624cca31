import { describe, expect, it } from "vitest";
import { marketOf } from "../testing/market";
import { indexOf, largest, MONTHLY } from "../testing/methodology";
import { reviewOf, runOf } from "../testing/scenario";
import type { Day } from "../../core/time/day";

const ASSETS = { A: 60, B: 40, C: 20, D: 10 };
const after = (...events) => ({ events });

describe("a deletion without replacement", () => {
  const index = indexOf({ selection: largest(2) });

  it("takes effect after that day's close, and adjusts the divisor", () => {
    const A = { "2021-01-01": 60, "2021-02-11": 66 };
    const B = { "2021-01-01": 40, "2021-02-10": 20, "2021-02-11": 1 };
    const run = runOf(index, marketOf({ ...ASSETS, A, B }, after("2021-02-10,B,delete")));
    // 1,000,000 × 60 / 80
    expect(run.changesOn("2021-02-10")).toMatchObject([{ cause: "deletion", divisor: "750000.000000" }]);
    // 60 + 20; 66 / 0.75
    expect(run.levelsOn("2021-02-10", "2021-02-11")).toEqual(["80.00", "88.00"]);
    expect([run.assetsOn("2021-02-10"), run.assetsOn("2021-02-11")]).toEqual([["A", "B"], ["A"]]);
  });

  it.each([
    [15, "75.00"],
    [0, "60.00"],
  ])("closes at a decided exit price of %s", (price, level) => {
    const run = runOf(index, marketOf(ASSETS, after(`2021-02-10,B,delete,,${price}`)));
    // 60 + the exit price
    expect(run.levelsOn("2021-02-10", "2021-02-11")).toEqual([level, level]);
  });

  it("of the last constituent gives that day its exit price, and stops the index after it", () => {
    const market = marketOf({ A: 60 }, after("2021-02-10,A,insolvency,,6"));
    expect(runOf(index, market, { through: "2021-02-10" as Day }).levelsOn("2021-02-10")).toEqual(["10.00"]);
    expect(() => runOf(index, market)).toThrow(/2021-02-11: The index has had no component since A left it/);
    const ceased = indexOf({}, { cessation: { lastDay: "2021-02-10", reason: "Nothing is left." } });
    expect(runOf(ceased, market).closes.at(-1)!.level).toBe("10.00");
  });
});

describe("a deletion with replacement", () => {
  const index = indexOf({ selection: largest(2), deletions: { replace: true } });

  it("hands the market value to the best-ranked non-constituent, so the divisor stays", () => {
    const C = { "2021-01-01": 20, "2021-02-11": 25 };
    const run = runOf(index, marketOf({ ...ASSETS, C }, after("2021-02-10,B,delete")));
    expect(run.changesOn("2021-02-10")).toMatchObject([{ cause: "deletion", divisor: "1000000.000000" }]);
    // 40m / 20m
    expect(run.holdingOn("2021-02-11", "C")).toEqual({ asset: "C", quantity: "1000000", capFactor: "2" });
    // 60 + 2 × 25
    expect(run.levelsOn("2021-02-10", "2021-02-11")).toEqual(["100.00", "110.00"]);
  });

  it("goes by the ranks and supplies of the review in effect, not by today's", () => {
    const C = { "2021-01-01": 20, "2021-02-05": { supply: 1_100_000 } };
    const D = { "2021-01-01": 10, "2021-02-05": 35 };
    const run = runOf(index, marketOf({ ...ASSETS, C, D }, after("2021-02-24,B,delete")));
    expect(run.holdingOn("2021-02-25", "C").quantity).toBe("1000000");
    expect(run.assetsOn("2021-03-01")).toEqual(["A", "D"]);
  });

  it("restates that supply for a split since", () => {
    const C = { "2021-01-01": 20, "2021-02-05": { price: 5, supply: 4_000_000 } };
    const run = runOf(index, marketOf({ ...ASSETS, C }, after("2021-02-05,C,split,4", "2021-02-10,B,delete")));
    expect(run.holdingOn("2021-02-11", "C")).toEqual({ asset: "C", quantity: "4000000", capFactor: "2" });
  });

  it.each(["2021-02-05", "2021-02-10"])("passes over a reserve that was itself deleted on %s", (day) => {
    const run = runOf(index, marketOf(ASSETS, after(`${day},C,delete`, "2021-02-10,B,delete")));
    expect(run.assetsOn("2021-02-11")).toEqual(["A", "D"]);
  });

  it("takes a reserve for each of two deletions on one day", () => {
    const run = runOf(index, marketOf(ASSETS, after("2021-02-10,A,delete", "2021-02-10,B,delete")));
    expect(run.assetsOn("2021-02-11")).toEqual(["C", "D"]);
    expect(run.closeOn("2021-02-11")).toMatchObject({ level: "100.00", divisor: "1000000.000000" });
  });

  it("adjusts the divisor when no reserve is left", () => {
    const run = runOf(index, marketOf({ A: 60, B: 40 }, after("2021-02-10,B,delete")));
    // 1,000,000 × 60 / 100
    expect(run.closeOn("2021-02-11")).toMatchObject({ level: "100.00", divisor: "600000.000000" });
  });
});

describe("a deletion near a review", () => {
  const index = indexOf({ selection: largest(2) });

  it.each(["2021-02-23", "2021-02-28"])("on %s has the announced review run again without the asset", (day) => {
    const market = marketOf(ASSETS, after(`${day},B,delete`));
    const review = reviewOf(index, market, "2021-02");
    // 60 and 20 of 80
    expect(review.weights).toEqual({ A: "0.75", C: "0.25" });
    expect(review.reason("B", "universe")).toMatchObject({ verdict: "failed", text: expect.stringContaining(day) });
    expect(runOf(index, market).assetsOn("2021-03-01")).toEqual(["A", "C"]);
  });

  it("is carried out on a day that is both the data date and the rebalance", () => {
    const sameDay = { from: "rebalance" };
    const schedule = { ...MONTHLY, dataDate: sameDay, announcement: { ...sameDay, time: "17:00", zone: "UTC" } };
    const run = runOf(indexOf({ schedule, selection: largest(2) }), marketOf(ASSETS, after("2021-02-28,B,delete,,15")));
    expect(run.assetsOn("2021-03-01")).toEqual(["A", "C"]);
    // 60 + 15, and no way back to B's quoted 40.
    expect(run.levelsOn("2021-02-28", "2021-03-01")).toEqual(["75.00", "75.00"]);
  });
});
