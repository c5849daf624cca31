import { expect, test } from "vitest";
import { toDecimal } from "../../core/numbers/fixed";
import { FIRST_DAY, marketOf } from "../testing/market";
import { addDays } from "../../core/time/day";
import { exchangeRate, ratesNeeded } from "./currencies";
import { fxOn } from "./quotes";
import type { FxRate } from "./records";

const LATER = addDays(FIRST_DAY, 5);
const marketIn = (currency: string, fx: FxRate[]) =>
  marketOf({ A: 1 }, { assets: [{ asset: "A", name: "A", class: "equity", currency }], fx });

function rateOf(from: string, to: string, fx: FxRate[], day = LATER) {
  const rate = fxOn(marketIn(from, fx), "A", day, { currency: to, rounding: { price: 6, fx: 6 } });
  return rate && toDecimal(rate).toFixed();
}

test.each([
  ["GBX", "GBP", "0.01312345"],
  ["ZAC", "ZAR", "0.01312345"],
  ["ILA", "ILS", "0.01312345"],
  ["KWF", "KWD", "0.001312345"],
])("%s takes its rate from %s, and loses no digit to rounding", (minor, currency, usd) => {
  const fx = [{ date: FIRST_DAY, currency, usd: "1.312345" }];
  expect(rateOf(minor, "USD", fx)).toBe(usd);
  expect(exchangeRate(marketIn(minor, fx), minor, "USD", LATER)?.toFixed()).toBe(usd);
  expect(rateOf(minor, "USD", [])).toBeUndefined();
});

test("a minor unit needs no rate in an index of its own currency", () => {
  expect([rateOf("GBX", "GBP", []), rateOf("USX", "USD", []), rateOf("GBP", "GBX", [])]).toEqual([
    "0.01",
    "0.01",
    "100",
  ]);
  expect([ratesNeeded("GBX", "GBP"), ratesNeeded("USX", "EUR")]).toEqual([[], ["EUR"]]);
});

test("a rate that was stored for pence counts until there is one for pounds", () => {
  const fx = [
    { date: FIRST_DAY, currency: "GBX", usd: "0.012" },
    { date: LATER, currency: "GBP", usd: "1.3" },
  ];
  expect([rateOf("GBX", "USD", fx, FIRST_DAY), rateOf("GBX", "USD", fx)]).toEqual(["0.012", "0.013"]);
  expect([...marketIn("GBX", fx).usdRates("GBX").rows()].map(({ price }) => price)).toEqual(["0.012", "0.013"]);
});
