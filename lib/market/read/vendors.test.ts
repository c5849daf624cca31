import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { describeShared, sharedPath } from "../../testing/shared";
import { readFile, refusalOfFile } from "./testing/file";
import { lines, read, refusalOf } from "./testing/folder";

const X = { asset: "X" };
const [FRIDAY, SATURDAY, SUNDAY, MONDAY] = ["2024-01-12", "2024-01-13", "2024-01-14", "2024-01-15"];
const yahoo = (...days: string[]) =>
  lines("Date,Open,High,Low,Close,Adj Close,Volume", ...days.map((day) => `${day},1,3,1,2,2,100`));

describe("volume", () => {
  it.each([
    ["a share's at Yahoo counts units", yahoo(FRIDAY, MONDAY), "200"],
    ["a coin's at Yahoo counts money", yahoo(FRIDAY, SATURDAY, SUNDAY), "100"],
    [
      "Investing.com's counts units",
      lines("Datum;Zuletzt;Eröffn.;Hoch;Tief;Vol.;+/- %", "12.01.2024;2,0;1,0;3,0;1,0;1,5K;1,2%"),
      "3000",
    ],
    [
      "Ariva's counts money",
      lines("Datum;Erster;Hoch;Tief;Schlusskurs;Stuecke;Volumen", `${FRIDAY};1,5;3;1;2;50;101`),
      "101",
    ],
    [
      "an exchange's candles count units",
      lines("timestamp,open,high,low,close,volume", "1705017600000,1,3,1,2,7"),
      "14",
    ],
    [
      "a share's at Nasdaq counts units",
      lines("Date,Close/Last,Volume,Open,High,Low", "01/12/2024,$2.00,100,$1,$3,$1", "01/15/2024,$2.00,100,$1,$3,$1"),
      "200",
    ],
    [
      "a column in a currency counts money",
      lines("date,open,close,Volume ETH,Volume USD", `${FRIDAY},1,2,50,101`),
      "101",
    ],
    ["a pair's second one is its money", lines("date,open,close,Volume ETH,Volume BTC", `${FRIDAY},1,2,50,101`), "101"],
  ])("%s", (_, file, value) => {
    expect(readFile(file, X).prices[0]).toBe(`${FRIDAY},X,2,,${value}`);
  });

  it("is put back where money and units have changed places", () => {
    const { prices, said } = readFile(
      lines("date,close,Volume BTC,Volume USD", `${FRIDAY},100,5,510`, `${SATURDAY},100,490,5`),
      X,
    );
    expect([prices, said]).toEqual([
      [`${FRIDAY},X,100,,510`, `${SATURDAY},X,100,,490`],
      expect.stringContaining("changed places"),
    ]);
  });

  it("is asked about where nothing tells", () => {
    const file = lines("Date,Open,High,Low,Close,Volume", ...[SATURDAY, SUNDAY].map((day) => `${day},1,3,1,2,100`));
    expect(refusalOfFile(file, X)).toContain("Settle it with --volume money or --volume units.");
    expect(refusalOfFile(yahoo(MONDAY).replaceAll(",2", ",0.2"), X)).toContain("--volume money");
    expect(readFile(file, { ...X, volume: "units" }).prices[0]).toBe(`${SATURDAY},X,2,,200`);
  });
});

describe("a market cap", () => {
  it.each([
    ["Date,PX_LAST,CUR_MKT_CAP", "50"],
    ["Date,Price,Market Cap (USD m)", "50"],
    ["Date,Price,Market Cap\n,USD,millions", "50"],
    ["Date,Price,Market Cap", "$0.05B"],
  ])("is in millions under %j", (header, cap) => {
    expect(readFile(lines(header, `${FRIDAY},2,${cap}`), X).prices).toEqual([`${FRIDAY},X,2,25000000,`]);
  });

  it("is asked about where a title names a scale", () => {
    expect(refusalOfFile(lines("Figures in millions", "date,price,market cap", `${FRIDAY},2,50`), X)).toContain(
      "--cap millions",
    );
  });

  it("is asked about where it is far below a day's trading", () => {
    expect(refusalOfFile(lines("Date,Close,Turnover,Market Cap", `${FRIDAY},2,900000,50`), X)).toContain(
      "--cap millions",
    );
  });
});

