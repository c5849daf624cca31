import { stockIndexOf, stocksOf } from "../engine/testing/equities";
import { cappedAt } from "../engine/testing/methodology";
import type { Day } from "../core/time/day";
import { sandboxOf } from "./sandbox";

const FORMULAS = {
  /** As MVIS's. */
  DRIFT: { formula: { kind: "laspeyres" } },
  /** As MOON's. */
  EXACT: { formula: { kind: "laspeyres", weightsHoldAt: "rebalance" } },
  /** As Solactive's, with no level at weekends. */
  SHARES: {
    formula: { kind: "shares", rounding: { price: 6, fx: 6 } },
    close: { time: "17:00", zone: "UTC", calendar: "weekdays" },
  },
};
export const TICKERS = Object.keys(FORMULAS);

/** An index under each formula, on stocks in two currencies to which much happens in February and March 2021. */
export function eventfulSandbox(asOf: string) {
  const market = stocksOf(
    {
      A: { "2021-01-01": 100, "2021-02-03": 120, "2021-02-10": { price: 61, supply: 2_000_000 }, "2021-03-08": 66 },
      B: { "2021-01-01": 70.13, "2021-02-24": 75.77, "2021-03-01": 73.2, "2021-03-03": 60.01, "2021-03-29": 64 },
      C: { "2021-01-01": 33, "2021-02-17": 30, "2021-03-16": 24.1, "2021-04-02": 27 },
      EURO: { "2021-01-01": 45.5, "2021-02-15": 41.25, "2021-03-30": 52 },
      GONE: { "2021-01-01": 20, "2021-03-09": 15 },
      SPUN: { "2021-03-04": 25, "2021-03-22": 28 },
    },
    {
      events: [
        "2021-02-10,A,split,2",
        "2021-02-17,C,rights,0.5,21",
        "2021-03-01,B,dividend,,2.5",
        "2021-03-03,B,spin_off,0.5,,SPUN",
        "2021-03-11,GONE,delisting,,11",
        "2021-03-16,C,spin_off,0.1,,A",
      ],
      facts: ["2021-03-11,GONE,excluded,true"],
      fx: [
        { date: "2021-01-01" as Day, currency: "EUR", usd: "1.2271" },
        { date: "2021-03-05" as Day, currency: "EUR", usd: "1.1876543" },
      ],
    },
    { EURO: { currency: "EUR", exchange: "XETR", country: "DE" }, B: { name: "=1+1" } },
  );
  const indices = Object.entries(FORMULAS).map(([ticker, rules]) =>
    stockIndexOf(
      { weighting: cappedAt("30%"), ...rules },
      { ticker, returnType: "gross", base: { date: "2021-01-29", value: 100 } },
    ),
  );
  return sandboxOf({ market, indices, asOf });
}
