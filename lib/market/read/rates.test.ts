import { describe, expect, it } from "vitest";
import type { Mapping } from "./mapping";
import { readFile, refusalOfFile } from "./testing/file";
import { lines } from "./testing/folder";

const DAY = "2025-06-02";
const fileOf = (header: string, rows: string) => lines(header, ...rows.split(" | ").map((row) => `${DAY},${row}`));
const ratesOf = (header: string, rows: string, name?: string, mapping?: Mapping) =>
  readFile(fileOf(header, rows), mapping, name)
    .fx.map(({ currency, usd }) => `${currency} ${usd}`)
    .sort()
    .join(", ");
const BOTH = "EUR 1.2, JPY 0.00625";

describe("exchange rates", () => {
  it.each([
    ["Date,EURUSD,USDJPY", "1.2,160"],
    ["Date,EUR/USD,JPY/USD", "1.2,0.00625"],
    ["Date,EURUSD=X,JPY=X", "1.2,160"],
    ["Date,EURUSD Curncy,EURJPY Curncy", "1.2,192"],
    ["Date,USD per EUR,USD per 100 JPY", "1.2,0.625"],
    ["Date,EURJPY,USDJPY", "192,160"],
    ["Date,EURJPY,EURUSD,USDJPY", "191.9,1.2,160"],
    ["Price,Close,Close,Open,Open\nTicker,EURUSD=X,JPY=X,EURUSD=X,JPY=X\nDate,,,,", "1.2,160,1.1,150"],
    ["Date,USD,JPY,CHF,Quote", "1.2,192,0.8,USD", `CHF 1.5, ${BOTH}`],
    ["Date,Pair,Rate", "EUR/USD,1.2 | USD/JPY,160"],
    ["Date,Symbol,Open,Close", "EURUSD=X,1.1,1.2 | USDJPY=X,150,160"],
    ["date,currency,rate", "eurusd,1.2 | usdjpy,160"],
    ["date,from,to,rate", "EUR,USD,1.2 | USD,JPY,160"],
    ["date,base,currency,rate", "CHF,USD,1.5 | CHF,EUR,1.25 | CHF,JPY,240", `CHF 1.5, ${BOTH}`],
    ["date,currency,usd", "Euro,1.2 | JPY (per 100),0.625"],
    ["date,currency,usd", "EUR,1.2 | 100 JPY,0.625"],
    ["date,currency,units,usd", "EUR,1,1.2 | JPY,100,0.625"],
    ["date,currency,usd per 100", "EUR,120 | JPY,0.625"],
    ["date,currency,Units per USD", "JPY,160", "JPY 0.00625"],
    ["date,currency,usd", "GBp,0.0135 | ZAc,0.0005", "GBP 1.35, ZAR 0.05"],
  ])("are read under %j from %s", (header, rows, expected = BOTH) => {
    expect(ratesOf(header, rows)).toBe(expected);
    expect(ratesOf(header, rows, "fx.csv", { kind: "fx" })).toBe(expected);
  });

  it.each(["USDJPY=X.csv", "JPY=X (1).csv", "fx-usdjpy-2025.csv", "USD_JPY Historical Data.csv"])(
    "take their pair from the name %s",
    (name) => {
      expect(ratesOf("Date,Open,High,Low,Close,Adj Close,Volume", "150,170,140,160,160,0", name)).toBe("JPY 0.00625");
    },
  );

  it("take their pair from --pair", () => {
    expect(ratesOf("Date,Close", "160", "download.csv", { pair: "USD/JPY" })).toBe("JPY 0.00625");
    expect(refusalOfFile(fileOf("Date,Close", "160"), { pair: "yen" })).toContain('"yen" is no pair');
  });

  it("are asked about where a pair seems to be written the other way round", () => {
    expect(refusalOfFile(fileOf("Date,JPY/USD", "160"))).toContain("--pairs base-first or --pairs base-last");
    expect(refusalOfFile(fileOf("Date,USD/EUR", "1.2"))).toContain("looks like USD per EUR");
    expect(ratesOf("Date,USD/EUR,JPY/USD", "1.2,160", "fx.csv", { pairs: "base-last" })).toBe(BOTH);
  });

  it.each([
    ["date,currency,usd", "JPY,0.625¢", "is in cents"],
    ["Date,EURGBP", "0.85", "no rate for USD on 2025-06-02"],
    ["Date,EURUSD,Cable", "1.2,1.3", '"Cable" names no currency'],
    ["date,currency,usd", "GBP,1.35 | GBp,1.35", "contradicts"],
    ["Yen per 100\ndate,currency,usd", "JPY,0.625", 'its title says "per 100"'],
    ["date,currency,usd,Quote Factor", "JPY,0.625,100", "--column"],
    ["Base currency: GBP\nDate,USD,JPY", "1.3,200", "--rates"],
  ])("under %j are refused", (header, rows, cause) => {
    expect(refusalOfFile(fileOf(header, rows), { kind: "fx" })).toContain(cause);
  });

  it("may have a total under them", () => {
    expect(readFile(lines("Date,EURUSD,EURGBP", `${DAY},1.2,0.8`, "Total,3.6,2.4")).fx).toHaveLength(2);
  });

  it("are not taken from a coin's pair", () => {
    expect(readFile(fileOf("Date,Symbol,Close", "BTCUSD,5")).kind).toBe("prices");
  });

  it.each([
    ["Date,Ticker,Close,Currency", "TEA,5,EUR"],
    ["Date,Symbol,Price,Currency,Amount", "TEA,5,EUR,100"],
    ["Date,Close,Currency", "5,EUR"],
    ["Date,Value,Currency", "5,EUR"],
  ])("are not taken from prices under %s", (header, row) => {
    expect(readFile(fileOf(header, row), { asset: "TEA" }).prices).toEqual([`${DAY},TEA,5,,`]);
  });
});
