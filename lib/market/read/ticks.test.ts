import { describe, expect, it } from "vitest";
import { lines, read, refusalOf } from "./testing/folder";

const TRADES = "time,asset,exchange,price,size,received";
const SOUND = "2021-02-24T15:00:00Z,BTC,a,100,1,";
const trades = (...rows) => ({ "trades.csv": lines(TRADES, ...rows) });

describe("trades", () => {
  it("have their times in UTC and their exchanges in lower case", () => {
    expect(read(trades("2021-02-24T16:00:00+01:00,BTC,itBit,100.5,1e-3,2021-02-24T15:00:02Z")).trades).toEqual([
      {
        time: "2021-02-24T15:00:00.000Z",
        asset: "BTC",
        exchange: "itbit",
        price: "100.5",
        size: "0.001",
        received: "2021-02-24T15:00:02.000Z",
      },
    ]);
  });

  it.each([
    ["1614178800123", "2021-02-24T15:00:00.123Z"],
    ["2021-02-24 15:00 UTC", "2021-02-24T15:00:00.000Z"],
    ["2021-02-24T21:00:00.5-0500", "2021-02-25T02:00:00.500Z"],
    ["2021-02-24T15:00:00.123456789+05:30", "2021-02-24T09:30:00.123456Z"],
  ])("read the time %s", (written, time) => {
    expect(read(trades(`${written},BTC,a,100,1,`)).trades).toMatchObject([{ time }]);
  });

  it.each([
    ["2021-02-24T15:01:00Z,BTC,a,abc,1,", 'price is "abc"'],
    ["2021-02-24T15:01:00Z,BTC,a,100", "size is empty"],
    ["2021-02-24T15:01:00Z,BTC,a,100,1,soon", 'received is "soon"'],
  ])("keep %s, so that a price can say why it did not count", (row, unreadable) => {
    expect(read(trades(SOUND, row))).toMatchObject({
      trades: [{ unreadable: undefined }, { unreadable }],
      warnings: [`trades.csv, line 3: ${unreadable}, so the row is disregarded.`],
    });
  });

  it.each([
    ["2021-02-30T15:01:00Z,BTC,a,100,1,", 'time is "2021-02-30T15:01:00Z"'],
    ["2021-02-24T15:01:00Z,,a,100,1,", "asset is empty"],
    ["2021-02-24T15:01:00Z,BT", "exchange is empty"],
  ])("drop %s, which belongs to no price", (row, cause) => {
    expect(read(trades(SOUND, row))).toMatchObject({
      trades: [{ price: "100" }],
      warnings: [`trades.csv, line 3: ${cause}, so the row is disregarded.`],
    });
  });

  it("name five bad rows and count the rest", () => {
    const { warnings } = read(trades(SOUND, ...Array(8).fill("2021-02-24T15:01:00Z,BTC,a,abc,1,")));
    expect(warnings.slice(4)).toEqual([
      'trades.csv, line 7: price is "abc", so the row is disregarded.',
      "trades.csv: 3 more rows cannot be read either.",
    ]);
  });

  it.each([
    [[SOUND, "2021-02-24 15:01:00,BTC,a,100,1,"], 'line 3: time is "2021-02-24 15:01:00", which names no offset.'],
    [["noon,BTC,a,100,1,"], 'line 2: time is "noon". Expected a time with an offset'],
    [["2021-02-24T15:01:00Z,BTC,,100,1,"], "line 2: exchange is empty."],
  ])("are refused where the fault is in how the file was written (%#)", (rows, message) => {
    expect(refusalOf(trades(...rows))).toContain(`trades.csv, ${message}`);
  });

  it("count identical rows twice, but a copy of a file once", () => {
    const other = "2021-02-24T15:01:00Z,BTC,a,101,1,";
    const found = read({
      "trades-1.csv": lines(TRADES, SOUND, SOUND, other),
      "trades-2.csv": lines(TRADES, other, SOUND, SOUND),
    });
    expect(found.trades).toHaveLength(3);
    expect(found.warnings).toEqual(["trades-2.csv: it repeats 3 trades, and each counts once."]);
  });

  it("are refused past three million in all, before the rest is read", () => {
    expect(
      refusalOf({ "trades-1.csv": lines(TRADES, SOUND), "trades-2.csv": `${TRADES}\n${"x\n".repeat(3_000_000)}` }),
    ).toContain("trades-2.csv, line 3000001: there are more than 3,000,000 trades, the limit.");
  });
});

describe("quotes", () => {
  it("are read like trades", () => {
    const rows = ["2021-02-24T16:00:00+01:00;BTC;Circle;1.099,5;1.100,5", "2021-02-24T15:01:00Z;BTC;genesis;1099;"];
    expect(read({ "quotes.csv": lines("time;asset;platform;bid;ask", ...rows) })).toMatchObject({
      quotes: [
        { time: "2021-02-24T15:00:00.000Z", asset: "BTC", platform: "circle", bid: "1099.5", ask: "1100.5" },
        { platform: "genesis", unreadable: "ask is empty" },
      ],
      warnings: ["quotes.csv, line 3: ask is empty, so the row is disregarded."],
    });
  });

  it("need both sides as columns", () => {
    expect(refusalOf({ "quotes.csv": "time,asset,platform,bid\n" })).toMatch(/^quotes.csv, line 1: .* found no ask/);
  });
});
