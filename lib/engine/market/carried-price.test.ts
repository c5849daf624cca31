import { describe, expect, it } from "vitest";
import { calculate } from "../calculate";
import { linesAt } from "../models/holdings/lines";
import { changesUntilOpen, quotesAtOpen, quotesUntilTraded } from "../models/holdings/next-open";
import { quotesOn } from "../models/holdings/valuation";
import { shortText } from "../../core/numbers/fixed";
import { priceTermsOn } from "../rules";
import { stockIndexOf, stocksOf } from "../testing/equities";
import { FIRST_DAY } from "../testing/market";
import { reviewOf, runOf } from "../testing/scenario";
import type { Day } from "../../core/time/day";

const HALT = "2021-02-18";
const REOPENING = "2021-03-03";
const HALTS = { "has no rows": { price: null }, "repeats its price with no volume": { volume: 0 } };
const FORMULAS = ["laspeyres", "shares"].flatMap((kind) =>
  ["dataDate", "rebalance"].map((weightsHoldAt) => ({ kind, weightsHoldAt })),
);

/** A stands at 80 and is halted over February's data date and rebalance. It reopens where its events leave it. */
const halted = (halt, reopening, events, others = {}) =>
  stocksOf(
    { A: { [FIRST_DAY]: 80, [HALT]: halt, [REOPENING]: { price: reopening, volume: 9 } }, B: 25, ...others },
    {
      events: events.map((event) => `2021-02-${event}`),
      facts: ["2021-01-01,A,withholding_tax,0.25"],
      through: "2021-03-05",
    },
  );
const pairOf = (formula, returnType = "gross") =>
  stockIndexOf({ universe: { assets: ["A", "B"] }, formula }, { returnType });
const levels = ({ closes }) => [...new Set(closes.map(({ level }) => level))];

describe.each(Object.entries(HALTS))("a share that %s", (_, halt) => {
  it.each([
    ["a dividend", 72, ["19,A,dividend,,8"]],
    ["a special dividend on the rebalance day", 60, ["28,A,special_dividend,,20"]],
    ["a split", 20, ["19,A,split,4"]],
    ["a stock dividend", 64, ["24,A,stock_dividend,0.25"]],
    ["a rights issue", 70, ["24,A,rights,0.5,50"]],
    ["a rights issue that nobody takes up", 80, ["24,A,rights,0.5,90"]],
    ["a buy-back", 75, ["24,A,buyback,0.2,100"]],
    ["a spin-off", 65, ["19,A,spin_off,0.5,,S"]],
    ["a dividend and a split of one day", 35, ["19,A,split,2", "19,A,dividend,,10"]],
    ["several in a row", 10, ["19,A,split,2", "20,A,dividend,,5", "23,A,spin_off,0.5,,S", "25,A,rights,2,5"]],
  ])("keeps its value through %s", (_, reopening, events) => {
    const market = halted(halt, reopening, events, { S: { "2021-02-19": 30 } });
    for (const formula of FORMULAS) expect(levels(runOf(pairOf(formula), market))).toEqual(["100.00"]);
    const close = runOf(pairOf(FORMULAS[0]), market).closeOn("2021-03-01");
    expect(close.stale).toEqual(["A"]);
    expect(linesAt(pairOf(FORMULAS[0]), close, market).find(({ asset }) => asset === "A").price).toBe(`${reopening}`);
  });

  it.each([
    ["price", "95.00"],
    // 50 + 50 × 72 / (80 − 6)
    ["net", "98.65"],
  ])("loses on the ex-date what a %s index does not reinvest", (returnType, level) => {
    const run = runOf(pairOf(FORMULAS[3], returnType), halted(halt, 72, ["19,A,dividend,,8"]));
    expect([levels(run), run.closeOn("2021-02-19").level]).toEqual([["100.00", level], level]);
  });

  it("gives up a spin-off's value when that first has a price", () => {
    const market = halted(halt, 65, ["19,A,spin_off,0.5,,S"], { S: { "2021-02-21": 30 } });
    expect(levels(runOf(pairOf(FORMULAS[3]), market))).toEqual(["100.00"]);
  });

  it("has a supply that follows its split", () => {
    const market = halted({ supply: null, ...halt, ...("volume" in halt && { supply: 1_000_000 }) }, 20, [
      "19,A,split,4",
    ]);
    const { figures } = reviewOf(pairOf(FORMULAS[0]), market, "2021-02").assessmentOf("A");
    expect(figures).toMatchObject({ price: "20", supply: "4000000" });
  });

  it("resumes as it replays", () => {
    const market = halted(halt, 30, ["19,A,dividend,,20", "24,A,split,2"]);
    const indices = [pairOf(FORMULAS[0])];
    const { state } = calculate({ indices, market, through: "2021-02-23" as Day }).get("TEST");
    const resume = new Map([["TEST", JSON.parse(JSON.stringify(state))]]);
    expect(runOf(indices, market, { resume }).state).toEqual(runOf(indices, market).state);
  });
});

it("takes a repeated price as given where it traded, or no event lies between", () => {
  const run = runOf(pairOf(FORMULAS[3]), halted({ volume: 1 }, 80, ["19,A,dividend,,1"]));
  expect(run.closeOn("2021-02-19")).toMatchObject({ level: "100.63", stale: [] });
  expect(runOf(pairOf(FORMULAS[3]), halted({ volume: 0 }, 80, [])).closeOn("2021-02-19").stale).toEqual([]);
});

it("values a spun-off line in its parent's currency", () => {
  const market = stocksOf(
    { A: { [FIRST_DAY]: 80, [HALT]: null }, B: 25, S: { "2021-02-19": 10 } },
    {
      events: ["2021-02-19,A,spin_off,1,,S"],
      fx: [{ date: FIRST_DAY, currency: "EUR", usd: "1.5" }],
      through: "2021-02-20",
    },
    { S: { currency: "EUR" } },
  );
  expect(levels(runOf(pairOf(FORMULAS[3]), market))).toEqual(["100.00"]);
});

it.each(["price", "net", "gross"])("stands in during the ex-date as at its close, in a %s index", (returnType) => {
  const [index, market] = [
    pairOf(FORMULAS[3], returnType),
    halted({ price: null }, 36, ["19,A,dividend,,8", "19,A,split,2"]),
  ];
  const [eve, inputs] = [HALT as Day, { index, market, day: "2021-02-19" as Day }];
  const { book } = runOf(index, market, { through: eve }).state;
  const closing = quotesOn(market, eve, priceTermsOn(index, eve));
  const opening = quotesAtOpen(closing, book.holdings, changesUntilOpen(inputs, { day: eve, book }), inputs);
  expect(shortText(quotesUntilTraded(closing, opening, inputs)("A").price)).toBe("36");
});
