import { expect, it } from "vitest";
import type { Day } from "../core/time/day";
import { calculate } from "../engine/calculate";
import { heldBy } from "../engine/models/holdings/state";
import { stockIndexOf, stocksOf } from "../engine/testing/equities";
import { LAST_DAY } from "../engine/testing/market";
import { familyOf } from "../library/family";
import { levelsOf } from "../library/levels";
import { describeDifferences } from "./difference";
import { seriesOf } from "./series";

const EURO = { ticker: "EURO", currency: "EUR" };
const market = stocksOf(
  { A: { "2021-01-01": 100, "2021-02-10": 90 }, B: 45, C: 7000 },
  {
    events: ["2021-02-10,A,dividend,,10"],
    fx: [
      { date: "2021-01-01" as Day, currency: "EUR", usd: "1.25" },
      { date: "2021-01-01" as Day, currency: "JPY", usd: "0.0091" },
      { date: "2021-04-01" as Day, currency: "EUR", usd: "1" },
    ],
  },
  { C: { currency: "JPY" } },
);
const runsOf = (...settings: Parameters<typeof stockIndexOf>) =>
  calculate({ indices: seriesOf(stockIndexOf(...settings)), market, through: LAST_DAY });

it("gives a variant what it does not set, but nothing that identifies the main index", () => {
  const identifiers = { wkn: "A0B1C2" };
  const variants = [EURO, { ticker: "NET", returnType: "net", name: "Net", base: { value: 1000 } }];
  const [main, euro, net] = seriesOf(
    stockIndexOf({}, { aliases: ["OLD"], identifiers, returnType: "gross", variants }),
  );
  expect(euro).toMatchObject({ name: main!.name, returnType: "gross", currency: "EUR", aliases: [], base: main!.base });
  expect([euro!.identifiers, net!.currency, net!.base.value!.toFixed()]).toEqual([{}, "USD", "1000"]);
});

it("follows corporate actions and exchange rates in each variant's own way", () => {
  const runs = runsOf({}, { variants: [{ ticker: "GROSS", returnType: "gross" }, EURO] });
  // A has a third and falls by its dividend, a tenth. The euro then loses a fifth.
  expect([...runs.values()].map(({ closes }) => closes.at(-1)!.level)).toEqual(["96.67", "100.00", "120.83"]);
});

it("reviews in the main index's currency, and gives a variant the same quantities to the last place", () => {
  const selection = [{ step: "threshold", measure: "market-cap", atLeast: 40_000_000 }];
  const formula = { kind: "laspeyres", weightsHoldAt: "rebalance", rounding: { fx: 4 } };
  const runs = runsOf({ selection, formula }, { variants: [EURO] });
  // B is worth USD 45 million, and until April only EUR 36 million.
  const compositions = (ticker: string) => runs.get(ticker)!.checkpoints.map(({ state }) => heldBy(state));
  expect(compositions("EURO")).toEqual(compositions("TEST"));
  expect(compositions("EURO")[0]).toHaveLength(3);
});

it("prints the other series if one variant cannot be calculated", () => {
  const family = familyOf([stockIndexOf({}, { variants: [{ ticker: "NET", returnType: "net" }, EURO] })], []);
  const stops: string[] = [];
  const rows = levelsOf(
    family,
    market,
    undefined,
    () => {},
    (text) => stops.push(text),
  );
  expect([...new Set(rows.map(({ index }) => index))]).toEqual(["TEST", "EURO"]);
  expect(stops).toEqual([expect.stringMatching(/^NET on 2021-02-10: .*withholding tax/)]);
});

it.each([
  [[{ ticker: "TEST" }], /variants\[0\].ticker is "TEST"; expected a ticker that no other series/],
  [[EURO, EURO], /variants\[1\].ticker/],
  [[EURO, { ticker: "OTHER", aliases: ["EURO"] }], /variants\[1\].aliases/],
  [[{ ...EURO, base: { date: "2021-02-01", value: 1 } }], /expected the main index's, 2021-01-31/],
  [[{ ...EURO, weighting: [] }], /variants\[0\].weighting is not a setting/],
])("refuses the variants %j", (variants, reason) => {
  expect(() => stockIndexOf({}, { variants })).toThrow(reason);
});

it("refuses a variant's ticker in another document, and an index that is built on a variant", () => {
  const main = stockIndexOf({}, { variants: [EURO] });
  expect(() => familyOf([main, stockIndexOf({}, EURO)], [])).toThrow("Two of the indices have the ticker EURO");
  const child = stockIndexOf({ selection: [{ step: "from-index", index: "EURO" }] }, { ticker: "CHILD" });
  expect(() => familyOf([main, child], [])).toThrow("CHILD is built on EURO, which is a variant. Name TEST");
});

it("tells a new variant from a new name for one", () => {
  const editionWith = (variants?: object[]) => {
    const index = stockIndexOf({}, { variants });
    return { index, version: index.versions[0] };
  };
  expect(describeDifferences(editionWith(), editionWith([EURO]))).toEqual([
    { section: "Variants", touches: "calculation", text: "The variant “EURO” is added: ticker EURO, currency EUR." },
  ]);
  const renamed = describeDifferences(editionWith([EURO]), editionWith([{ ...EURO, name: "In euros" }]));
  expect(renamed).toMatchObject([{ touches: "wording" }]);
});

it("lets an index follow a variant's level, but have no variant without constituents", () => {
  const close = { time: "17:00", zone: "UTC" };
  const version = {
    version: "1",
    effective: "2021-01-01",
    close,
    formula: { kind: "leveraged", of: "EURO", factor: 2 },
  };
  const twice = (variants?: object[]) => stockIndexOf({}, { ticker: "TWICE", versions: [version], variants });
  const { indices } = familyOf([twice(), stockIndexOf({}, { variants: [EURO] })], []);
  expect(indices.map(({ ticker }) => ticker)).toEqual(["TEST", "EURO", "TWICE"]);
  expect(() => twice([{ ticker: "OTHER" }])).toThrow("a variant takes an index's constituents");
});
