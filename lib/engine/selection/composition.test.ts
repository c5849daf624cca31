import { describe, expect, it } from "vitest";
import { reviewReadsFrom } from "../rule-needs";
import { stockIndexOf, stocksOf } from "../testing/equities";
import { marketOf } from "../testing/market";
import { indexOf } from "../testing/methodology";
import { reviewHolding } from "../testing/scenario";

const factsOf = (fact, values) =>
  Object.entries(values).map(([asset, value]) => `2021-01-01,${asset},${fact},${value}`);
const select = (selection, market) => reviewHolding(indexOf({ selection }), market, "2021-03");
const FOUR = { A: 40, B: 30, C: 20, D: 10 };

describe("a fact as a measure", () => {
  const market = marketOf(FOUR, { facts: factsOf("yield", { B: "-0.5", C: "12.5%", D: "3e-1" }) });
  const by = { fact: "Yield" };

  it("ranks either way, and leaves out an asset that lacks it", () => {
    const best = (order) =>
      select(
        [
          { step: "rank", by, order },
          { step: "top", count: 2 },
        ],
        market,
      );
    expect(best("largest-first").selected).toEqual(["C", "D"]);
    expect(best("smallest-first").selected).toEqual(["B", "C"]);
    expect(best("smallest-first").reason("A", "rank")).toMatchObject({
      verdict: "failed",
      text: "Its yield is unknown.",
    });
    expect(best("smallest-first").outcome.reserves).toMatchObject([{ asset: "D" }]);
  });

  it("screens from both sides", () => {
    const review = select([{ step: "threshold", measure: by, atLeast: "-0.1", atMost: "12.5%" }], market);
    expect(review.selected).toEqual(["C"]);
    expect(review.reason("D", "threshold").text).toBe("Its yield of 0.3 is above the maximum of 0.125.");
  });

  it("is refused where it is no number", () => {
    const bad = marketOf(FOUR, { facts: factsOf("yield", { A: "high" }) });
    expect(() => select([{ step: "rank", by }], bad)).toThrow('The fact yield of A on 2021-01-01 is "high"');
  });
});

describe("groups", () => {
  it("keeps the largest of a family, and an asset that has none", () => {
    const market = marketOf(FOUR, { facts: factsOf("family", { B: "one", C: "One", D: "two" }) });
    const review = select([{ step: "top-of-group", group: { fact: "family" }, by: "market-cap" }], market);
    expect(review.selected).toEqual(["A", "B", "D"]);
    expect(review.assessmentOf("B").group).toBe("one");
    expect(review.reason("C", "top-of-group").text).toContain("gives way to B");
  });

  it("fills a shortfall one place at a time, going round the listed groups", () => {
    const assets = { X1: 90, X2: 80, X3: 70, X4: 60, Y1: 50, Y2: 40, Y3: 30, Z1: 20, Z2: 10 };
    const facts = factsOf("kind", Object.fromEntries(Object.keys(assets).map((asset) => [asset, asset[0]])));
    const withEmpty = (empty) =>
      select(
        [{ step: "quota", group: { fact: "kind" }, places: { x: 1, y: 1, z: 1, empty }, shortfall: ["y", "x"] }],
        marketOf(assets, { facts }),
      );
    expect(withEmpty(1).selected).toEqual(["X1", "Y1", "Y2", "Z1"]);
    expect(withEmpty(3).selected).toEqual(["X1", "X2", "Y1", "Y2", "Y3", "Z1"]);
    expect(withEmpty(6).selected).toEqual(["X1", "X2", "X3", "X4", "Y1", "Y2", "Y3", "Z1"]);
    expect(withEmpty(6).warned).toEqual(["too-few-assets"]);
  });
});

