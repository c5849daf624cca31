import { describe, expect, it } from "vitest";
import { marketOf } from "../../testing/market";
import { cappedAt, indexOf } from "../../testing/methodology";
import { reviewHolding, runOf } from "../../testing/scenario";

const under = (max, assets) => reviewHolding(indexOf({ weighting: cappedAt(max) }), marketOf(assets), "2021-02");

describe("a cap", () => {
  it("cuts a weight that is only just above it, since nothing is rounded first", () => {
    // 0.4 × 24,998 / 39,996 and 0.4 × 14,998 / 39,996
    expect(under("60%", { A: 60_004, B: 24_998, C: 14_998 }).weights).toEqual({
      A: "0.6",
      B: "0.2500050005",
      C: "0.1499949995",
    });
  });

  it("is applied again when what it freed lifts another above it", () => {
    const { weights, outcome } = under("35%", { A: 60, B: 25, C: 10, D: 5 });
    // B would get 65% × 25 / 40 = 40.6%. C and D share the last 30% two to one.
    expect(weights).toEqual({ A: "0.35", B: "0.35", C: "0.2", D: "0.1" });
    // 35 / 60 and 35 / 25, over the largest such ratio, 20 / 10.
    expect(outcome.components.map(({ capFactor }) => capFactor)).toEqual(["0.291666666666666667", "0.7", "1", "1"]);
  });

  it.each([
    ["price", { price: 0 }],
    ["supply", { price: 5, supply: 0 }],
  ])("gives equal weights and a warning when it cannot hold, and nothing to an asset with no %s", (_, worthless) => {
    const review = under("30%", { A: 70, B: 30, C: worthless, D: worthless });
    expect(review.weights).toEqual({ A: "0.5", B: "0.5" });
    expect(review.warned).toEqual(["cap-cannot-hold"]);
  });

  it("holds without a warning when there are just enough constituents", () => {
    const review = under("25%", { A: 70, B: 20, C: 9, D: 1 });
    expect([Object.values(review.weights), review.warned]).toEqual([["0.25", "0.25", "0.25", "0.25"], []]);
  });

  it("is fixed on the data date, so a weight can drift above it before the rebalance", () => {
    const A = { "2021-01-01": 80, "2021-01-28": 240, "2021-02-01": 264 };
    // A triples from 50% to 75%, and then gains 10%.
    expect(runOf(indexOf({ weighting: cappedAt("50%") }), marketOf({ A, B: 20 })).levelsOn("2021-02-01")).toEqual([
      "107.50",
    ]);
  });
});
