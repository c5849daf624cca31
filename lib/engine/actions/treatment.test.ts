import { describe, expect, it } from "vitest";
import { Decimal } from "../../core/numbers/decimal";
import { stockIndexOf, stocksOf } from "../testing/equities";
import { largest } from "../testing/methodology";
import { reviewOf, runOf } from "../testing/scenario";

const [EX, NEXT] = ["2021-02-10", "2021-02-11"];
const moves = (before, after, date = EX) => ({ "2021-01-01": before, [date]: after });
const TAXED = ["2021-01-01,A,withholding_tax,0.3"];
const LASPEYRES = { weighting: [{ step: "market-cap" }], formula: { kind: "laspeyres" } };
const BY_PRICE = { weighting: undefined, forks: undefined, formula: { kind: "price-weighted" } };

/** A and B have a million shares each. At 50 each the divisor is 1,000,000, or 1 by price. */
function scenario(assets, events, rules, { returnType = "gross", listings = {}, document = {}, ...extras } = {}) {
  const dated = events.map((event) => (/^\d/.test(event) ? event : `${EX},${event}`));
  const market = stocksOf(
    { B: 50, ...assets },
    { events: dated, facts: TAXED, through: "2021-02-12", ...extras },
    listings,
  );
  const index = stockIndexOf({ universe: { assets: ["A", "B"] }, ...LASPEYRES, ...rules }, { returnType, ...document });
  const run = runOf(index, market);
  const plain = (text) => new Decimal(text).toDecimalPlaces(12).toFixed();
  return {
    ...run,
    index,
    market,
    /** A's quantity, the divisor and the level. */
    on: (day = EX) => [
      plain(run.holdingOn(day, "A").quantity),
      plain(run.closeOn(day).divisor),
      run.closeOn(day).level,
    ],
  };
}
const treating = (corporateActions, rules = {}) => ({ ...rules, corporateActions });
const DIVISOR = treating({ adjust: "divisor" });

