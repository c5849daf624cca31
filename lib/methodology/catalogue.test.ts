import { describe, expect, it } from "vitest";
import { calculate } from "../engine/calculate";
import { linesAt } from "../engine/models/holdings/lines";
import { Decimal, sum } from "../core/numbers/decimal";
import { impactOf } from "../engine/review/impact";
import { marketOf } from "../engine/testing/market";
import { readCatalogue } from "./catalogue";
import { describeVersion } from "./describe";
import { findIndex } from "./lookup";
import { earliestEventDay } from "./notice";

const indices = readCatalogue();

// Enough coins to fill every size segment, and the smallest that is needed of everything else.
const named = indices.flatMap(({ versions }) => versions[0].universe.assets ?? []);
const coins = [...new Set(named), ...Array.from({ length: 50 }, (_, at) => `coin-${at}`)];
const screens = [
  "layer1",
  "incentives",
  "six_accepted",
  "market_maker_accepted",
  "custody",
  "top_exchange",
  "deutsche_boerse_accepted",
];
const market = marketOf(
  {
    ...Object.fromEntries(coins.map((coin, at) => [coin, { "2021-01-01": 900 - at, "2021-08-10": 700 + at }])),
    STOCK: { "2021-01-01": 1000, "2021-08-10": 1100 },
    HODL: 20,
  },
  {
    through: "2021-11-30",
    assets: [
      { asset: "STOCK", name: "", class: "equity", currency: "USD", exchange: "XNYS", country: "US" },
      { asset: "HODL", name: "", class: "etp", currency: "USD", exchange: "XSWX", country: "CH" },
    ],
    facts: [
      "2021-01-01,STOCK,category,miner",
      ...screens.flatMap((fact) => ["BTC", "ETH"].map((coin) => `2021-01-01,${coin},${fact},true`)),
    ],
  },
);
const runs = calculate({ indices, market, through: market.lastDay });

it("has the 29 series of the five guides", () => expect(indices).toHaveLength(29));

it("asks for each guide's notice", () => {
  const earliest = (ticker) => earliestEventDay(findIndex(indices, ticker), "2024-05-24", market, "STOCK");
  expect(["MVLEADV", "SOSCRYEP", "SOSCRYEN", "SOSCRYET", "MVDA"].map(earliest)).toEqual([
    "2024-05-28",
    ...Array(3).fill("2024-05-29"),
    undefined,
  ]);
});

describe.each(indices)("$ticker", (index) => {
  const { closes, reviews, changes } = runs.get(index.ticker);

  it("opens its last level into lines that add up to it", () => {
    const close = closes.at(-1);
    const value = sum(linesAt(index, close, market).map((line) => line.value));
    expect(value.dividedBy(close.divisor).toFixed(2)).toBe(close.level);
  });

  it("shows the impact of its last review at an unmoved level", () => {
    const { outcome } = reviews.at(-1);
    const { dataDate } = outcome.dates;
    const impact = impactOf(
      index,
      outcome,
      changes.findLast(({ day }) => day <= dataDate),
      market,
    );
    expect(impact.level).toBe(closes.find(({ day }) => day === dataDate).level);
    expect(sum(impact.weights.map(({ after }) => after)).toDecimalPlaces(30)).toEqual(new Decimal(1));
  });

  it("describes every rule, with the section that it comes from", () => {
    const rules = index.versions
      .flatMap((version) => describeVersion(version, index.currency, index.returnType))
      .flatMap((section) => section.rules);
    expect(rules.length).toBeGreaterThan(6);
    expect(rules.filter(({ text, cites }) => !cites || /undefined|\[object/.test(text))).toEqual([]);
  });
});
