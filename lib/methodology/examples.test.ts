import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { stocksOf } from "../engine/testing/equities";
import { marketOf, sized } from "../engine/testing/market";
import { reviewOf, runOf } from "../engine/testing/scenario";
import { parseMethodology } from "./parse";

const example = (name: string) =>
  parseMethodology(readFileSync(new URL(`../../docs/examples/${name}.yaml`, import.meta.url), "utf8"), name);

describe("the examples", () => {
  it("sixty-forty returns to its weights each month, on prices alone", () => {
    const market = marketOf({
      BTC: { "2021-01-01": { price: 100, supply: null }, "2021-02-27": 200, "2021-03-01": 100 },
      ETH: { price: 10, supply: null },
    });
    // 60 doubles to make 160, and then 60% of that halves.
    expect(runOf(example("sixty-forty"), market).levelsOn("2021-02-28", "2021-03-01")).toEqual(["160.00", "112.00"]);
  });

  it("committee weights a list's members equally", () => {
    const baskets = ["A", "B"].map((asset) => ({ date: "2021-01-29", basket: "committee", asset }));
    const market = stocksOf({ A: { "2021-01-01": 100, "2021-02-02": 120 }, B: 7, C: 1 }, { baskets });
    expect(runOf(example("committee"), market).levelsOn("2021-02-01", "2021-02-02")).toEqual(["1000.00", "1100.00"]);
  });

  it("square-root-ten caps the largest, raises the smallest and leaves out the pegged", () => {
    const assets = { ...sized("A", [10_000, 400, 400, 100, 100, 100, 100, 100, 100, 4, 1]), PEG: 5000 };
    const { weights } = reviewOf(
      example("square-root-ten"),
      marketOf(assets, { facts: ["2021-01-01,PEG,pegged,true"] }),
      "2021-03",
    );
    // The eight between share 70% by roots that add up to 100.
    expect(Object.values(weights)).toEqual(["0.25", "0.14", "0.14", ...Array(6).fill("0.07"), "0.05"]);
    expect(Object.keys(weights)).toEqual(Object.keys(assets).slice(0, 10));
  });

  it("research-leaders weights by rank under a group cap, in euros, after tax", () => {
    const assets = { ...sized("S", Array(7).fill(50)), S01: { "2021-01-01": 50, "2021-04-01": 40 } };
    const facts = Object.keys(assets).flatMap((asset, at) => [
      `2021-01-01,${asset},research_spend,${100 - at}`,
      `2021-01-01,${asset},category,${["chips", "chips", "bank", "miner", "bank", "miner", "bank"][at]}`,
    ]);
    const fx = [
      { date: "2021-01-01", currency: "EUR", usd: "1.25" },
      { date: "2021-03-25", currency: "EUR", usd: "1" },
    ];
    const [index, market] = [
      example("research-leaders"),
      stocksOf(assets, { facts, fx, events: ["2021-04-01,S01,dividend,,10"] }),
    ];
    expect(reviewOf(index, market, "2021-03").weights).toEqual({
      S01: "0.24",
      S02: "0.16",
      S03: "0.18",
      S04: "0.18",
      S05: "0.12",
      S06: "0.12",
    });
    // The dollar gains a quarter. Then S01's 30 becomes 30 × 50 / 43 × 40 / 50.
    expect(runOf(index, market).levelsOn("2021-03-19", "2021-03-25", "2021-04-01")).toEqual([
      "100.00",
      "125.00",
      "122.91",
    ]);
  });
});
