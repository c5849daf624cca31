import { describe, expect, it } from "vitest";
import { Decimal } from "../../core/numbers/decimal";
import { stockIndexOf, stocksOf } from "../testing/equities";
import { marketOf } from "../testing/market";
import { reviewHolding, runOf } from "../testing/scenario";

// The data date is 2021-03-25.
const ranked = (by, market, rules = {}) =>
  reviewHolding(stockIndexOf({ selection: [{ step: "rank", by }], ...rules }), market, "2021-03");
const valueOf = (by, market, rules) =>
  Number(Number(ranked(by, market, rules).reason("A", "rank").value).toPrecision(12));

describe("free float", () => {
  const facts = ["2021-01-01,A,free_float,25%", "2021-01-01,B,free_float,0.8", "2021-01-01,C,free_float,1"];
  const rules = {
    weighting: [{ step: "float-market-cap" }, { step: "cap", max: "40%" }],
    formula: { kind: "laspeyres" },
  };
  const stocks = { A: 120, B: 75, C: 10 };

  it("ranks and weights, and stands apart from the cap factor", () => {
    const review = ranked("float-market-cap", stocksOf(stocks, { facts }), rules);
    expect(review.assessmentOf("B").rank).toBe(1);
    // Of 30, 60 and 10, the first two are capped, and C is doubled.
    expect(review.outcome.components.map(Object.values)).toEqual([
      ["A", "0.4", "250000", "0.666666666666666667", "0.25"],
      ["B", "0.4", "800000", "0.333333333333333333", "0.8"],
      ["C", "0.2", "1000000", "1", "1"],
    ]);
    expect(review.reason("A", "float-market-cap").text).toBe(
      "At a free float of 25%, its free-float market cap of USD 30,000,000 is 30.0000% of the components' USD 100,000,000.",
    );
  });

  it("stays with a holding through a split, and passes to a spun-off line", () => {
    const market = stocksOf(
      { ...stocks, A: { "2021-01-01": 120, "2021-02-10": { price: 55, supply: 2e6 } }, N: { "2021-02-10": 10 } },
      { facts, events: ["2021-02-10,A,split,2", "2021-02-10,A,spin_off,1,,N"], through: "2021-02-12" },
    );
    const { holdingOn } = runOf(stockIndexOf(rules), market);
    expect(holdingOn("2021-02-12", "A")).toMatchObject({ quantity: "500000", freeFloat: "0.25" });
    expect(holdingOn("2021-02-12", "N")).toMatchObject({ quantity: "250000", freeFloat: "0.25" });
  });

  it("is never guessed", () => {
    const without = (...more) => stocksOf(stocks, { facts: [...facts.slice(1), ...more] });
    expect(() => ranked("price", without(), rules)).toThrow("A has no free_float by 2021-03-25");
    expect(() => ranked("price", without("2021-01-01,A,free_float,25"), rules)).toThrow(
      "Expected a fraction from 0 to 1",
    );
    expect(valueOf("float-market-cap", without(), { assume: { free_float: "50%" } })).toBe(60e6);
  });
});

describe("return", () => {
  const twoMonths = { return: { months: 2 } };

  it("runs between the last closes on or before its two dates", () => {
    const A = {
      "2021-01-01": 70,
      "2021-01-22": 80,
      "2021-01-23": null,
      "2021-01-26": 90,
      "2021-02-25": 100,
      "2021-02-26": 120,
    };
    expect(valueOf(twoMonths, stocksOf({ A }))).toBe(0.5);
    expect(valueOf({ return: { months: 2, skipMonths: 1 } }, stocksOf({ A }))).toBe(0.25);
  });

  it.each([
    ["split,2", 50],
    ["stock_dividend,0.25", 80],
    ["dividend,,4", 96],
    ["dividend,,2,,EUR", 96],
    ["special_dividend,,30", 70],
    ["rights,1,60", 80],
    ["rights,1,120", 100],
    ["buyback,0.2,140", 90],
    ["share_change,1.5", 100],
    ["spin_off,0.5,12,N", 88],
    ["spin_off,0.5,,N", 90],
    ["spin_off,0.5,,UNLISTED", 100],
  ])("takes a %s for no move, at a theoretical price of %d", (event, price) => {
    const extras = { events: [`2021-02-10,A,${event}`], fx: [{ date: "2021-01-01", currency: "EUR", usd: "2" }] };
    const N = { "2021-01-01": 20, "2021-02-10": 25 };
    const market = stocksOf({ A: { "2021-01-01": 100, "2021-02-10": price, "2021-03-01": price * 1.25 }, N }, extras);
    expect(valueOf(twoMonths, market)).toBe(0.25);
  });

  it("follows several actions through a halt, whose rows only repeat the price", () => {
    const A = { "2021-01-01": 100, "2021-01-20": { volume: 0 }, "2021-02-15": { price: 54, volume: 9 } };
    const market = stocksOf({ A }, { events: ["2021-01-22,A,dividend,,10", "2021-02-10,A,split,2"] });
    expect(valueOf(twoMonths, market)).toBe(0.2);
  });

  it("is lacking without a price by its first date, and says so", () => {
    const review = ranked(twoMonths, stocksOf({ A: { "2021-01-25": 1 }, B: { "2021-01-26": 1 } }));
    expect([review.selected, review.reason("B", "rank").text]).toEqual([
      ["A"],
      "Its 2-month total return is unknown: it has no price on or before 2021-01-25.",
    ]);
  });

  it("warns of a leap that no corporate action explains", () => {
    const halved = { "2021-01-01": 100, "2021-02-10": 50 };
    const review = ranked(twoMonths, stocksOf({ A: halved, B: halved }, { events: ["2021-02-10,B,split,2"] }));
    expect(review.warnings.filter(({ code }) => code === "price-jump").map(({ text }) => text)).toEqual([
      "The price of A fell by 50% on 2021-02-10, and no corporate action explains it. The review's measures count that move.",
    ]);
  });

  it("stops for a dividend that leaves nothing, and for rows that were not loaded", () => {
    expect(() => ranked(twoMonths, stocksOf({ A: 5 }, { events: ["2021-02-10,A,dividend,,5"] }))).toThrow(
      "leave nothing of its price",
    );
    const market = stocksOf({ A: 5 });
    market.series("A").completeFrom = "2021-02-15";
    expect(() => ranked(twoMonths, market)).toThrow("the rows that a look-back reads are loaded");
  });

  it("refuses wrong settings at their place", () => {
    const wrong = (by) => () => ranked(by, stocksOf({ A: 1 }));
    expect(wrong({ return: { months: 1, skipMonths: 1 } })).toThrow(
      'by.return.skipMonths is "1"; expected fewer than months',
    );
    expect(wrong({ return: { month: 12 } })).toThrow("by.return.month is not a setting");
    expect(wrong({ volatility: { days: 1 } })).toThrow("expected at least 2 days");
    expect(wrong({ momentum: { months: 12 } })).toThrow("expected one of market-cap, float-market-cap");
  });
});

