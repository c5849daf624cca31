import { describe, expect, it } from "vitest";
import { listMarketFiles, readMarket } from "./folder";
import type { Mapping } from "./mapping";
import { folderWith, lines, read, refusalOf } from "./testing/folder";

const pricesOf = (first: string, second: string) =>
  lines("date,asset,price", `2021-01-05,${first},1`, `2021-01-06,${second},2`);
const readWith = (files: Record<string, string>, mapping: Mapping) =>
  readMarket(
    listMarketFiles([folderWith(files)], () => {}),
    () => {},
    mapping,
  );

describe("one asset spelled two ways", () => {
  it.each([
    ["AAA", "aaa"],
    ["AAA", "AAA."],
    ["AAA", "'AAA"],
    ["AAA", "AAA*"],
    ["AAA", "A AA"],
    ["AAA", "ＡＡＡ"],
    ["AAA", "AA\u200bA"],
    ["ZED-B", "ZED.B"],
    ["0700", "700"],
    ["0700.HK", "700.HK"],
    ["700", "700.0"],
  ])("is asked about: %s and %s", (id, slip) => {
    expect(refusalOf({ "prices.csv": pricesOf(id, slip) })).toContain(
      `prices.csv, line 3: "${slip}" looks like "${id}". Is that one asset`,
    );
  });

  it.each([
    ["0x", "X"],
    ["BRK.A", "BRK.B"],
    ["700", "7000"],
    ["coin-2", "coin"],
    ["日本", "中国"],
  ])("is not what %s and %s are", (one, other) => {
    expect(read({ "prices.csv": pricesOf(one, other) }).market.assetIds).toHaveLength(2);
  });

  const files = {
    "prices.csv": pricesOf("AAA", "aaa"),
    "facts.csv": lines("date,asset,fact,value", "2021-01-05,AAA.,excluded,true"),
    "events.csv": lines("date,asset,event,ratio,other", "2021-01-06,BBB,fork,1,aaa"),
  };

  it("is found across files and kinds, and the options that are named settle it", () => {
    expect(refusalOf(files)).toContain(
      "Settle it with --ticker aaa=AAA --ticker AAA.=AAA or --ticker aaa=aaa --ticker AAA.=AAA..",
    );
    const one = readWith(files, { tickers: { aaa: "AAA", "AAA.": "AAA" } });
    expect([one.assetIds, one.series("AAA").length]).toEqual([["AAA"], 2]);
    expect(one.records).toMatchObject({ facts: [{ asset: "AAA" }], events: [{ other: "AAA" }] });
    expect(readWith(files, { tickers: { aaa: "aaa", "AAA.": "AAA." } }).assetIds).toEqual(["AAA", "aaa"]);
  });

  it("is asked about where a fact's asset lacks the suffix under which it has prices", () => {
    const fact = { "facts.csv": lines("date,asset,fact,value", "2021-01-06,ZED,excluded,true") };
    const suffixed = { ...fact, "prices.csv": pricesOf("ZED.L", "ZED.L") };
    expect(refusalOf(suffixed)).toContain('facts.csv, line 2: "ZED" looks like "ZED.L"');
    expect(readWith(suffixed, { tickers: { ZED: "ZED.L" } }).records.facts).toMatchObject([{ asset: "ZED.L" }]);
    expect(read({ ...fact, "prices.csv": pricesOf("ZED", "ZED.L") }).market.assetIds).toEqual(["ZED", "ZED.L"]);
    expect(read({ ...fact, "prices.csv": pricesOf("ZEDS.L", "Z") }).facts).toHaveLength(1);
  });

  it("is two assets where they are of different classes, also in two folders", () => {
    const folder = (row: string) => ({ "assets.csv": lines("asset,name,class", row) });
    expect(read(folder("ore,Ore,crypto"), folder("ORE,Ore Mining,equity")).assets).toHaveLength(2);
    expect(refusalOf({ "assets.csv": lines("asset,currency", "ore,EUR") }, folder("ORE,Ore Mining,equity"))).toContain(
      "looks like",
    );
    const coins = { "assets.csv": lines("asset,name", "ore,Ore") };
    for (const name of ["ORE", "Orebase Inc."])
      expect(read(coins, folder(`ORE,${name},equity`)).assets).toHaveLength(2);
  });

  it("is two assets where an assets file gives them different names", () => {
    const named = (name: string) => ({
      "prices.csv": pricesOf("AAA", "aaa"),
      "assets.csv": lines("asset,name", "AAA,Alpha", `aaa,${name}`),
    });
    expect(read(named("Triple A")).market.assetIds).toEqual(["AAA", "aaa"]);
    expect(refusalOf(named("Alpha Inc."))).toContain('assets.csv, line 3: "aaa" looks like "AAA"');
  });
});
