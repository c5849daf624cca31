import { describe, expect, it } from "vitest";
import { calculate } from "../engine/calculate";
import { Market } from "../engine/market/market";
import type { Trade } from "../engine/market/records";
import { Series } from "../engine/market/series";
import { Decimal } from "../core/numbers/decimal";
import { marketOf } from "../engine/testing/market";
import { addDays, type Day } from "../core/time/day";
import { noonUtc } from "../core/time/instant";
import { readCatalogue } from "../methodology/catalogue";
import { parseMethodology } from "../methodology/parse";
import type { Methodology } from "../methodology/schema";
import { openClose } from "../publication/constituents";
import { levelsOf } from "../publication/levels";
import { failuresOf, discrepanciesIn, withKey } from "../testing/proof";
import { indicesNamed, sandboxOf } from "../testing/sandbox";
import { describeShared, readSharedCsv, readSharedMarket } from "../testing/shared";
import { moveClock } from "./clock";
import { simulatedMarket } from "./market/simulate";

/** Governed day by day from the database, with every review approved, the indices are what one back-test gives. */
async function expectServedAsCalculated(market: Market, indices: Methodology[], asOf: string, end: string) {
  const box = await sandboxOf({ market, indices, asOf });
  await box.move(end, true);
  const runs = calculate({ indices, market, through: addDays(end as Day, -1) });
  for (const index of indices) {
    const { closes } = runs.get(index.ticker)!;
    expect(closes.length, index.ticker).toBeGreaterThan(0);
    expect(await levelsOf(box.db, index.ticker), index.ticker).toEqual(
      closes.map(({ day, level }) => ({ date: day, level })),
    );
    const { marketValue, divisor, level } = await openClose(box.db, index);
    expect(new Decimal(marketValue).dividedBy(divisor).toFixed(2), index.ticker).toBe(level);
  }
  return box;
}

/** Years of back-filled history would only take time. */
function since(first: string, market: Market): Market {
  const prices = market.assetIds.map((asset) => {
    const series = new Series();
    for (const { day, ...values } of market.series(asset).rows()) if (day >= first) series.add(day, values);
    return [asset, series] as const;
  });
  return new Market(new Map(prices), market.records);
}

describe("the served levels are the calculated ones", () => {
  it("for all 29 series, through governed reviews of every family, with evidence that holds", async () => {
    const box = await expectServedAsCalculated(
      since("2024-12-01", simulatedMarket()),
      readCatalogue(),
      "2025-07-10",
      "2025-09-02",
    );
    expect(await box.db.proposal.count({ where: { status: { not: "effective" } } })).toBe(0);

    const { closeFile, reviewFile } = await withKey(box);
    for (const { ticker } of readCatalogue()) {
      const [adopted, governed] = [await closeFile(ticker, "2025-07-09"), await closeFile(ticker)];
      const review = await reviewFile(ticker, governed.review.dates.id);
      expect([failuresOf(adopted), failuresOf(governed), failuresOf(review)], ticker).toEqual([{}, {}, {}]);
    }
    expect(await discrepanciesIn(box.db)).toEqual([]);
  });

  it("for indices that start after the sandbox does: on the day of their review, or with a back-cast", async () => {
    const [spot, single] = [indicesNamed("MVBTCO")[0]!, indicesNamed("MVETH")[0]!];
    const rebased = (index: Methodology, base: string) =>
      parseMethodology(index.source.replace(/^base: .*/m, `base: { ${base} }`), "test");
    const indices = [
      rebased(spot, "date: 2021-02-10, value: 100, dataDate: 2021-02-10"),
      rebased(single, "date: 2021-02-28, value: 100, backCastFrom: 2021-01-05"),
    ];
    const prices = { "2021-01-01": 100, "2021-01-10": 130, "2021-02-15": 90 };
    await expectServedAsCalculated(marketOf({ BTC: prices, ETH: prices }), indices, "2021-02-01", "2021-03-05");
  });

  it("where a price from trades is carried for longer than a close looks back", async () => {
    const trades: Trade[] = [
      { time: "2021-02-10T16:59:00.000Z", asset: "BTC", exchange: "a", price: "150", size: "1" },
    ];
    const market = marketOf({ BTC: { "2021-01-01": 100, "2021-02-05": null }, B: 1 }, { trades });
    await expectServedAsCalculated(market, indicesNamed("MVBTC"), "2021-02-20", "2021-03-05");
  });
});