it.each([
  [{ return: { months: 2 } }, 100, ["2020-12-10,A,split,2"], "The price does not show the split of A on 2020-12-10"],
  [{ dividendYield: { months: 2 } }, 95, ["2020-12-10,A,dividend,,5", "2020-12-14,A,dividend,,5"], "applied twice"],
])(
  "stops %j where the history of a stock that it selects contradicts itself, until that is checked",
  (by, price, events, cause) => {
    const run = (given) =>
      runOf(
        stockIndexOf({ selection: [{ step: "rank", by }] }),
        stocksOf({ A: { "2020-11-01": 100, "2020-12-10": price } }, { events: given, through: "2021-02-01" }),
      );
    expect(() => run(events)).toThrow(cause);
    const checked = events.map((event) => `${event}${",".repeat(8 - event.split(",").length)}true`);
    expect(run(checked).assetsOn("2021-02-01")).toEqual(["A"]);
  },
);

describe("volatility", () => {
  const threeDays = { volatility: { days: 3 } };
  // Its own last four rows, across a gap and a split: it doubles, halves and stays.
  const A = { "2021-01-01": 7, "2021-03-10": 100, "2021-03-11": null, "2021-03-23": 200, "2021-03-24": 25 };
  const events = ["2021-03-24,A,split,4"];

  it("is the sample standard deviation of the logarithms, for a year of 252 days or of 365", () => {
    const exact = (year) => new Decimal(2).ln().times(new Decimal(year).squareRoot()).toPrecision(42);
    const found = (market, rules) =>
      new Decimal(ranked(threeDays, market, rules).reason("A", "rank").value).toPrecision(42);
    expect(found(stocksOf({ A }, { events }))).toBe(exact(252));
    expect(found(marketOf({ A }, { events }), { universe: { class: "crypto" } })).toBe(exact(365));
  });

  it("weights by its inverse, and stops where there is none", () => {
    const weigh = (B) =>
      ranked("price", stocksOf({ A, B }, { events }), {
        weighting: [{ step: "proportional", to: threeDays, inverse: true }],
      });
    const review = weigh({ "2021-03-22": 10, "2021-03-23": 40, "2021-03-24": 10 });
    expect(review.weights).toEqual({ A: "0.666666666667", B: "0.333333333333" });
    expect(review.reason("A", "proportional").text).toBe(
      "The inverse of its 3-day volatility of 1,100.34% is 66.6667% of the components' total.",
    );
    expect(() => weigh(10)).toThrow("B cannot be weighted by its 3-day volatility: it is 0");
    expect(() => weigh({ "2021-03-23": 10 })).toThrow("it has fewer than 4 closes by 2021-03-25");
  });
});

describe("dividend yield", () => {
  const twoMonths = { dividendYield: { months: 2 } };

  it("adds the ordinary dividends of its months, for each share of today", () => {
    const events = [
      ...["01-25,A,dividend,,9", "01-26,A,dividend,,4", "02-10,A,dividend,,2", "02-10,A,split,2"],
      ...["03-01,A,special_dividend,,9", "03-25,A,dividend,,1,,EUR", "03-26,A,dividend,,9"],
    ].map((event) => `2021-${event}`);
    const fx = [{ date: "2021-01-01", currency: "EUR", usd: "2" }];
    // (4 / 2 + 2 / 2 + 1 × 2) / 50
    expect(valueOf(twoMonths, stocksOf({ A: { "2021-01-01": 100, "2021-02-10": 50 } }, { events, fx }))).toBe(0.1);
  });

  it("is zero for a stock that pays none, and lacking for a new one", () => {
    const market = stocksOf({ A: 1, B: { "2021-01-26": 1 } });
    expect([valueOf(twoMonths, market), ranked(twoMonths, market).selected]).toEqual([0, ["A"]]);
  });
});
