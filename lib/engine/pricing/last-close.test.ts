import { describe, expect, it } from "vitest";
import { marketOf } from "../testing/market";
import { indexOf } from "../testing/methodology";
import { runOf } from "../testing/scenario";
import { linesAt } from "../models/holdings/lines";

const trade = (time, exchange, price, size = "1") => ({
  time: `2021-02-10T${time}:00.000Z`,
  asset: "A",
  exchange,
  price,
  size,
});
const trades = [
  trade("14:30", "east", "110"),
  trade("20:59", "east", "120", "3"),
  trade("20:59", "west", "160"),
  trade("20:58", "west", "0"),
];
const closing = (time, zone, pricing) => indexOf({ close: { time, zone, pricing } });
const NEW_YORK = closing("16:00", "America/New_York", { method: "aggregate" });

describe("a close from trades", () => {
  const market = marketOf({ A: 100 }, { trades });

  it("is calculated at each index's own time, by its own method", () => {
    const indices = [
      NEW_YORK,
      closing("16:00", "America/New_York", { method: "aggregate", exchanges: ["west"] }),
      closing("16:00", "Europe/Berlin", { method: "vwap" }),
      closing("16:00", "Europe/Berlin", { method: "daily" }),
    ];
    // East has traded 4 at a last price of 120, and west 1 at 160.
    expect(indices.map((index) => runOf(index, market).closeOn("2021-02-10").level)).toEqual([
      "128.00",
      "160.00",
      "110.00",
      "100.00",
    ]);
  });

  it("opens into each exchange's part and what was disregarded, as plain JSON", () => {
    const close = runOf(NEW_YORK, market).closeOn("2021-02-10");
    const [line] = JSON.parse(JSON.stringify(linesAt(NEW_YORK, close, market)));
    expect(line.pricing).toMatchObject({
      parts: [
        { source: "east", weight: "0.8" },
        { source: "west", weight: "0.2" },
      ],
      disregarded: [{ source: "west", reason: "not-positive" }],
    });
    expect([line.standIn, close.standIns]).toEqual([undefined, undefined]);
  });

  it("flags the daily row that stands in on a day with none", () => {
    const close = runOf(NEW_YORK, market).closeOn("2021-02-11");
    expect(close).toMatchObject({ level: "100.00", standIns: 1, stale: [] });
    expect(linesAt(NEW_YORK, close, market)[0].standIn).toBe(true);
  });

  it("is carried, where it is the last price known", () => {
    const run = runOf(NEW_YORK, marketOf({ A: { "2021-01-01": 100, "2021-02-09": null } }, { trades }));
    expect(run.closeOn("2021-02-09")).toMatchObject({ level: "100.00", stale: ["A"] });
    expect(run.closeOn("2021-02-20")).toMatchObject({ level: "128.00", stale: ["A"] });
  });
});