describe("case 8: raw and adjusted closes", () => {
  const both = (before: number) =>
    lines(
      "Date,Close,Adj Close,Dividends,Stock Splits",
      `${FRIDAY},${before},9.9,0,0`,
      `${MONDAY},10,9.9,0,3`,
      "2024-01-16,10,10,0.1,0",
    );

  it("the raw close is the price, and the events are read from the file", () => {
    expect(readFile(both(30), X)).toMatchObject({
      prices: [`${FRIDAY},X,30,,`, `${MONDAY},X,10,,`, "2024-01-16,X,10,,"],
      events: [
        { date: MONDAY, asset: "X", event: "split", ratio: "3" },
        { date: "2024-01-16", asset: "X", event: "dividend", amount: "0.1" },
      ],
    });
  });

  it("a split that the closes already allow for is left out", () => {
    expect(readFile(both(10), X)).toMatchObject({
      events: [{ event: "dividend" }],
      said: expect.stringContaining("adjusted for its splits"),
    });
  });

  it("a file with adjusted prices only says so, and warns when it meets events", () => {
    const { warnings } = read({
      "prices.csv": lines("date,asset,adj close", `${FRIDAY},X,10`),
      "events.csv": lines("date,asset,event,ratio", `${MONDAY},X,split,3`),
    });
    expect(warnings).toEqual([
      expect.stringContaining("adjusted prices only"),
      expect.stringContaining("They count twice"),
    ]);
  });

  it("a file of splits alone gives events", () => {
    expect(readFile(lines("Date,Stock Splits", `${MONDAY},3:2`), X).events).toEqual([
      { date: MONDAY, asset: "X", event: "split", ratio: "1.5" },
    ]);
  });
});

describe("a row's day", () => {
  it("case 10: is the one that its stamp names", () => {
    expect(readFile(lines("date,close", "2023-06-15T00:00:00+02:00,2"), X).prices).toEqual(["2023-06-15,X,2,,"]);
  });

  it("is that of UTC where every stamp is its midnight", () => {
    expect(readFile(lines("date,close", "2023-06-14T20:00:00-04:00,2"), X).prices).toEqual(["2023-06-15,X,2,,"]);
  });

  it("is the day before CoinGecko's midnight, and none for a price from the afternoon", () => {
    const file = lines(
      "snapped_at,price,market_cap,total_volume",
      `${SATURDAY} 00:00:00 UTC,2,10,7`,
      `${SATURDAY} 14:31:00 UTC,3,15,7`,
    );
    expect(readFile(file, X).prices).toEqual([`${FRIDAY},X,2,5,7`]);
  });

  it("is asked about where Unix times look like another zone's midnights", () => {
    const file = lines("time,close", ...[0, 1, 2, 3, 4].map((day) => `${1705273200 + day * 86_400},2`));
    expect(refusalOfFile(file, X)).toContain("--zone");
    expect(readFile(file, { ...X, zone: "Europe/Berlin" }).prices[0]).toBe(`${MONDAY},X,2,,`);
  });
});

describe("case 12: a ticker that passes from a dead coin to a new one", () => {
  const assets = lines("asset,ticker,from", "old,LUN,2020-01-01", "new,LUN,2024-01-14");
  const prices = lines("date,ticker,price", `${FRIDAY},LUN,1`, `${MONDAY},lun,50`);

  it("is mapped by date", () => {
    const events = lines("date,asset,event", `${SATURDAY},old,delisting`);
    expect(read({ "assets.csv": assets, "events.csv": events, "prices.csv": prices }).prices).toMatchObject([
      { asset: "new", day: MONDAY },
      { asset: "old", day: FRIDAY },
    ]);
  });

  it("is asked about while both could have it", () => {
    expect(refusalOf({ "assets.csv": assets, "prices.csv": prices })).toBe(
      `prices.csv, line 3: it cannot be told which asset had the ticker LUN on ${MONDAY}. Settle it with --ticker LUN=old or --ticker LUN=new.`,
    );
  });
});

describe("columns for each asset", () => {
  it.each([
    ["Date,C,COIN"],
    [",C,COIN"],
    ["Ticker,C,COIN\nDate,,"],
    ["Date,C.Close,COIN.Close"],
    ["Price,Close,Close\nTicker,C,COIN\nDate,,"],
    ["Ticker,C,COIN\nPrice,Close,Close\nDate,,"],
    [",C,COIN\nDates,PX_LAST,PX_LAST"],
  ])("are read under %j", (header) => {
    const file = lines(header, `${FRIDAY},1.5,`, `${MONDAY},2,30`);
    expect(readFile(file).prices).toEqual([`${FRIDAY},C,1.5,,`, `${MONDAY},C,2,,`, `${MONDAY},COIN,30,,`]);
    expect(readFile(file, { asset: "COIN" }).prices).toEqual([`${MONDAY},COIN,30,,`]);
  });

  it("do not lose a first row with a bad date", () => {
    expect(refusalOfFile(lines("Date,A,B", "2024-02-30,1,2", `${FRIDAY},1,2`, `${MONDAY},1,2`))).toContain(
      "line 2: date is",
    );
  });

  it("may have ids that are also headings, among many", () => {
    const ids = ["bitcoin", "data", "0x", "nav", "symbol", "dash", "neo", "gas", "1337coin", "ark"];
    const { prices } = readFile(lines(`date,${ids}`, `${FRIDAY},${ids.map((_, at) => at + 1)}`));
    expect(prices).toEqual(ids.map((id, at) => `${FRIDAY},${id},${at + 1},,`).sort());
  });

  it("are asked about where the file's name says that they are no prices", () => {
    expect(refusalOfFile(lines("Date,A,B", `${FRIDAY},1,2`), {}, "volumes.csv")).toContain("--values volume");
  });
});

