import { describe, expect, it } from "vitest";
import { marketOf } from "../testing/market";
import { indexOf } from "../testing/methodology";
import { reviewOf, runOf } from "../testing/scenario";

const splitOn = (day, ratio) => ({ events: [`${day},A,split,${ratio}`] });

describe("a split", () => {
  it("multiplies the quantity from its date, and leaves the divisor", () => {
    const A = { "2021-01-01": 90, "2021-02-10": { price: 30, supply: 3_000_000 }, "2021-02-11": 33 };
    const run = runOf(indexOf(), marketOf({ A, B: 10 }, splitOn("2021-02-10", 3)));
    expect(run.holdingOn("2021-02-09", "A").quantity).toBe("1000000");
    expect(run.holdingOn("2021-02-10", "A").quantity).toBe("3000000");
    expect(run.changesOn("2021-02-10")).toMatchObject([{ cause: "split", divisor: "1000000.000000" }]);
    // 3 × 30 + 10; 3 × 33 + 10
    expect(run.levelsOn("2021-02-10", "2021-02-11")).toEqual(["100.00", "109.00"]);
  });

  it("can turn a million units into one", () => {
    const A = { "2021-01-01": "0.000001", "2021-02-10": { price: 1, supply: 1 } };
    const run = runOf(indexOf(), marketOf({ A }, splitOn("2021-02-10", "0.000001")));
    expect(run.holdingOn("2021-02-10", "A").quantity).toBe("1");
    expect(run.levelsOn("2021-02-10", "2021-03-01")).toEqual(["100.00", "100.00"]);
  });

  it.each(["2021-02-23", "2021-02-28"])("on %s, after the data date, reaches the pending review's quantity", (day) => {
    const A = { "2021-01-01": 50, [day]: { price: 5, supply: 10_000_000 }, "2021-03-01": 6 };
    const run = runOf(indexOf(), marketOf({ A, B: 50 }, splitOn(day, 10)));
    expect(run.holdingOn("2021-03-01", "A").quantity).toBe("10000000");
    // 10 × 6 + 50
    expect(run.levelsOn("2021-03-01")).toEqual(["110.00"]);
  });

  it("on the data date is in that day's supply already, and is no supply jump", () => {
    const A = { "2021-01-01": 50, "2021-02-22": { price: 5, supply: 10_000_000 } };
    const market = marketOf({ A, B: 50 }, splitOn("2021-02-22", 10));
    expect(runOf(indexOf(), market).holdingOn("2021-03-01", "A").quantity).toBe("10000000");
    expect(reviewOf(indexOf(), market, "2021-02").warned).toEqual([]);
  });

  it("restates a price and a supply that were last seen before it", () => {
    const A = { "2021-01-01": 50, "2021-02-09": { price: null, supply: null } };
    const market = marketOf({ A, B: 50 }, splitOn("2021-02-10", 10));
    // 10 × (50 / 10) + 50
    expect(runOf(indexOf(), market).levelsOn("2021-02-10")).toEqual(["100.00"]);
    expect(reviewOf(indexOf(), market, "2021-02").assessmentOf("A").figures).toMatchObject({
      price: "5",
      supply: "10000000",
    });
  });
});