describe("under adjust: divisor, on a last close of 50", () => {
  it.each([
    ["split,2", 25, "2000000", "1000000"],
    ["stock_dividend,0.25", 40, "1250000", "1000000"],
    // 10 of the 100 million are paid out.
    ["special_dividend,,10", 40, "1000000", "900000"],
    // 30 million are paid in, and (50 + 30) / 2 is 40.
    ["rights,1,30", 40, "2000000", "1300000"],
    // 18 million are paid out, and (50 - 18) / 0.8 is 40.
    ["buyback,0.2,90", 40, "800000", "820000"],
    ["share_change,1.2", 50, "1200000", "1100000"],
    ["share_change,0.9", 50, "900000", "950000"],
    ["rights,1,50", 50, "1000000", "1000000"],
    ["buyback,0.2,50", 50, "1000000", "1000000"],
  ])("%s leaves a price of %s, %s shares and a divisor of %s", (terms, price, shares, divisor) =>
    expect(scenario({ A: moves(50, price) }, [`A,${terms}`], DIVISOR).on()).toEqual([shares, divisor, "100.00"]),
  );

  it.each([
    ["price", "900000", "100.00"],
    // 7 of the 10 are taken out, and 90 / 0.93 is 96.77.
    ["net", "930000", "96.77"],
  ])("a special dividend of 10 in a %s index gives a divisor of %s", (returnType, divisor, level) => {
    const run = scenario({ A: moves(50, 40) }, ["A,special_dividend,,10"], DIVISOR, { returnType });
    expect([run.on(), run.warnings]).toEqual([["1000000", divisor, level], []]);
  });

  it("each change explains itself, and the divisor is rounded once for all", () => {
    const rules = { ...DIVISOR, formula: { kind: "laspeyres", rounding: { divisor: 0 } } };
    // Each takes 0.4 from the divisor, which alone would round to nothing.
    const run = scenario({ A: 50 }, ["A,special_dividend,,0.00004", "B,special_dividend,,0.00004"], rules);
    expect(run.changesOn(EX).map(({ divisor }) => divisor)).toEqual(["1000000", "999999"]);
    expect(scenario({ A: moves(50, 40) }, ["A,rights,1,30"], DIVISOR).changesOn(EX)).toMatchObject([
      {
        text: "A offers 1 new shares for each one at 30: shares × 2, the price goes from 50 to 40, and the divisor adjusts.",
        valueBefore: "100000000",
        valueAfter: "130000000",
      },
    ]);
  });

  it("the change of value is taken at the last close's exchange rates, and an amount is converted at them", () => {
    const fx = [
      { date: "2021-01-01", currency: "EUR", usd: "2" },
      { date: EX, currency: "EUR", usd: "2.5" },
    ];
    const market = stocksOf({ A: moves(25, 20), B: 50 }, { fx }, { A: { currency: "EUR" } });
    const event = { date: EX, asset: "A", event: "special_dividend", amount: "10", currency: "USD" };
    const prices = new Map(market.assetIds.map((asset) => [asset, market.series(asset)]));
    const withIt = new market.constructor(prices, { ...market.records, events: [event] });
    const { divisor, level } = runOf(stockIndexOf({ ...LASPEYRES, ...DIVISOR }), withIt).closeOn(EX);
    // 20 × 2.5 + 50 is 100, over 0.9.
    expect([divisor, level]).toEqual(["900000.000000", "111.11"]);
  });

  it("a share change comes last, and keepWeight leaves the divisor alone", () => {
    const events = ["A,share_change,1.5", "A,rights,1,30"];
    expect(scenario({ A: moves(50, 40) }, events, DIVISOR).on()).toEqual(["3000000", "1700000", "100.00"]);
    const kept = treating({ adjust: "divisor", keepWeight: ["rights", "share_change"] });
    for (const rules of [kept, {}]) {
      const run = scenario({ A: moves(50, 40) }, events, rules);
      expect([run.on(), run.changesOn(EX).length]).toEqual([["1250000", "1000000", "100.00"], 1]);
    }
  });

  it.each([
    ["rights,1,30", 40, DIVISOR, "2000000"],
    ["share_change,1.2", 50, DIVISOR, "1200000"],
    ["rights,1,30", 40, {}, "1250000"],
    ["share_change,1.2", 50, {}, "1000000"],
  ])("a pending review's quantity follows %s as a held one does", (terms, price, rules, shares) => {
    const run = scenario({ A: moves(50, price, "2021-02-24") }, [`2021-02-24,A,${terms}`], rules, {
      through: "2021-03-01",
    });
    expect([run.on("2021-02-28")[0], run.on("2021-03-01")[0]]).toEqual([shares, shares]);
  });
});

describe("an ordinary dividend of 10, after which the price rises from 40 to 44", () => {
  const paying = (reinvest, options?) =>
    scenario({ A: moves(50, 44) }, ["A,dividend,,10"], treating({ adjust: "divisor", reinvest }), options);

  it.each([
    // 1.25 × 44 + 50.
    ["payer", ["1250000", "1000000", "105.00"], "1000000"],
    // 94 / 0.9.
    ["open", ["1000000", "900000", "104.44"], "900000"],
    // 94 + 10, and then 94 / 104.
    ["close", ["1000000", "1000000", "104.00"], "903846.153846"],
  ])("is reinvested at: %s", (reinvest, exDay, divisor) => {
    const run = paying(reinvest);
    expect([run.on(), run.on(NEXT).slice(1)]).toEqual([exDay, [divisor, exDay[2]]]);
    expect(paying(reinvest, { returnType: "price" }).on(NEXT)).toEqual(["1000000", "1000000", "94.00"]);
  });

  it("is cash after tax at the close, on the shares from before a split, and goes in before a deletion", () => {
    const events = ["A,dividend,,10", "A,split,2", "B,delisting"];
    const run = scenario({ A: moves(50, 22) }, events, treating({ reinvest: "close" }), { returnType: "net" });
    expect(run.closeOn(EX)).toMatchObject({
      level: "101.00",
      dividends: [{ asset: "A", units: "1000000", amount: "7" }],
    });
    expect(run.changesOn(EX).map(({ cause, timing }) => `${timing} ${cause}`)).toEqual([
      "open split",
      "close dividend",
      "close deletion",
    ]);
    expect(run.closeOn(NEXT)).toMatchObject({ level: "101.00" });
    expect(run.closeOn(NEXT)).not.toHaveProperty("dividends");
  });
});

