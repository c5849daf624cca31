import { beforeAll, expect, it } from "vitest";
import { calculate } from "../engine/calculate";
import { readCatalogue } from "../methodology/catalogue";
import { parseMethodology } from "../methodology/parse";
import { seriesOf } from "../methodology/series";
import { TEMPLATES } from "../methodology/templates";
import { equityFamily } from "./equity-family";
import { withBroadMarket } from "./market/broad-market";
import { SIMULATED_AS_OF, simulatedMarket } from "./market/simulate";

let narrow, market, runs;
const family = equityFamily().flatMap(seriesOf);
const levels = ({ closes }) => closes.map(({ level }) => Number(level));

beforeAll(() => {
  narrow = simulatedMarket();
  market = withBroadMarket(narrow);
  runs = calculate({ indices: family, market, through: market.lastDay });
});

it("adds stocks of several countries, sectors and currencies, all labelled as simulated", () => {
  const added = market.assetIds.filter((id) => !narrow.assetIds.includes(id)).map((id) => market.asset(id));
  const kinds = (of) => new Set(added.map(of)).size;
  expect(added.filter(({ name }) => name.endsWith(" (simulated)"))).toHaveLength(201);
  expect([kinds(({ country }) => country), kinds(({ currency }) => currency)]).toEqual([9, 7]);
  expect(kinds(({ asset }) => market.fact(asset, "sector", SIMULATED_AS_OF).value)).toBe(10);
});

it("leaves the levels of the catalogue's equity indices as they were", () => {
  const indices = readCatalogue().filter(({ ticker }) => ticker === "SOSCRYEN");
  const [before, after] = [narrow, market].map((one) => calculate({ indices, market: one, through: one.lastDay }));
  expect(levels(after.get("SOSCRYEN"))).toEqual(levels(before.get("SOSCRYEN")));
});

it.each(family)("moves $ticker believably from its base value to the last day", ({ ticker }) => {
  const all = levels(runs.get(ticker));
  expect([all[0], runs.get(ticker).closes.at(-1).day]).toEqual([1000, market.lastDay]);
  expect(Math.max(...all.slice(1).map((level, at) => Math.abs(level / all[at] - 1)))).toBeLessThan(0.07);
});

it("has dividends that set net return apart, and companies large enough for the limits to bind", () => {
  expect(levels(runs.get("SIM150N")).at(-1) / levels(runs.get("SIM150")).at(-1)).toBeGreaterThan(1.02);
  for (const { outcome } of runs.get("SIM150").reviews) {
    expect([outcome.components.length, Number(outcome.components[0].weight)]).toEqual([150, 0.1]);
  }
});

it("brings each corporate action other than a dividend to a constituent of the broad index", () => {
  const actions = market.records.events.slice(narrow.records.events.length).filter(({ event }) => event !== "dividend");
  const { changes } = runs.get("SIM150");
  expect(new Set(actions.map(({ event }) => event)).size).toBe(8);
  expect(
    actions.filter(({ date, asset }) => !changes.some(({ day, text }) => day === date && text.includes(asset))),
  ).toEqual([]);
});

it.each(TEMPLATES.filter(({ source }) => source.includes("XNYS")))(
  "runs the template $name, which has no close on New Year's Day",
  ({ name, source }) => {
    const indices = seriesOf(parseMethodology(source, name));
    for (const { closes } of calculate({ indices, market, through: "2025-01-03" }).values()) {
      expect(closes.slice(-3).map(({ day }) => day)).toEqual(["2024-12-31", "2025-01-02", "2025-01-03"]);
    }
  },
);