describe("exchange rates", () => {
  const DOLLARS = [
    { date: FRIDAY, currency: "EUR", usd: "1.25" },
    { date: FRIDAY, currency: "JPY", usd: "0.01" },
  ];

  it.each([
    [lines("Date,USD,JPY,CYP,", `${FRIDAY},1.25,125,N/A,`)],
    [lines("Date, USD, JPY, ", "12 January 2024, 1.25, 125, ")],
    [lines("CURRENCY,CURRENCY_DENOM,TIME_PERIOD,OBS_VALUE", `USD,EUR,${FRIDAY},1.25`, `JPY,EUR,${FRIDAY},125`)],
  ])("of the ECB are per euro (%#)", (file) => {
    expect(readFile(file).fx).toEqual(DOLLARS);
  });

  it("of anyone else are asked about", () => {
    const file = lines("Date,EUR,JPY", `${FRIDAY},0.8,100`);
    expect(refusalOfFile(file)).toContain("--rates per-dollar");
    expect(readFile(file, { rates: "per-dollar" }).fx).toEqual(DOLLARS);
  });
});

describe("a file that is not understood", () => {
  it("is asked about, one thing at a time", () => {
    const file = lines("Day,Open,Fixing", '01/02/2024,"1,100","1,234"');
    const answers = [{ columns: { Fixing: "price" } }, X, { dates: "day-first" }, { decimal: "comma" }];
    const options = ["--column Fixing=price", "--asset ID", "--dates day-first", "--decimal comma"];
    for (const [count, option] of options.entries())
      expect(refusalOfFile(file, Object.assign({}, ...answers.slice(0, count)))).toContain(option);
    expect(readFile(file, Object.assign({}, ...answers)).prices).toEqual(["2024-02-01,X,1.234,,"]);
  });

  it("says which numbers it did not read, unless it is a vendor's", () => {
    expect(readFile(lines("date,asset,price,float", `${FRIDAY},X,1,500`)).said).toContain(
      "the numbers under float were not read",
    );
  });

  it("can have its columns named by number, if it has no header", () => {
    const file = lines("1705017600000,1,3,2", "1705104000000,1,3,2.5");
    expect(readFile(file, { ...X, columns: { 4: "price" } }).prices).toEqual([
      `${FRIDAY},X,2,,`,
      `${SATURDAY},X,2.5,,`,
    ]);
  });

  it("has every bad row listed, but not a total at its end", () => {
    const file = lines("date,price", `${FRIDAY},abc`, `${SATURDAY},1`, "Total,1", `${MONDAY},2`, "Total,3");
    expect(refusalOfFile(file, X).match(/line \d/g)).toEqual(["line 2", "line 4"]);
  });
});

describeShared("vendors' own files", () => {
  // Each expectation is worked out from one row of the file.
  it.each([
    ["alphavantage-nvda.csv", 399, `2024-01-29,X,624.65,,${(62465n * 34873298n) / 100n}.7`],
    ["ariva-dax.csv", 756, "2020-12-30,X,13718.78,,1469980545"],
    ["bloomberg-pltr.csv", 1109, "2020-09-30,X,9.5,1648200000,3494305000"],
    ["bloomberg-pltr.xlsx", 1109, "2020-10-01,X,9.46,1648200000,1192035000"],
    ["coingecko-ltc.csv", 4204, "2013-04-27,X,4.29983,17157279.9"],
    ["coinmarketcap-btc.csv", 60, "2025-05-10,X,104696.3272911721,19863943.2"],
    ["cryptodatadownload-btc.csv", 2172, "2020-11-19,X,17741.49,,34524919.98"],
    ["investing-btc.csv", 3369, `2016-01-01,X,434,,${434 * 46_970}`],
    ["yahoo-doge.csv", 2497, "2014-09-17,X,0.000268,,1463600"],
    ["yfinance-0388hk.csv", 4149, "2009-01-02,X,48.74243927001953,,242289453.2"],
  ])("%s", (name, count, start) => {
    const { prices } = readFile(readFileSync(sharedPath("vendor-files", name)), X, name);
    expect([prices.length, prices.filter((row) => row.startsWith(start)).length]).toEqual([count, 1]);
  });

  it("ecb-rates.csv", () => {
    const { fx } = readFile(readFileSync(sharedPath("vendor-files", "ecb-rates.csv")));
    expect(fx.slice(0, 2).map(({ currency, usd }) => [currency, Number(usd)])).toEqual([
      ["EUR", 1.1684],
      ["JPY", expect.closeTo(1.1684 / 186.75, 15)],
    ]);
  });
});
