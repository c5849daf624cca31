import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { folderWith, lines } from "../market/read/testing/folder";
import * as library from "./index";

const { calculateLevels, calculateReview, findMethodology, isRefusal, parseMethodology, readMarket, verifyEvidence } =
  library;

const textOf = (file: string) => readFileSync(new URL(file, import.meta.url), "utf8");
const sixtyForty = () => parseMethodology(textOf("../../docs/examples/sixty-forty.yaml"));

function twoCoins() {
  const rows = Object.entries({ "01-01": 100, "01-28": 100, "01-31": 100, "02-01": 110, "02-02": 125 }).flatMap(
    ([day, price]) => [`2021-${day},BTC,${price},1000000,9000000`, `2021-${day},ETH,10,1000000,9000000`],
  );
  return readMarket(folderWith({ "prices.csv": lines("date,asset,price,supply,volume", ...rows), "notes.csv": "" }));
}

function refusalOf(call: () => unknown) {
  try {
    call();
  } catch (error) {
    if (isRefusal(error)) return error.message;
    throw error;
  }
  throw new Error("It was not refused.");
}

it("exports only what is promised", () => {
  expect(Object.keys(library).sort().join(" ")).toBe(
    "calculateLevels calculateReview findMethodology isRefusal parseMethodology readMarket verifyEvidence",
  );
});

it("is stopped by an unreadable file of baskets only for an index that needs it", () => {
  const market = readMarket(
    folderWith({
      "prices.csv": lines("date,asset,price,supply", "2021-01-01,A,10,5", "2021-01-02,A,11,5"),
      "baskets.csv": lines("date,basket,asset,shares", "2021-01-01,sound,A,1", "2021-01-01,faulty,A,1"),
      "baskets-faulty.csv": lines("date,asset,shares", "2021-01-02,A,many"),
      "levels.csv": lines("game,stage", "chess,3"),
    }),
  );
  const following = (basket: string) =>
    parseMethodology(`
format: 1
ticker: LIST
name: A list
currency: USD
base: { date: 2021-01-01, value: 100 }
launch: 2021-01-01
versions:
  - version: "1"
    effective: 2021-01-01
    close: { time: "22:00", zone: UTC }
    composition: { basket: ${basket} }
    formula: { kind: laspeyres }`);
  expect(market.warnings.filter((text) => text.includes("stops only an index that needs it"))).toHaveLength(2);
  expect(calculateLevels(market, following("sound")).levels.at(-1)?.level).toBe("110.00");
  expect(refusalOf(() => calculateLevels(market, following("faulty")))).toContain('line 2: shares is "many"');
});

it("calculates levels, also from a methodology that has been through JSON", () => {
  const market = twoCoins();
  expect(market).toEqual({ lastDay: "2021-02-02", warnings: [expect.stringContaining("notes.csv was not read")] });
  const own = JSON.parse(JSON.stringify(sixtyForty()));
  const { levels, warnings } = calculateLevels(market, [own, findMethodology("mvbtc")], { to: "2021-02-01" });
  expect(levels).toEqual([
    { date: "2021-01-31", index: "SIXTY40", level: "100.00" },
    { date: "2021-02-01", index: "SIXTY40", level: "106.00" },
    { date: "2021-01-31", index: "MVBTC", level: "10.00" },
    { date: "2021-02-01", index: "MVBTC", level: "11.00" },
  ]);
  expect(warnings).toContainEqual(expect.stringContaining("MVBTC is rebased"));
});

it("gives a review with its dates, weights and reasons", () => {
  expect(calculateReview(twoCoins(), sixtyForty(), { month: "2021-01" })).toEqual({
    dataDate: "2021-01-28",
    announcement: "2021-01-29",
    rebalance: "2021-01-31",
    components: [
      { asset: "BTC", weight: "0.600000000000" },
      { asset: "ETH", weight: "0.400000000000" },
    ],
    assets: ["BTC", "ETH"].map((asset) => ({
      asset,
      selected: true,
      reasons: expect.arrayContaining([expect.any(String)]),
    })),
    warnings: [],
  });
});

it("reads a file that leaves something open only once that is settled", () => {
  const folder = folderWith({ "prices.csv": lines("date,asset,price", "01/02/2021,BTC,4") });
  expect(refusalOf(() => readMarket(folder))).toContain("day-first");
  expect(readMarket(folder, { dates: "day-first" }).lastDay).toBe("2021-02-01");
  expect(refusalOf(() => readMarket(folder, { dats: "day-first" }))).toContain('"dats"');
});

it("verifies evidence, and finds an altered level or another key", () => {
  const text = textOf("../testing/fixtures/evidence-1-close.json");
  const evidence = JSON.parse(text);
  expect(verifyEvidence(Buffer.from(text), { keys: [evidence.key] }).holds).toBe(true);
  expect(verifyEvidence(text, { keys: ["0".repeat(64)] }).holds).toBe(false);
  expect(verifyEvidence(JSON.stringify({ ...evidence, level: "1.00" })).checks[0]).toMatchObject({
    name: "level",
    holds: false,
  });
  expect(refusalOf(() => verifyEvidence(text, { keys: [] }))).toContain("at least one key");
});

it("refuses bad input with its cause", () => {
  const [market, index] = [twoCoins(), sixtyForty()];
  expect(refusalOf(() => findMethodology("NONE"))).toContain('There is no index "NONE"');
  expect(refusalOf(() => parseMethodology(index.source.replace("60%", "most")))).toMatch(/line \d+: .*BTC/);
  expect(refusalOf(() => readMarket([]))).toContain("holds no prices");
  expect(refusalOf(() => calculateLevels({ ...market }, index))).toContain("one that readMarket gave");
  expect(refusalOf(() => calculateLevels(market, index, { to: "2021-02-30" }))).toContain("is not a date");
  expect(refusalOf(() => calculateReview(market, index, { month: "June" }))).toContain("is not a month");
  expect(refusalOf(() => calculateReview(market, index, { month: "2021-06" }))).toContain("the prices end on");
});
