import { expect, it } from "vitest";
import { addDays, type Day } from "../../core/time/day";
import { levelsOver } from "./performance";
import { riskOver } from "./risk";
import { concentrationOf, summariseWeights } from "./weight-summary";

const day = (count: number) => addDays("2021-01-01" as Day, count);

it("measures a drawdown from the period's own high, and volatility from before its start", () => {
  const history = Array.from({ length: 33 }, (_, at) => ({ date: day(at), level: at % 2 === 0 ? "100" : "80" }));
  const days = riskOver(history, levelsOver(history, { from: day(29) }));
  expect(days.map(({ drawdown }) => drawdown)).toEqual(["0.00000000", "0.00000000", "-0.20000000", "0.00000000"]);
  // Thirty returns of ±ln 1.25, with a mean of zero.
  const volatility = (Math.log(1.25) * Math.sqrt((30 / 29) * 365)).toFixed(8);
  expect(days.map((one) => one.volatility)).toEqual([undefined, volatility, volatility, volatility]);
});

it("counts a day on which an asset was not held as a weight of zero", () => {
  const days = [
    { A: "0.5", B: "0.5" },
    { A: "0.2", C: "0.8" },
  ].map((weights, at) => ({
    date: day(at),
    weights: new Map(Object.entries(weights)),
  }));
  expect(summariseWeights({ interval: "week", days })).toEqual([
    { asset: "C", end: "0.8", average: "0.4000000000", highest: "0.8000000000" },
    { asset: "A", start: "0.5", end: "0.2", average: "0.3500000000", highest: "0.5000000000" },
    { asset: "B", start: "0.5", average: "0.2500000000", highest: "0.5000000000" },
  ]);
  expect(concentrationOf(["0.1", "0.1", "0.5", "0.1", "0.1", "0.1"])).toEqual({
    assets: 6,
    largest: "0.5000000000",
    topFive: "0.9000000000",
    effectiveNumber: "3.3333",
  });
});
