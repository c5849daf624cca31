import { describe, expect, it } from "vitest";
import { marketOf, sized } from "../../testing/market";
import { indexOf, TWO_TIER } from "../../testing/methodology";
import { reviewHolding } from "../../testing/scenario";

const times = (count, value) => Array(count).fill(value);

/** Weights in percent, in the order of `sizes`. */
function weigh(...sizes) {
  const assets = sized("A", sizes);
  const { weights, warned } = reviewHolding(indexOf({ weighting: TWO_TIER }), marketOf(assets), "2021-02");
  return { percent: Object.keys(assets).map((asset) => Number((weights[asset] * 100).toFixed(8))), warned };
}

describe("the 4.5/20/50 scheme", () => {
  it("leaves weights that are within every bound", () => {
    const sizes = [12, 10, 7, 6, 5, ...times(20, 3)];
    expect(weigh(...sizes)).toEqual({ percent: sizes, warned: [] });
  });

  it("scales the large group down to 50%, and the small one up", () => {
    // The large group has 80%, so × 5/8. The small one has 20%, so × 5/2.
    expect(weigh(24, 20, 16, 12, 8, ...times(20, 1)).percent).toEqual([15, 12.5, 10, 7.5, 5, ...times(20, 2.5)]);
  });

  it("holds the five largest between 5% and 20%, even those that were under 4.5%", () => {
    // 20 + 2 × 5 are pinned. The other two share the remaining 20 as 12 to 8.
    expect(weigh(56, 12, 8, 2, 2, ...times(20, 1)).percent).toEqual([20, 12, 8, 5, 5, ...times(20, 2.5)]);
  });

  it("does not pin an asset at 20% if the floors leave it less", () => {
    // Scaled to 50%, the first has 50 × 39 / 81 = 24%. But seven floors take 35%, which leaves 15%.
    expect(weigh(39, ...times(7, 6), ...times(20, 0.95)).percent).toEqual([15, ...times(7, 5), ...times(20, 2.5)]);
  });

  it("caps the small group at 4.5%, and shares the excess within it", () => {
    // 3.5 × 5/2 = 8.75% is cut to 4.5%. The other thirteen share 45.5%.
    const { percent } = weigh(...times(5, 16), 3.5, ...times(13, 1.25));
    expect(percent).toEqual([...times(5, 10), 4.5, ...times(13, 3.5)]);
  });

  it("counts a weight of exactly 4.5% as small", () => {
    const sizes = [...times(5, 8), 4.5, ...times(15, 3.7)];
    expect(weigh(...sizes).percent).toEqual(sizes);
  });

  it("raises the large group's total when its floors need more than 50%", () => {
    // 11 × 5% = 55%, and fifteen share 45%.
    expect(weigh(...times(11, 7), ...times(15, 1))).toEqual({
      percent: [...times(11, 5), ...times(15, 3)],
      warned: ["large-group-raised"],
    });
  });

  it("raises it when the small group cannot hold the rest", () => {
    // 100% - 10 × 4.5% = 55%
    expect(weigh(...times(5, 18), ...times(10, 1))).toEqual({
      percent: [...times(5, 11), ...times(10, 4.5)],
      warned: ["large-group-raised"],
    });
  });

  it("falls back on equal weights when even that fails", () => {
    // 4 × 20% is short of 100%.
    expect(weigh(70, 20, 9, 1)).toEqual({ percent: times(4, 25), warned: ["cap-cannot-hold"] });
  });

  it("stops the review instead, unless the step or the ruling of MVDA25's first document says otherwise", () => {
    const weighting = [TWO_TIER[0], { ...TWO_TIER[1], ifImpossible: undefined }];
    const review = (rules) => reviewHolding(indexOf({ weighting, ...rules }), marketOf({ A: 3, B: 1 }), "2021-02");
    expect(() => review({})).toThrow("2 large components between 5% and 20% each");
    const text =
      "If the bounds cannot hold, the large group's total rises just enough, and failing that the weights are equal.";
    expect(review({ rulings: [{ text }] }).weights).toEqual({ A: "0.5", B: "0.5" });
  });
});