describe("scores", () => {
  it("gives points for exceeding a band, not for reaching it", () => {
    const bands = [
      { above: "10%", points: 10 },
      { above: "20%", points: 30 },
    ];
    const market = marketOf(FOUR, { facts: factsOf("growth", { A: "0.1", B: "0.2", C: "0.21" }) });
    const review = select(
      [{ step: "points", tables: [{ label: "Growth", measure: { fact: "growth" }, bands }] }],
      market,
    );
    expect(Object.keys(FOUR).map((asset) => review.assessmentOf(asset).score)).toEqual(["0", "10", "30", "0"]);
    expect(review.warned).toEqual(["missing-metric D"]);
  });

  const facts = [
    ...factsOf("issued", { B: 2_000_000 }),
    ...factsOf("code", { A: 10, B: 40 }),
    ...factsOf("team", { A: 8, B: 2 }),
  ];
  const metrics = [
    { label: "Size", measure: { marketCapOn: "issued" } },
    {
      label: "Work",
      blend: [
        { measure: { fact: "code" }, weight: "75%" },
        { measure: { fact: "team" }, weight: "25%" },
      ],
    },
  ];
  const scoresOfB = (...selection) =>
    select(selection, marketOf({ A: 40, B: 30 }, { facts: [...facts, "2021-01-01,A,out,true"] }))
      .assessmentOf("B")
      .scores.map(({ value }) => value);

  it("scales to a baseline asset, even one that is screened out", () => {
    // 60 / 40, and 75% of 400 plus 25% of 25.
    const out = { step: "fact-screen", fact: "out", mustBe: false };
    expect(scoresOfB(out, { step: "relative-score", baseline: "A", metrics })).toEqual(["150", "306.25"]);
  });

  it("scales to the largest on each measure, and does not scale a blend again", () => {
    expect(scoresOfB({ step: "relative-score", metrics })).toEqual(["100", "81.25"]);
  });

  it("cannot be read before a step gives one", () => {
    expect(() => indexOf({ selection: [{ step: "rank", by: "score" }] })).toThrow(
      "expected an earlier step that gives a score",
    );
  });
});

it("asks for an age in months by the data date, 25 March", () => {
  const market = marketOf({ A: { "2021-01-25": 1 }, B: { "2021-01-26": 1 } });
  expect(select([{ step: "age", months: 2 }], market).selected).toEqual(["A"]);
});

describe("traded value over sessions", () => {
  const tradedValue = { months: 1, from: "same-date", over: "sessions" };
  const selection = [
    { step: "one-of", group: "country", values: ["US"] },
    { step: "threshold", measure: "adtv", atLeast: 1 },
  ];
  const index = stockIndexOf({ tradedValue, selection });
  const assets = { A: { "2021-03-25": { price: 1, volume: 2000 } }, B: 1 };

  it("averages over all the window's sessions, and needs no calendar for a stock that is screened out", () => {
    const review = reviewHolding(index, stocksOf(assets, {}, { B: { country: "TW", exchange: "XTAI" } }), "2021-03");
    // 26 February to 25 March has 20 sessions.
    expect(review.assessmentOf("A").figures.adtv).toBe("100");
    expect(review.selected).toEqual(["A"]);
  });

  it("says so where it needs a calendar that it does not know", () => {
    expect(() => reviewHolding(index, stocksOf(assets, {}, { B: { exchange: "XTAI" } }), "2021-03")).toThrow(
      "The calendar XTAI does not know the year 2021",
    );
  });

  it("is within the review's lookback, at the longest that rules allow", () => {
    const longest = stockIndexOf({ tradedValue: { ...tradedValue, months: 12 } });
    const { dates } = reviewHolding(longest, stocksOf(assets), "2021-03").outcome;
    expect(reviewReadsFrom({ dates, indices: [index, longest] })).toBe("2020-03-26");
    const widest = stockIndexOf({ tradedValue: { months: 12, from: "month-start" } });
    expect(reviewReadsFrom({ dates, indices: [widest] })).toBe("2020-04-01");
  });
});

it("holds an asset that is always a constituent, with no supply, and records a supplied fact", () => {
  const index = stockIndexOf({
    universe: { class: "equity", always: ["FUND"] },
    inputs: [{ fact: "category", suppliedBy: "a committee" }],
    selection: [
      { step: "rank", by: "market-cap" },
      { step: "top", count: 1 },
    ],
  });
  const market = stocksOf(
    { A: 2, B: 1, FUND: { price: 1, supply: null } },
    { facts: factsOf("category", { B: "bank" }) },
    { FUND: { class: "etp" } },
  );
  const review = reviewHolding(index, market, "2021-03");
  expect(review.selected).toEqual(["A", "FUND"]);
  expect(review.inputs).toMatchObject([
    { fact: "category", values: [{ asset: "B", value: "bank", since: "2021-01-01" }] },
  ]);
});
