import { symlinkSync, truncateSync } from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { folderWith, lines, read, refusalOf } from "./testing/folder";

const prices = (...rows) => lines("date,asset,price", ...rows);
const ONE_ROW = prices("2021-01-05,A,1");

describe("market folders", () => {
  it("add up, with any number of files of a kind", () => {
    const found = read(
      { "prices-b.csv": prices("2021-01-07,A,3"), "Prices 2021.CSV": ONE_ROW },
      { "prices.tsv": "date\tasset\tprice\n2021-01-06\tA\t2" },
    );
    expect(found).toMatchObject({ prices: [{ price: "1" }, { price: "2" }, { price: "3" }], warnings: [] });
  });

  it("count once if one is given twice", () => {
    const folder = folderWith({ "events.csv": lines("date,asset,event,ratio", "2021-01-05,A,split,2") });
    expect(read(folder, `${folder}${path.sep}.`)).toMatchObject({ events: [{ ratio: "2" }], warnings: [] });
  });

  it("must agree with each other", () => {
    expect(refusalOf({ "prices.csv": ONE_ROW }, { "prices-new.csv": prices("2021-01-05,A,2") })).toBe(
      "prices-new.csv, line 2: the price of A on 2021-01-05 is 2 here, and 1 in an earlier row.",
    );
  });

  it("warn of a file that looks like data and was not read", () => {
    const files = {
      "prices.csv": ONE_ROW,
      "closes.csv": ONE_ROW,
      "prices.csv.gz": "",
      "README.md": "",
      "._prices.csv": "",
    };
    expect(read(files).warnings).toEqual([
      expect.stringMatching(/^closes.csv was not read: its name starts with none of prices, assets,/),
      "prices.csv.gz was not read: its name ends in none of .csv, .tsv and .xlsx.",
    ]);
  });
});

describe("a market folder is refused", () => {
  it("if it is missing, a file, or without market files", () => {
    const folder = folderWith({ "notes.txt": "" });
    expect(refusalOf(path.join(folder, "typo"))).toContain("typo cannot be read: there is no such folder.");
    expect(refusalOf(path.join(folder, "notes.txt"))).toContain("it is a file, not a folder.");
    expect(refusalOf(folder)).toContain("holds no market files.");
  });

  it.each(["prices-2024.csv.gz", "events.txt", "dividends.csv", "exchange-rates.xlsx"])(
    "if %s would be passed over",
    (name) => {
      const files = { "prices.csv": "date,asset,price\n2025-06-02,A,1\n", [name]: "" };
      expect(refusalOf(files)).toContain(`${name} looks like market data, and would not be read.`);
    },
  );

  it("if some of its data is in an old workbook", () => {
    const old = Buffer.from("d0cf11e0a1b11ae1", "hex");
    expect(refusalOf({ "prices.csv": ONE_ROW, "events.xls": old })).toContain("events.xls is an old .xls workbook");
  });

  it("if a link in it leads nowhere", () => {
    const folder = folderWith({});
    symlinkSync(path.join(folder, "gone"), path.join(folder, "prices.csv"));
    expect(refusalOf(folder)).toBe("prices.csv cannot be read: there is no such file.");
  });

  it("if a file is larger than 1,000 MB", () => {
    const folder = folderWith({ "prices.csv": ONE_ROW });
    truncateSync(path.join(folder, "prices.csv"), 1_000_000_001);
    expect(refusalOf(folder)).toBe("prices.csv is larger than 1,000 MB, the limit for such a file.");
  });
});
