import { describe, expect, it } from "vitest";
import { lines, read, refusalOf } from "./testing/folder";

const said = ({ facts }: ReturnType<typeof read>) => facts.map(({ asset, fact, value }) => `${asset} ${fact} ${value}`);

describe("identifiers", () => {
  it("in an assets file are facts, and stay text", () => {
    const assets = lines(
      "asset,ISIN,SEDOL,CUSIP,FIGI,RIC,ticker",
      "a,US0000000001,0000001,00001E105,BBG000000001,TEA.O,TEA",
    );
    expect(said(read({ "assets.csv": assets }))).toEqual([
      "a ticker TEA",
      "a isin US0000000001",
      "a sedol 0000001",
      "a cusip 00001E105",
      "a figi BBG000000001",
      "a ric TEA.O",
    ]);
    expect(said(read({ "facts.csv": lines("date,asset,fact,value", "2025-01-01,a,cusip,0001E10") }))).toEqual([
      "a cusip 0001E10",
    ]);
    expect(refusalOf({ "assets.csv": lines("asset,cusip", "a,1.2345E+08") })).toContain("a spreadsheet has rounded");
  });

  it("stand in for the id where there is none", () => {
    expect(read({ "assets.csv": lines("wkn,isin,name", "A0TEA1,DE0000000001,Tea") }).assets[0]!.asset).toBe(
      "DE0000000001",
    );
  });

  it("name the asset that had them on a row's day", () => {
    const { prices } = read({
      "assets.csv": lines("asset,isin,ric,ticker,from", "a,GB0000000001,TEA,TEA,", "a,GB0000000002,,,2025-06-20"),
      "prices-1.csv": lines("date,isin,close", "2025-06-19,GB0000000001,4", "2025-06-20,GB0000000002,5"),
      "prices-2.csv": lines("date,ticker,close", "2025-06-23,TEA,6"),
    });
    expect(prices.map(({ asset, price }) => `${asset} ${price}`)).toEqual(["a 4", "a 5", "a 6"]);
  });
});
