import { describe, expect, it } from "vitest";
import { Decimal } from "../../core/numbers/decimal";
import { stockIndexOf, stocksOf } from "../testing/equities";
import { largest } from "../testing/methodology";
import { reviewOf, runOf } from "../testing/scenario";

const EX = "2021-02-10";
const NEXT = "2021-02-11";
const moves = (before, after, date = EX) => ({ "2021-01-01": before, [date]: after });

/** With two stocks, each is 50 of the level: one share of a stock at 50. Dividends are taxed at 30%. */
function scenario(
  assets,
  events,
  { returnType = "gross", facts = ["2021-01-01,A,withholding_tax,0.3"], rules = {} } = {},
) {
  const market = stocksOf(assets, {
    events: events.map((event) => (/^\d/.test(event) ? event : `${EX},${event}`)),
    facts,
  });
  const run = runOf(stockIndexOf(rules, { returnType }), market);
  const shares = (asset, day = EX) => new Decimal(run.holdingOn(day, asset).quantity).toDecimalPlaces(20);
  return {
    ...run,
    market,
    level: run.closeOn(EX).level,
    shares: (asset, day) => shares(asset, day).toFixed(),
    growth: (asset) => shares(asset).dividedBy(shares(asset, "2021-02-09")).toDecimalPlaces(15).toFixed(),
  };
}

describe("a cash distribution of 10 on a last close of 50", () => {
  const assets = { A: moves(50, 40), B: 50 };

  it.each([
    // 50 / (50 - 10) shares at 40.
    ["gross", "dividend", "1.25", "100.00"],
    ["gross", "special_dividend", "1.25", "100.00"],
    // 50 / (50 - 7) shares at 40 are 46.51.
    ["net", "dividend", "1.162790697674419", "96.51"],
    ["net", "special_dividend", "1.162790697674419", "96.51"],
    ["price", "special_dividend", "1.162790697674419", "96.51"],
    ["price", "dividend", "1", "90.00"],
  ])("in %s return, as a %s, multiplies the shares by %s", (returnType, kind, growth, level) => {
    const run = scenario(assets, [`A,${kind},,10`], { returnType });
    expect([run.growth("A"), run.level]).toEqual([growth, level]);
    expect(run.changesOn(EX)).toHaveLength(growth === "1" ? 0 : 1);
  });

  it("is a change that explains itself, under a divisor of 1", () => {
    expect(scenario(assets, ["A,dividend,,10"], { returnType: "net" }).changesOn(EX)).toMatchObject([
      {
        cause: "dividend",
        timing: "open",
        divisor: "1",
        text: "A pays a dividend of 10, reinvested after 30% tax: shares × 50 / 43.",
      },
    ]);
  });

  it("is taxed at the country's rate of that date where the stock has none of its own", () => {
    const countries = [
      { from: "2020-01-01", rates: { US: "10%" } },
      { from: "2021-01-01", rates: { US: "20%" } },
      { from: "2021-02-01", rates: { DE: "25%" } },
      { from: NEXT, rates: { US: "40%" } },
    ];
    const options = { returnType: "net", rules: { corporateActions: { withholding: { countries } } } };
    // 50 / 42, and then 50 / 43.
    expect(scenario(assets, ["A,dividend,,10"], { ...options, facts: [] }).growth("A")).toBe("1.19047619047619");
    expect(scenario(assets, ["A,dividend,,10"], options).growth("A")).toBe("1.162790697674419");
  });

  it("stops a net index where no rate is known, unless the rules assume one", () => {
    const net = (rules = {}) => scenario(assets, ["A,dividend,,10"], { returnType: "net", facts: [], rules });
    expect(net).toThrow(/dividend of A .* withholding_tax, a rate for US/);
    const run = net({ assume: { withholding_tax: "0%" } });
    expect([run.growth("A"), run.warnings]).toEqual(["1.25", []]);
  });

  it("takes the country's rate before an assumed one", () => {
    const countries = [{ from: "2021-01-01", rates: { US: "100%" } }];
    const rules = { assume: { withholding_tax: "0%" }, corporateActions: { withholding: { countries } } };
    expect(scenario(assets, ["A,dividend,,10"], { returnType: "net", facts: [], rules }).growth("A")).toBe("1");
  });

  it("stops a price index at a special dividend only if its table of rates has a gap", () => {
    const price = (rules = {}) =>
      scenario(assets, ["A,special_dividend,,10"], { returnType: "price", facts: [], rules });
    expect(price().growth("A")).toBe("1.25");
    const countries = [{ from: "2021-01-01", rates: { DE: "25%" } }];
    expect(() => price({ corporateActions: { withholding: { countries } } })).toThrow("a rate for US");
  });

  it("refuses a rate of 30, which is not a fraction", () => {
    const options = { returnType: "net", facts: ["2021-01-01,A,withholding_tax,30"] };
    expect(() => scenario(assets, ["A,dividend,,10"], options)).toThrow("Expected a fraction from 0 to 1");
  });

  it("counts once where the ex-date has no price", () => {
    const run = scenario({ A: { ...moves(50, null), [NEXT]: 40 }, B: 50 }, ["A,dividend,,10"]);
    expect(run.closeOn(EX).stale).toEqual(["A"]);
    expect(run.levelsOn(EX, NEXT)).toEqual(["100.00", "100.00"]);
  });

  it("is applied on a day that has no close", () => {
    const rules = { close: { time: "22:00", zone: "UTC", calendar: "weekdays" } };
    const run = scenario({ A: moves(50, 40, "2021-02-13"), B: 50 }, ["2021-02-13,A,dividend,,10"], { rules });
    expect(run.levelsOn("2021-02-13", "2021-02-15")).toEqual([undefined, "100.00"]);
  });
});

