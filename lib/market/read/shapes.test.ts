import { describe, expect, it } from "vitest";
import { assetByName } from "./file-names";
import { readFile, refusalOfFile } from "./testing/file";
import { lines, read, refusalOf } from "./testing/folder";

const [MONDAY, TUESDAY] = ["2025-06-16", "2025-06-17"];

describe("a column for each day", () => {
  it.each([
    `Ticker,Name,${MONDAY},${TUESDAY}`,
    ",Name,16/06/2025,17/06/2025",
    "Closes\nSymbol,Sector,16 Jun 2025,17 Jun 2025",
  ])("is read under %j", (header) => {
    expect(
      readFile(lines(header.replace(/^,Name/, ",Sector"), "TEA,Tea,4,5", "JAM,Jam,,7", "Source: a vendor")).prices,
    ).toEqual([`${TUESDAY},JAM,7,,`, `${MONDAY},TEA,4,,`, `${TUESDAY},TEA,5,,`]);
  });

  it("is asked about where its dates or its values are open", () => {
    expect(refusalOfFile(lines("Ticker,02/06/2025,03/06/2025", "TEA,4,5"))).toContain("--dates day-first");
    expect(refusalOfFile(lines(`Ticker,Field,${MONDAY}`, "TEA,Volume,5"))).toContain("--values");
  });
});

describe("a snapshot", () => {
  const holdings = (...title: string[]) =>
    lines(
      ...title,
      "Ticker,Name,Asset Class,Exchange,Country,Market Value,Weight (%),Price",
      "TEA,Tea,Equity,Nasdaq,US,400,100,4",
      "Holdings are subject to change.",
    );

  it("takes its date from its title, and no supply from what a fund holds", () => {
    const file = holdings("A fund", 'Inception Date,"May 5, 2004"', 'Holdings as of,"Jun 16, 2025"');
    expect(readFile(file).prices).toEqual([`${MONDAY},TEA,4,,`]);
    expect(readFile(holdings(), { date: TUESDAY }).prices).toEqual([`${TUESDAY},TEA,4,,`]);
  });

  it("asks for a date that it does not state", () => {
    expect(refusalOfFile(holdings("Downloaded on 2025-06-17"), { kind: "prices" }, "fund-2025-06-16.csv")).toContain(
      `--date ${TUESDAY} or --date ${MONDAY} or --date YYYY-MM-DD`,
    );
    expect(refusalOfFile(holdings("As of 02/06/2025"))).toContain("--dates day-first");
    expect(refusalOfFile(holdings(), { date: "2025-02-30" })).toContain('"2025-02-30" is no date');
  });

  it("does not pass over a bad row", () => {
    expect(refusalOfFile(lines("Ticker,Price", "TEA,4", "JAM,four"), { date: MONDAY })).toContain("line 3");
  });
});

describe("a file with no header", () => {
  it("is read by the numbers of its columns, from its first row", () => {
    const file = lines("TEA,20250616,3,5,2,4", "JAM,20250616,6,8,5,7");
    const expected = [`${MONDAY},JAM,7,,`, `${MONDAY},TEA,4,,`];
    expect(readFile(file, { columns: { 1: "asset", 2: "date", 6: "price" } }).prices).toEqual(expected);
    expect(readFile(lines("TEA,4", "JAM,7"), { date: MONDAY, columns: { 1: "asset", 2: "price" } }).prices).toEqual(
      expected,
    );
    expect(refusalOfFile(file)).toContain("--column 6=price");
  });
});

describe("headings in another language", () => {
  const bars = (header: string) => lines(header, `${MONDAY},40,44,39,42,900`, `${TUESDAY},42,45,41,43,800`);

  it.each([
    "日付,始値,高値,安値,終値,出来高",
    "日期,开盘,最高,最低,收盘,成交量",
    "Дата,Открытие,Максимум,Минимум,Закрытие,Объём",
    "Datum,Öppning,Högst,Lägst,Stängning,Volym",
  ])("are read: %s", (header) => {
    expect(readFile(bars(header), { asset: "TEA" }).prices).toEqual([
      `${MONDAY},TEA,42,,37800`,
      `${TUESDAY},TEA,43,,34400`,
    ]);
  });

  it.each(["Dátum,Nyitó,Legmagasabb,Legalacsonyabb,Záró,Forgalom", "Ημέρα,Άνοιγμα,Υψηλό,Χαμηλό,Κλείσιμο,Όγκος"])(
    "are no assets, where they are not known: %s",
    (header) => {
      expect(refusalOfFile(bars(header))).toContain("no heading is known as the close");
      expect(readFile(bars(header), { asset: "TEA", columns: { 5: "price" } }).prices[0]).toBe(`${MONDAY},TEA,42,,`);
    },
  );
});

