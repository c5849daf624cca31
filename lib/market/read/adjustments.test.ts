import { describe, expect, it } from "vitest";
import { readFile, refusalOfFile } from "./testing/file";
import { lines, read, refusalOf } from "./testing/folder";

const DAYS = ["2024-06-10", "2024-06-11", "2024-06-12", "2024-06-13"];
const X = { asset: "ACME" };
/** Each row is the close, the adjusted close, and then any dividend and split. */
const download = (headings: string, ...rows: string[]) =>
  lines(`Date,Close,${headings}`, ...rows.map((row, at) => `${DAYS[at]},${row}`));
const yahoo = (...rows: string[]) => download("Adj Close,Dividends,Stock Splits", ...rows);
const plain = (...rows: string[]) => download("Adj Close", ...rows);

describe("a split beside the closes", () => {
  it.each([40, 37, 38.5, 43])(
    "is in them where Adj Close does not part from Close, also with a move to %d",
    (price) => {
      expect(readFile(yahoo("40,40,0,0", `${price},${price},0,1.04`), X).events).toEqual([]);
    },
  );

  it("is an event where Adj Close parts from Close, whatever the day's move", () => {
    expect(readFile(yahoo("52,50,0,0", "53,53,0,1.04"), X).events).toMatchObject([{ event: "split", ratio: "1.04" }]);
  });

  it("is an event on the file's first day, as earlier closes were stored without it", () => {
    expect(readFile(yahoo("40,40,0,1.04"), X).events).toHaveLength(1);
  });

  it("is kept for the engine to stop at where the closes fall on another day", () => {
    const { events, said } = readFile(yahoo("80,80,0,0", "20,20,0,0", "20,20,0,4"), X);
    expect(events).toMatchObject([{ date: DAYS[2], ratio: "4" }]);
    expect(said).not.toContain("adjusted for its splits");
  });

  it("is an event where the closes fall once a halt has ended", () => {
    const file = download("Volume,Split", "80,10,", "80,0,4", "80,0,", "20,10,");
    expect(readFile(file, { ...X, volume: "units" }).events).toHaveLength(1);
  });

  it("is asked about where the move could be either", () => {
    const file = yahoo("50,50,0,0", "40,40,0,1.25");
    expect(refusalOfFile(file, X)).toContain("--prices split-adjusted");
    expect(readFile(file, { ...X, prices: "raw" }).events).toHaveLength(1);
    expect(readFile(file, { ...X, prices: "split-adjusted" }).events).toEqual([]);
  });
});

describe("an event from another file", () => {
  const folder = (prices: string, event: string) => ({
    "prices-ACME.csv": prices,
    "events.csv": lines("date,asset,event,ratio,amount,other,checked", `${DAYS[1]},ACME,${event}`),
  });

  it.each([
    ["a small split", plain("40,40", "39,39"), "stock_dividend,0.03"],
    ["a spin-off", plain("40,40", "39,39"), "spin_off,0.1,,BOLT"],
    ["rights that are listed as a split", yahoo("40,40,0,0", "39,39,0,1.03"), "rights,0.1,30"],
    ["a dividend", download("Dividends,Stock Splits", "40,0,0", "40,1,0"), "dividend,,1"],
  ])("is refused where the closes already allow for it: %s", (_, prices, event) => {
    expect(refusalOf(folder(prices, event))).toContain("They count twice");
  });

  it("stands where the closes are as traded, or where it is checked", () => {
    expect(read(folder(plain("41.2,40", "39,39"), "stock_dividend,0.03")).events).toHaveLength(1);
    expect(read(folder(plain("40,40", "39,39"), "stock_dividend,0.03,,,true")).events).toHaveLength(1);
  });

  it("can mark the file's own dividend as checked", () => {
    const { events } = read(folder(yahoo("40,20,0,0", "39,39,20,0"), "dividend,,20,,true"));
    expect(events).toMatchObject([{ amount: "20", checked: true }]);
  });
});

describe("an Adj Close that parts from Close", () => {
  it("is put on record where the file lists no event, in any order of rows", () => {
    const [header, ...rows] = plain("50,49", "50,49", "49,49").trim().split("\n");
    expect(readFile(lines(header!, ...rows.toReversed()), X).facts).toEqual([
      { date: DAYS[2], asset: "ACME", fact: "adj_close_factor", value: "0.98" },
    ]);
  });

  it("is not where the file lists the dividend, or where rounding explains it", () => {
    expect(readFile(yahoo("50,49,0,0", "49,49,1,0"), X).facts).toEqual([]);
    expect(readFile(plain("3.11,2.80", "3.16,2.84", "3.05,2.75"), X).facts).toEqual([]);
  });
});

it("closes that allow for a split are refused beside a supply that does not", () => {
  const folder = (before: number) => ({
    "prices-ACME.csv": yahoo("40,40,0,0", "41,41,0,3"),
    "prices-shares.csv": lines("date,asset,price,supply", `${DAYS[0]},ACME,,${before}`, `${DAYS[1]},ACME,,300`),
  });
  expect(refusalOf(folder(100))).toContain("the supply before it does not");
  expect(read(folder(300)).events).toEqual([]);
});
