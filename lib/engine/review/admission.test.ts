import { describe, expect, it } from "vitest";
import { stocksOf } from "../testing/equities";
import { FIRST_DAY, marketOf } from "../testing/market";
import { indexOf } from "../testing/methodology";
import { reviewHolding, runOf } from "../testing/scenario";

// March's data date is the 25th.
const march = (rules, market) => reviewHolding(indexOf(rules), market, "2021-03");
const until = (day) => ({ [FIRST_DAY]: 9, [day]: null });
const named = { universe: { assets: ["A", "B"] } };

describe("an asset whose prices have stopped", () => {
  it("is taken from a class for 31 days", () => {
    expect(march({}, marketOf({ A: 1, B: until("2021-02-23") })).selected).toEqual(["A", "B"]);
    const review = march({}, marketOf({ A: 1, B: until("2021-02-22") }));
    expect(review.selected).toEqual(["A"]);
    expect(review.reason("B", "universe").text).toContain("of 2021-02-21, is more than 31 days before");
  });

  it("stays where the rules name it", () => {
    const market = marketOf({ A: 1, B: until("2021-01-10") });
    expect(march(named, market).selected).toEqual(["A", "B"]);
    expect(march({ universe: { class: "crypto", always: ["B"] } }, market).selected).toEqual(["A", "B"]);
  });

  it.each(["delete", "delisting", "insolvency", "nationalisation", "takeover"])(
    "is not taken after a %s until it trades",
    (kind) => {
      const after = (B) => marketOf({ A: 1, B }, { events: [`2021-03-20,B,${kind}`] });
      for (const rules of [{}, named]) {
        expect(march(rules, after(until("2021-03-21"))).selected).toEqual(["A"]);
        expect(march(rules, after({ [FIRST_DAY]: 9, "2021-03-21": { volume: 0 } })).selected).toEqual(["A"]);
        expect(march(rules, after(9)).selected).toEqual(["A", "B"]);
      }
    },
  );
});

describe("a named asset", () => {
  it.each([named, { universe: { class: "crypto", always: ["B"] } }])(
    "with no price at all stops the review: %j",
    (rules) => {
      expect(() => march(rules, marketOf({ A: 1, b: 1 }))).toThrow("B has no price at all");
    },
  );

  it("with no supply stops a review that needs one", () => {
    expect(() => march(named, marketOf({ A: 1, B: { price: 1, supply: null } }))).toThrow("B has no supply");
  });

  it("that is listed later joins then, unless no review is to come", () => {
    const market = marketOf({ A: 1, B: { "2021-02-05": 1 } });
    const run = runOf(indexOf(named), market);
    expect([run.assetsOn("2021-02-28"), run.assetsOn("2021-03-01")]).toEqual([["A"], ["A", "B"]]);
    expect(run.reviews[0].warnings).toMatchObject([{ code: "missing-data", asset: "B" }]);
    expect(() => runOf(indexOf({ ...named, schedule: { never: true } }), market)).toThrow(
      "no later review could add it",
    );
  });

  it("is no fault where the data has none of them", () => {
    expect(march(named, marketOf({ C: 1 })).warned).toEqual(["no-assets"]);
  });
});

describe("a missing exchange rate", () => {
  const equities = { universe: { class: "equity" } };
  const market = (B = 9, extras = {}) => stocksOf({ A: 1, B }, extras, { B: { currency: "JPY", country: "JP" } });

  it("stops the review", () => {
    expect(() => march(equities, market())).toThrow(/B is priced in JPY.* Give the JPY rates/);
  });

  it("is not needed for an asset that is out anyway", () => {
    const selection = [{ step: "one-of", group: "country", values: ["US"] }];
    expect(march({ ...equities, selection }, market()).selected).toEqual(["A"]);
    expect(march(equities, market(until("2021-01-10"))).selected).toEqual(["A"]);
  });

  it("stops a review that reads the traded value of days before the first", () => {
    const late = market(9, { fx: [{ date: "2021-03-20", currency: "JPY", usd: "0.01" }] });
    expect(march(equities, late).selected).toEqual(["A", "B"]);
    const selection = [{ step: "rank", by: "adtv" }];
    expect(() => march({ ...equities, selection }, late)).toThrow("The traded value of B");
  });
});

describe("a fact", () => {
  const weights = (fact, facts, { events = [], ...rules } = {}) => {
    const weighting = [{ step: "proportional", to: { marketCapOn: fact } }];
    const market = marketOf({ A: 1, B: 1 }, { facts: facts.map((one) => `2021-02-01,${one}`), events });
    return march({ weighting, ...rules }, market).weights;
  };

  it("that counts shares follows the splits after its date", () => {
    const events = ["2021-02-01,A,split,7", "2021-02-10,A,split,2", "2021-03-01,A,stock_dividend,0.5"];
    expect(weights("tradable", ["A,tradable,100", "B,tradable,100"], { events })).toEqual({ A: "0.75", B: "0.25" });
    expect(weights("free_float", ["A,free_float,0.5", "B,free_float,50%"], { events })).toEqual({ A: "0.5", B: "0.5" });
  });

  it.each(["85", "1.01", "120%", "-0.2"])("refuses a free float of %s", (value) => {
    expect(() => weights("free_float", [`A,free_float,${value}`, "B,free_float,1"])).toThrow(
      `The fact free_float of A on 2021-02-01 is "${value}". Expected a fraction from 0 to 1`,
    );
  });

  it.each(["free_float", "float_shares"])("%s is never guessed, unless the rules assume it", (fact) => {
    const facts = [`A,${fact},250000`];
    expect(() => weights(fact, facts)).toThrow(`B has no ${fact} by 2021-03-25`);
    expect(weights(fact, facts, { assume: { free_float: "100%" } })).toEqual({ A: "0.2", B: "0.8" });
  });

  it("can be assumed for a screen, where it is not given", () => {
    const rules = { selection: [{ step: "fact-screen", fact: "custody", mustBe: true }], assume: { Custody: true } };
    const review = march(rules, marketOf({ A: 1, B: 1 }, { facts: ["2021-01-01,B,custody,false"] }));
    expect([review.selected, review.reason("A", "fact-screen").text]).toEqual([
      ["A"],
      "The fact custody is true by assumption.",
    ]);
  });
});