describe("a spin-off of half a share at 20", () => {
  const spinning = (spinOff, C, terms = "0.5,,C", A = moves(50, 40), adjust = "divisor") =>
    scenario({ A, C }, [`A,spin_off,${terms}`], treating({ adjust, spinOff }));

  it("is dropped after the first close at which it has a price", () => {
    const [prompt, late] = [spinning("drop", { [EX]: 20 }), spinning("drop", { [NEXT]: 20 })];
    expect([prompt.assetsOn(EX), prompt.on(NEXT)]).toEqual([
      ["A", "B", "C"],
      ["1000000", "900000", "100.00"],
    ]);
    expect(late.levelsOn(EX, NEXT, "2021-02-12")).toEqual(["90.00", "100.00", "100.00"]);
    expect([NEXT, "2021-02-12"].map(late.assetsOn)).toEqual([
      ["A", "B", "C"],
      ["A", "B"],
    ]);
  });

  it("is not dropped if it is a constituent already", () =>
    expect(spinning("drop", 1, "0.2,,B").assetsOn(NEXT)).toEqual(["A", "B"]));

  it("comes out of the parent's price, by its amount or else by its last price before the ex-date", () => {
    for (const run of [spinning("price", { [EX]: 24 }, "0.5,10,C"), spinning("price", moves(20, 24))])
      expect([run.assetsOn(EX), run.on()]).toEqual([
        ["A", "B"],
        ["1000000", "900000", "100.00"],
      ]);
    expect(spinning("price", 20, undefined, undefined, "shares").on()).toEqual(["1250000", "1000000", "100.00"]);
    expect(() => spinning("price", { [EX]: 20 })).toThrow("The spin-off of C from A cannot be valued");
  });

  it("counts once where the parent has no price on the ex-date", () =>
    expect(spinning("price", { "2021-03-01": 30 }, "0.5,10,C", moves(50, null)).levelsOn(EX, NEXT)).toEqual([
      "100.00",
      "100.00",
    ]));
});

describe("a price-weighted index", () => {
  it.each([
    ["split,2", 25, "0.75"],
    ["special_dividend,,10", 40, "0.9"],
    ["rights,1,30", 40, "0.9"],
    ["buyback,0.2,90", 40, "0.9"],
    ["spin_off,0.5,10,C", 40, "0.9"],
    ["share_change,1.2", 50, "1"],
  ])("keeps one share through %s", (terms, price, divisor) =>
    expect(scenario({ A: moves(50, price) }, [`A,${terms}`], BY_PRICE).on()).toEqual(["1", divisor, "100.00"]),
  );

  it("counts a dividend on the day of a split for one share after it", () => {
    const run = scenario({ A: moves(50, 20) }, ["A,dividend,,10", "A,split,2"], BY_PRICE);
    // (20 + 50 + 5) / 0.75.
    expect([run.on(), run.on(NEXT)]).toEqual([
      ["1", "0.75", "100.00"],
      ["1", "0.7", "100.00"],
    ]);
    expect(run.closeOn(NEXT).divisor).toBe("0.70000000000000");
  });

  it("counts pence as hundredths, and weights by price", () => {
    const fx = [{ date: "2021-01-01", currency: "GBP", usd: "1.5" }];
    const run = scenario({ A: 10_000 }, [], BY_PRICE, {
      fx,
      through: "2021-02-28",
      listings: { A: { currency: "GBX" } },
    });
    expect(run.on()).toEqual(["1", "2", "100.00"]);
    expect(reviewOf(run.index, run.market, "2021-02").weights).toEqual({ A: "0.75", B: "0.25" });
  });

  it("holds one share of an acquirer, and of a replacement", () => {
    const rules = { ...BY_PRICE, universe: { class: "equity" }, selection: largest(2), deletions: { replace: true } };
    const run = scenario({ A: 50, C: 10 }, ["B,takeover,1,,A"], rules);
    expect([run.on(NEXT), run.holdingOn(NEXT, "C")]).toEqual([
      ["1", "0.6", "100.00"],
      { asset: "C", quantity: "1", capFactor: "1" },
    ]);
  });

  it("starts from a known divisor", () => {
    const run = scenario({ A: 50 }, [], BY_PRICE, { document: { base: { date: "2021-01-31", divisor: "0.16" } } });
    expect(run.on("2021-01-31")).toEqual(["1", "0.16", "625.00"]);
  });
});

