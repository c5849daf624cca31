import { describe, expect, it } from "vitest";
import { marketOf } from "../../testing/market";
import { indexOf, largest } from "../../testing/methodology";
import { reviewHolding } from "../../testing/scenario";

// Ranks follow the alphabet: A is 1 and I is 9.
const market = marketOf({ A: 90, B: 80, C: 70, D: 60, E: 50, F: 40, G: 30, H: 20, I: 10 });

describe("five places with a buffer from 3 to 7", () => {
  const review = (held) =>
    reviewHolding(indexOf({ selection: largest(5, 3, 7) }), market, "2021-02", { TEST: [...held] });

  it.each([
    ["takes the five largest when nothing is held", "", "ABCDE"],
    ["keeps current components at ranks 6 and 7 ahead of newcomers at 4 and 5", "ABCFG", "ABCFG"],
    ["lets go of a current component at rank 8, for the best newcomer", "ABCGH", "ABCDG"],
    ["admits the top three whatever is held, and keeps the best two of the rest", "DEFGH", "ABCDE"],
  ])("%s", (_, held, selected) => {
    expect(review(held).selected).toEqual([...selected]);
  });

  it("lists the rest as reserves, best first", () => {
    expect(review("ABCGH").outcome.reserves.map(({ asset }) => asset)).toEqual([..."EFHI"]);
  });

  it("gives the rank and the buffer as the reason, and marks the runners-up", () => {
    const { reason } = review("ABCGH");
    expect(reason("G", "buffer")).toMatchObject({ verdict: "passed", rank: 7, buffer: [4, 7] });
    expect(reason("E", "buffer")).toMatchObject({ verdict: "failed", rank: 5, near: true });
    expect(reason("E", "buffer").text).toContain("not a current component");
    expect(reason("H", "buffer").text).toContain("outside the buffer");
    expect(reason("I", "buffer").near).toBe(false);
  });
});

describe("size segments", () => {
  const large = indexOf({ selection: largest(2, 1, 3) }, { ticker: "LARGE" });
  const mid = indexOf({
    selection: [
      { step: "rank", by: "market-cap" },
      { step: "not-in-index", index: "LARGE" },
      { step: "buffer", count: 3, top: 2, keepTo: 6, alsoCurrentIn: ["LARGE"] },
    ],
  });
  const selected = (held) => reviewHolding([mid, large], market, "2021-02", held).selected;

  it("leave out what the larger segment's buffer kept", () => {
    expect(selected({ LARGE: ["A", "C"] })).toEqual([..."BDE"]);
  });

  it("prefer a constituent that drops from the larger segment", () => {
    expect(selected({ LARGE: ["A", "F"] })).toEqual([..."CDF"]);
  });

  it("count ranks in the whole market, not among those left", () => {
    // G is fifth once A and B are taken, but seventh in all.
    expect(selected({ TEST: ["G"] })).toEqual([..."CDE"]);
  });
});

describe("ties and shortfalls", () => {
  it("gives a tie in market cap to the id that sorts first", () => {
    expect(reviewHolding(indexOf({ selection: largest(1) }), marketOf({ Y: 5, X: 5 }), "2021-02").selected).toEqual([
      "X",
    ]);
  });

  it("takes what there is when too few are eligible, and warns", () => {
    const review = reviewHolding(indexOf({ selection: largest(5) }), marketOf({ A: 3, B: 1 }), "2021-02");
    expect(review).toMatchObject({ weights: { A: "0.75", B: "0.25" }, warned: ["too-few-assets"] });
  });
});