describe("the sandbox's clock", () => {
  it("hides what is dated after it", async () => {
    const box = await sandboxOf({ asOf: "2021-03-10" });
    expect((await levelsOf(box.db, "MVDA")).at(-1)!.date).toBe("2021-03-09");
    await box.move("next-day");
    expect((await levelsOf(box.db, "MVDA")).at(-1)!.date).toBe("2021-03-10");
  });

  it("dates each close that it jumps over as that close would have gone out", async () => {
    const box = await sandboxOf({ asOf: "2021-03-10" });
    await box.move("2021-03-20");
    expect((await levelsOf(box.db, "MVDA", { at: noonUtc("2021-03-15" as Day) })).at(-1)!.date).toBe("2021-03-14");
  });

  it("moves only forward, once at a time, and not for a visitor or the auditor", async () => {
    const box = await sandboxOf();
    const move = (to: string, context = box.as("client")) => moveClock(context, { to, autoApprove: false });
    await expect(move("2021-03-26")).rejects.toThrow("only moves forward");
    await expect(move("2030-01-01")).rejects.toThrow("The market data ends on 2021-04-30");
    await expect(move("next-day", box.visitor)).rejects.toMatchObject({ code: "unauthenticated" });
    await expect(move("next-day", box.as("auditor"))).rejects.toMatchObject({ code: "forbidden" });
    await move("next-day");
    await expect(move("next-day")).rejects.toThrow("already moving");
  });

  it("leaves a review that was sent back to people, and holds all that is built on it", async () => {
    const box = await sandboxOf();
    await box.act("operator", "submit", ["MVDA-2021-03"]);
    await box.act("supervisor", "send-back", ["MVDA-2021-03"], "Not yet.");
    await box.move("2021-04-01", true);
    expect((await box.proposal("MVDA-2021-03")).status).toBe("returned");
    for (const ticker of ["MVDA", "MVDA5"]) expect((await levelsOf(box.db, ticker)).at(-1)!.date).toBe("2021-03-30");
  });

  it("holds at a rebalance that nobody approves, and with routine approvals makes up for every one", async () => {
    const box = await sandboxOf({ asOf: "2021-02-10" });
    await box.move("2021-04-05");
    expect((await levelsOf(box.db, "MVDA5")).at(-1)!.date).toBe("2021-02-27");
    await box.move("2021-04-06", true);
    expect((await levelsOf(box.db, "MVDA5")).at(-1)!.date).toBe("2021-04-05");
    expect(await box.held("MVDA5", "2021-03-31")).toContain("RISER");
  });
});

describeShared("the served levels on real equities", () => {
  it("equal the reference, through a year of governed reviews and corporate actions", async () => {
    const indices = readCatalogue().filter(({ ticker }) => ticker.startsWith("SOSCRYE"));
    const box = await sandboxOf({ market: readSharedMarket("equities"), indices, asOf: "2021-10-01" });
    await box.move("2022-10-01", true);
    const expected = readSharedCsv<"date" | "index" | "level">("expected/equities-levels.csv").filter(
      ({ date }) => date < "2022-10-01",
    );
    for (const { ticker } of indices) {
      expect(await levelsOf(box.db, ticker)).toEqual(
        expected.filter(({ index }) => index === ticker).map(({ date, level }) => ({ date, level })),
      );
    }
  });
});