describe("staking", () => {
  const rules = { accrual: { fact: "staking_yield" }, close: { time: "22:00", zone: "UTC", calendar: "weekdays" } };
  const staking = (facts, returnType = "net") => scenario({ A: 50 }, [], rules, { facts, returnType });

  it("grows a holding by the calendar days since the last close, at the rate known then", () => {
    // 36.5% a year is 0.1% a day. Thursday's rate first counts on Friday, and Friday's for the three days to Monday.
    const run = staking(["2021-02-04,A,staking_yield,36.5%", "2021-02-05,A,staking_yield,0.73"]);
    expect(["2021-02-04", "2021-02-05", "2021-02-08"].map((day) => run.on(day))).toEqual([
      ["1000000", "1000000", "100.00"],
      ["1001000", "1000000", "100.05"],
      ["1007006", "1000000", "100.35"],
    ]);
    expect(run.changesOn("2021-02-08")).toMatchObject([
      { cause: "staking", text: "Staking rewards of 3 days accrue to A at 73% a year." },
    ]);
  });

  it("is left out of a price index", () =>
    expect(staking(["2021-01-01,A,staking_yield,0.5"], "price").on()).toEqual(["1000000", "1000000", "100.00"]));

  it("stops at a rate of 5, and where no asset has the fact", () => {
    expect(() => staking(["2021-01-01,A,staking_yield,5"])).toThrow("Expected a yearly rate from 0 to 1");
    expect(() => staking(["2021-01-01,A,staking,5%"])).toThrow("accrues the fact staking_yield, and no asset has it");
  });
});

it.each([
  [DIVISOR, {}, "expected shares, because this formula has no divisor"],
  [treating({ reinvest: "close" }), {}, "expected payer, because this formula has no divisor"],
  [treating({ adjust: "divisor", keepWeight: ["split"] }, LASPEYRES), {}, "keepWeight"],
  [treating({ adjust: "shares" }, BY_PRICE), {}, "expected divisor, because a price-weighted index"],
  [treating({ reinvest: "payer" }, BY_PRICE), {}, "expected open or close"],
  [treating({ spinOff: "keep" }, BY_PRICE), {}, "expected price"],
  [{ ...BY_PRICE, weighting: [{ step: "equal" }] }, {}, "expected none, because a price-weighted index"],
  [{ weighting: undefined }, {}, "expected at least one weighting step"],
  [{}, { divisor: 2 }, "expected a value, because the formula has no divisor"],
  [LASPEYRES, { divisor: 2, value: 100 }, "expected either a base value"],
  [LASPEYRES, { value: undefined }, "expected either a base value"],
  [{ ...LASPEYRES, ...DIVISOR }, { value: 100, backCastFrom: "2021-01-05" }, "cannot undo what the divisor absorbs"],
])("refuses settings that cannot hold together: %#", (rules, base, message) => {
  const document = Object.keys(base).length > 0 ? { base: { date: "2021-01-31", ...base } } : {};
  expect(() => stockIndexOf(rules, document)).toThrow(message);
});