describe("an action that changes the number of shares", () => {
  it("a stock distribution of 1 for 4 makes 1.25 shares at 40", () => {
    const run = scenario({ A: moves(50, 40), B: 50 }, ["A,stock_dividend,0.25"]);
    expect([run.shares("A"), run.level]).toEqual(["1.25", "100.00"]);
  });

  it("a stock distribution restates a carried price", () => {
    expect(scenario({ A: moves(50, null), B: 50 }, ["A,stock_dividend,0.25"]).level).toBe("100.00");
  });

  it("a split of 4 for 1 makes 4 shares at 12.5", () => {
    const run = scenario({ A: moves(50, 12.5), B: 50 }, ["A,split,4"]);
    expect([run.shares("A"), run.level]).toEqual(["4", "100.00"]);
  });

  it("a reverse split of 1 for 5 makes 0.2 shares at 250", () => {
    const run = scenario({ A: moves(50, 250), B: 50 }, ["A,split,0.2"]);
    expect([run.shares("A"), run.level]).toEqual(["0.2", "100.00"]);
  });

  it("a rights issue of 5 for 8 at 8, on a close of 20, multiplies the shares by 1.3", () => {
    // (20 + 0.625 × 8) / 1.625 = 15.3846…, and 20 over that is 1.3.
    const run = scenario({ A: moves(20, "15.384615"), B: 50 }, ["A,rights,0.625,8"]);
    expect([run.growth("A"), run.level]).toEqual(["1.3", "100.00"]);
  });

  it("a rights issue of 1 for 2 at 48, on a close of 51, multiplies the shares by 1.02", () => {
    // (51 + 0.5 × 48) / 1.5 = 50.
    const run = scenario({ A: moves(51, 50), B: 50 }, ["A,rights,0.5,48"]);
    expect([run.growth("A"), run.level]).toEqual(["1.02", "100.00"]);
  });

  it("a buy-back of a fifth at 90, on a close of 50, multiplies the shares by 1.25", () => {
    // (50 - 0.2 × 90) / 0.8 = 40.
    const run = scenario({ A: moves(50, 40), B: 50 }, ["A,buyback,0.2,90"]);
    expect([run.growth("A"), run.level]).toEqual(["1.25", "100.00"]);
  });

  it.each(["rights,0.5,50", "rights,0.5,60", "buyback,0.2,50", "buyback,0.2,40"])(
    "%s, on a close of 50, is not taken up",
    (terms) => expect(scenario({ A: 50, B: 50 }, [`A,${terms}`]).changesOn(EX)).toEqual([]),
  );

  it.each(["dividend,,50", "buyback,0.5,100", "buyback,1,60"])("%s would leave nothing, and is refused", (terms) =>
    expect(() => scenario({ A: 50, B: 50 }, [`A,${terms}`])).toThrow(/TEST on 2021-02-10: The \w+ of A would leave/),
  );
});

