import { expect, it } from "vitest";
import { Decimal } from "../../core/numbers/decimal";
import { marketOf } from "../../engine/testing/market";
import { queryAboutDividend } from "./dividend-query";

function queryOf(currency, amount, earlier?) {
  const events = [...(earlier ? [`2021-01-15,A,dividend,,${earlier}`] : []), `2021-04-15,A,dividend,,${amount}`];
  const market = marketOf({ A: 480 }, { events, assets: [{ asset: "A", name: "A", class: "equity", currency }] });
  return queryAboutDividend(market.records.events.at(-1), market, new Decimal(480));
}

it("queries a dividend in pounds on a stock in pence, with an earlier one or without", () => {
  expect(queryOf("GBX", 0.22, 20)).toContain("under 1/30 of the dividend of 2021-01-15");
  expect(queryOf("GBX", 0.22)).toContain("may be in GBP and not GBX");
});

it("passes a dividend that is cut, or that was always small", () => {
  expect([queryOf("GBX", 5, 20), queryOf("GBX", 0.22, 0.2), queryOf("USD", 0.22)]).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
});