describe("bars that are not daily", () => {
  it.each([
    ["Date,Time,Close", `${MONDAY},09:00`, `${MONDAY},10:00`],
    ["<DATE>,<TIME>,<CLOSE>", "20250616,090000", "20250616,100000"],
    ["Timestamp,Close", `${MONDAY} 09:00`, `${MONDAY} 10:00`],
  ])("are called intraday under %s", (header, first, second) => {
    expect(refusalOfFile(lines(header, `${first},4`, `${second},5`), { asset: "TEA" })).toContain(
      "hourly or other intraday bars",
    );
  });

  it.each([
    ["weekly", ["2025-06-02", "2025-06-09", "2025-06-16"]],
    ["monthly", ["2025-04-01", "2025-05-01", "2025-06-01"]],
  ])("are not dated by their first day, if %s", (period, days) => {
    const file = lines("Date,Open,Close", ...days.map((day) => `${day},4,5`));
    expect(refusalOfFile(file, { asset: "TEA" })).toContain(`${period} bars`);
    expect(readFile(file, { asset: "TEA", stamp: "same-day" }).prices).toHaveLength(3);
  });

  it("are asked about where 23:00 in UTC may be the next day's midnight", () => {
    expect(refusalOfFile(lines("Date,Close", `${MONDAY}T23:00:00Z,4`), { asset: "TEA" })).toContain("--zone");
  });
});

describe("a file's name", () => {
  it.each([
    ["prices-BRK.B.csv", "BRK.B"],
    ["prices-0700.HK.csv", "0700.HK"],
    ["prices_BF-B.xlsx", "BF-B"],
    ["prices-7203.csv", "7203"],
    ["prices-TEA (1).csv", "TEA"],
    ["prices-TEA - Copy.csv", "TEA"],
    ["prices-TEA-2025-06-16.csv", "TEA"],
    ["events-TEA.csv", "TEA"],
    ["prices-2025.csv", undefined],
    ["prices-2025-Q1.csv", undefined],
    ["prices-20250616.csv", undefined],
    ["prices-2.csv", undefined],
  ])("%s names %s", (name, asset) => expect(assetByName(name)).toBe(asset));

  it("is a ticker, which stands for the asset that had it that day", () => {
    const { prices } = read({
      "assets.csv": lines(
        "asset,ticker,from",
        "old-tea,TEA,2020-01-01",
        `old-tea,TEAC,${TUESDAY}`,
        `new-tea,TEA,${TUESDAY}`,
      ),
      "prices-TEA.csv": lines("Date,Close", `${MONDAY},4`, `${TUESDAY},5`),
    });
    expect(prices.map(({ asset, price }) => `${asset} ${price}`)).toEqual(["new-tea 5", "old-tea 4"]);
  });

  it("makes no second asset of a known one and its pair", () => {
    const files = { "assets.csv": lines("asset", "TEA"), "prices-TEA-USD.csv": lines("Date,Close", `${MONDAY},4`) };
    expect(refusalOf(files)).toContain("--ticker TEA-USD=TEA");
  });
});

describe("trades with ids", () => {
  const HEADER = "time,asset,exchange,price,size,trade_id";
  const trade = (id: number, price = "4", exchange = "west") => `${MONDAY}T10:00:00Z,TEA,${exchange},${price},1,${id}`;
  const idsOf = (...files: string[][]) =>
    read(Object.fromEntries(files.map((rows, at) => [`trades-${at}.csv`, lines(HEADER, ...rows)]))).trades.map(
      ({ id }) => id,
    );

  it("count once, within a file and across files", () => {
    expect(idsOf([trade(1), trade(2), trade(2)], [trade(2, "4.0"), trade(3)])).toEqual(["1", "2", "3"]);
  });

  it("count twice where the ids or the exchanges differ", () => {
    expect(idsOf([trade(1)], [trade(2), trade(1, "4", "east")])).toEqual(["1", "2", "1"]);
  });

  it("must agree", () => {
    expect(refusalOf({ "trades.csv": lines(HEADER, trade(1), trade(1, "5")) })).toContain(
      "line 3: the trade 1 of west was 1 at 4",
    );
  });
});