describe("a new line", () => {
  const rules = { universe: { assets: ["A", "B"] } };

  it("a spin-off of 1 for 2 adds half a share at 20, until the next rebalance", () => {
    const run = scenario({ A: moves(50, 40), B: 50, C: { [EX]: 20 } }, ["A,spin_off,0.5,,C"], { rules });
    expect([run.shares("C"), run.level]).toEqual(["0.5", "100.00"]);
    expect(["2021-02-28", "2021-03-01"].map(run.assetsOn)).toEqual([
      ["A", "B", "C"],
      ["A", "B"],
    ]);
  });

  it("counts at 0 until it has a price", () => {
    const run = scenario({ A: moves(50, 40), B: 50, C: { [NEXT]: 20 } }, ["A,spin_off,0.5,,C"], { rules });
    expect(run.levelsOn(EX, NEXT)).toEqual(["90.00", "100.00"]);
  });

  it("a distribution of a fifth of a share of another constituent adds to that line", () => {
    const run = scenario({ A: moves(50, 40), B: 50 }, ["A,spin_off,0.2,,B"]);
    expect([run.shares("B"), run.level]).toEqual(["1.2", "100.00"]);
  });
});

describe("a company that leaves", () => {
  // One share of each.
  const assets = { A: 25, B: 25, C: 25, D: 25 };
  const after = (run) => ["B", "C", "D"].map((asset) => run.shares(asset, NEXT));
  const THIRDS = Array(3).fill("1.33333333333333333333");

  it("a takeover for a constituent's stock moves its value to the acquirer", () => {
    const run = scenario(assets, ["A,takeover,1,,B"]);
    expect(after(run)).toEqual(["2", "1", "1"]);
    expect(run.changesOn(EX)).toMatchObject([{ cause: "takeover", timing: "close", divisor: "1" }]);
  });

  it("a takeover for stock and cash spreads the cash over all that stay", () => {
    // 0.2 B is 5, so 80 is held, and the other 20 multiplies every line by 1.25.
    const run = scenario(assets, ["A,takeover,0.2,20,B"]);
    expect(after(run)).toEqual(["1.5", "1.25", "1.25"]);
    expect(run.levelsOn(EX, NEXT)).toEqual(["100.00", "100.00"]);
  });

  it.each(["takeover,,30", "takeover,,30,B", "takeover,2,,OUTSIDER", "delisting", "nationalisation", "insolvency"])(
    "a %s spreads its last price over the rest",
    (terms) => {
      const run = scenario(assets, [`A,${terms}`]);
      expect(after(run)).toEqual(THIRDS);
      expect(run.assetsOn(EX)).toContain("A");
      expect(run.levelsOn(EX, NEXT)).toEqual(["100.00", "100.00"]);
    },
  );

  it("a nationalisation at a decided 10 spreads 10 over the other 75", () => {
    const run = scenario(assets, ["A,nationalisation,,10"]);
    expect(after(run)).toEqual(Array(3).fill("1.13333333333333333333"));
    expect(run.levelsOn(EX, NEXT)).toEqual(["85.00", "85.00"]);
  });

  it("an insolvency at a decided 0 loses its weight", () => {
    const run = scenario(assets, ["A,insolvency,,0"]);
    expect([...after(run), run.level]).toEqual(["1", "1", "1", "75.00"]);
  });

  it("is not selected again on its last price", () => {
    const { market } = scenario({ ...assets, A: moves(25, null, NEXT) }, ["A,delisting"]);
    const review = reviewOf(stockIndexOf(), market, "2021-03");
    expect(review.selected).toEqual(["B", "C", "D"]);
    expect(review.reason("A", "universe").text).toBe("It has had no price since its delisting on 2021-02-10.");
  });
});

