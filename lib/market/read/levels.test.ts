import { describe, expect, it } from "vitest";
import { listMarketFiles, readMarket } from "./folder";
import type { SetAside } from "./set-aside";
import { readFile, refusalOfFile } from "./testing/file";
import { folderWith, lines, read } from "./testing/folder";

const ROW = { date: "2025-06-20", index: "TEA", level: "1234.5" };

describe("an outside index's levels", () => {
  it.each([
    ["download.csv", "date,index,level", "2025-06-20,TEA,1234.50"],
    ["levels.csv", "Datum;Index;Schlusskurs", "20.06.2025;TEA;1.234,5"],
    ["levels-TEA.csv", "Date,Open,High,Low,Close,Volume", "2025-06-20,1200,1240,1190,1234.5,0"],
    ["levels-TEA-2025 (1).csv", "observation_date,TEA500", "2025-06-19,.\n2025-06-20,1234.5"],
  ])("are read from %s with the header %s", (name, header, rows) => {
    expect(readFile(lines(header, rows), {}, name).levels).toEqual([ROW]);
  });

  it("are not mistaken for an asset's prices, nor those for them", () => {
    expect(readFile(lines("index,date,ticker,close", "0,2025-06-20,TEA,4")).kind).toBe("prices");
    expect(readFile(lines("date,asset,price", "2025-06-20,TEA,4"), {}, "levels.csv").kind).toBe("prices");
  });

  it("must be above zero, and agree", () => {
    const file = (...rows: string[]) => lines("date,index,level", ...rows.map((level) => `2025-06-20,TEA,${level}`));
    expect(refusalOfFile(file("0"))).toContain("line 2: level is 0. It must be above zero");
    expect(refusalOfFile(file("1", "2"))).toContain("line 3: the level of TEA on 2025-06-20 contradicts");
    expect(read({ "levels.csv": file("1", "1.0") }).market.history("levels", "TEA")).toHaveLength(1);
  });
});

describe("a file of series that cannot be read", () => {
  const setAsideIn = (files: Record<string, string>) => {
    const [found, quiet] = [[] as SetAside[], () => {}];
    const market = readMarket(listMarketFiles([folderWith(files)], quiet), quiet, {}, (one) => found.push(one));
    return { market, mayHold: (name: string) => found.some((one) => one.mayHold(name)) };
  };

  it("gives nothing, and matters only to the series that it may hold", () => {
    const { market, mayHold } = setAsideIn({
      "levels-a.csv": lines("date,index,level", "2025-06-20,TEA,1234.5", "2025-06-20,JAM,none of it"),
      "levels-b.csv": lines("date,index,level", "2025-06-20,TEA,1234.5"),
      "levels-BUN.csv": lines("date,close", "soon,1"),
      "levels.json": "{}",
      "baskets.csv": lines("fruit,kilos", "pears,3"),
    });
    expect(market.records.levels).toEqual([ROW]);
    expect(["JAM", "BUN", "TEA", "PIE", "core"].map(mayHold)).toEqual([true, true, true, false, false]);
  });

  it("may be any basket's, if it is a list that lacks only its name", () => {
    expect(setAsideIn({ "baskets-2025.csv": lines("date,asset", "2025-06-20,TEA") }).mayHold("core")).toBe(true);
  });
});
