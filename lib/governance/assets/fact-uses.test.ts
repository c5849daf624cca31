import { expect, it } from "vitest";
import type { Day } from "../../core/time/day";
import { readCatalogue } from "../../methodology/catalogue";
import { factUses, readersOf, requireReadable } from "./fact-uses";

const uses = factUses(readCatalogue());
const give = (fact: string, value: string) => () =>
  requireReadable({ date: "2024-01-01" as Day, asset: "A", fact, value }, uses);

it("finds the indices whose rules read a fact", () => {
  expect(readersOf(uses, "total_supply")).toEqual(["MOON"]);
  expect(readersOf(uses, "on_select_exchanges")).toEqual(["MVQBTC", "MVQETH"]);
  expect(readersOf(uses, "colour")).toEqual([]);
});

it.each([
  ["custody", "yes", "soon"],
  ["on_select_exchanges", "false", "2"],
  ["cash", "1200", "1,200"],
  ["total_supply", "2.1e7", "many"],
  ["withholding_tax", "30%", "30"],
])("lets %s be %s, and not %s", (fact, good, bad) => {
  expect(give(fact, good)).not.toThrow();
  expect(give(fact, bad)).toThrow(fact);
});

it.each(["family", "category", "colour"])("lets %s be any word", (fact) => {
  expect(give(fact, "miner")).not.toThrow();
});