describe("several actions on one day", () => {
  it("counts an ordinary and a special dividend as their sum", () => {
    const events = ["A,special_dividend,,6", "A,dividend,,4"];
    const growth = (returnType) => scenario({ A: moves(50, 40), B: 50 }, events, { returnType }).growth("A");
    // 50 / 40, 50 / (50 - 7), and 50 / (50 - 4.2).
    expect(["gross", "net", "price"].map(growth)).toEqual(["1.25", "1.162790697674419", "1.091703056768559"]);
  });

  it("reads every term per share of the last close", () => {
    // 50 less 10 is 40; 1 for 1 at 20 makes it 30; half a C at 10 makes it 25; the split makes it 12.5.
    const events = ["A,split,2", "A,spin_off,0.5,,C", "A,rights,1,20", "A,dividend,,10"];
    const run = scenario({ A: moves(50, 12.5), B: 50, C: { [EX]: 10 } }, events);
    expect(run.changesOn(EX).map(({ cause }) => cause)).toEqual(["dividend", "rights", "spin-off", "split"]);
    expect([run.growth("A"), run.level]).toEqual(["3.333333333333333", "100.00"]);
  });

  it("gives no stock to an acquirer that leaves the same day", () => {
    const run = scenario({ A: 25, B: 25, C: 25, D: 25 }, ["A,takeover,1,,B", "B,delisting"]);
    expect(["C", "D"].map((asset) => run.shares(asset, NEXT))).toEqual(["2", "2"]);
  });
});

describe("an action between selection on 22 February and the rebalance on the 28th", () => {
  const BETWEEN = "2021-02-24";

  it.each([
    ["split,2", 25, "2"],
    ["stock_dividend,1", 25, "2"],
    ["dividend,,10", 40, "1.25"],
    ["rights,1,30", 40, "1.25"],
    ["buyback,0.2,90", 40, "1.25"],
  ])("%s leaves the weights equal at the rebalance close", (terms, price, shares) => {
    const run = scenario({ A: moves(50, price, BETWEEN), B: 50 }, [`${BETWEEN},A,${terms}`]);
    expect(["A", "B"].map((asset) => run.shares(asset, "2021-03-01"))).toEqual([shares, "1"]);
  });

  it("a spun-off line leaves with that rebalance", () => {
    const run = scenario({ A: moves(50, 40, BETWEEN), B: 50, C: { [BETWEEN]: 10 } }, [`${BETWEEN},A,spin_off,1,,C`]);
    expect(run.assetsOn("2021-03-01")).toEqual(["A", "B"]);
    expect(run.levelsOn("2021-03-01")).toEqual(["100.00"]);
  });

  it.each(["takeover,1,,B", "delisting", "nationalisation", "insolvency"])(
    "a %s gives the place to the next company",
    (terms) => {
      const run = scenario({ A: 50, B: 40, C: 10 }, [`${BETWEEN},A,${terms}`], { rules: { selection: largest(2) } });
      expect(["2021-02-25", "2021-03-01"].map(run.assetsOn)).toEqual([["B"], ["B", "C"]]);
      expect(run.levelsOn("2021-03-01")).toEqual(["100.00"]);
    },
  );
});

it("refuses a table of tax rates whose country is no code", () => {
  const corporateActions = { withholding: { countries: [{ from: EX, rates: { usa: "30%" } }] } };
  expect(() => stockIndexOf({ corporateActions })).toThrow("its name is wrong: expected a country code, such as US");
});
