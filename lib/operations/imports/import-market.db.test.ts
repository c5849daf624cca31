import { describe, expect, it } from "vitest";
import { Market } from "../../engine/market/market";
import type { Trade } from "../../engine/market/records";
import { marketOf } from "../../engine/testing/market";
import { indexOf, largest } from "../../engine/testing/methodology";
import type { Day } from "../../core/time/day";
import type { Instant } from "../../core/time/instant";
import { writing, type Scope } from "../../platform/context";
import { openClose } from "../../publication/constituents";
import { loadIndexStates } from "../../calculation/index-state";
import { levelsOf } from "../../publication/levels";
import { freshDatabase } from "../../testing/database";
import { indicesNamed } from "../../testing/sandbox";
import { acceptExceptions } from "../decisions/accept-exceptions";
import { importMarket } from "../../testing/import-market";
import { createInstallation } from "../installation";
import { recordMarket } from "../../market/store/record-market";
import { dailyRun } from "../daily-run";

const [index] = indicesNamed("MVBTC");
const through = (day: string, more = {}, extras = {}) =>
  marketOf({ BTC: { "2021-01-01": 100, ...more } }, { through: day, ...extras });
const trade = (time: string, price: string): Trade => ({
  time: `2021-02-10T${time}:00.000Z`,
  asset: "BTC",
  exchange: "a",
  price,
  size: "1",
});

/** A live installation that has back-filled MVBTC through 9 February 2021, at 10.00. */
async function live(indices = [index!], history = through("2021-02-09")) {
  const { db } = await freshDatabase();
  const at = <Result>(time: string, work: (scope: Scope) => Promise<Result>) =>
    writing({ db, clock: async () => Date.parse(`${time}Z`) as Instant }, work);
  const load = (time: string, market: Market, adopt = false) =>
    at(time, (scope) => importMarket(scope, market, { source: "a test", adopt }));
  await at("2021-02-10T08:00", (scope) =>
    createInstallation(scope, { kind: "live", simulated: false, fingerprint: null }, indices),
  );
  const first = await load("2021-02-10T08:00", history);
  return { db, at, load, first, last: async (ticker = "MVBTC") => (await levelsOf(db, ticker)).at(-1) };
}

describe("a live installation", () => {
  it("closes when the time has come and the day's rows are in, and only once", async () => {
    const { db, at, load, last } = await live();
    await load("2021-02-10T16:00", through("2021-02-10", { "2021-02-10": 110 }));
    expect(await last()).toEqual({ date: "2021-02-09", level: "10.00" });
    await Promise.all([at("2021-02-10T17:00", dailyRun), at("2021-02-10T17:00", dailyRun)]);
    await at("2021-02-12T18:00", dailyRun);
    expect(await last()).toEqual({ date: "2021-02-10", level: "11.00" });
    expect(await db.ledgerEntry.count({ where: { type: "closes.published" } })).toBe(1);
  });

  it("does not close digital assets on the day's equity prices", async () => {
    const { load, last } = await live();
    const assets = [{ asset: "STOCK", name: "Stock", class: "equity", currency: "USD" } as const];
    await load("2021-02-10T22:00", marketOf({ STOCK: 5 }, { through: "2021-02-10", assets }));
    expect((await last())!.date).toBe("2021-02-09");
  });

  it("is not closed by stray rows, but by most of the market when its only constituent has died", async () => {
    const { db, load, last } = await live([index!], marketOf({ BTC: 100, B: 5, C: 5 }, { through: "2021-02-09" }));
    const rows = async (...assets: string[]) => {
      const market = marketOf(Object.fromEntries(assets.map((asset) => [asset, { "2021-02-14": 5 }])), {
        through: "2021-02-14",
      });
      return (await load("2021-02-15T08:00", market)).published;
    };
    expect(await rows("AAPL", "MSFT", "NVDA", "TSLA", "B")).toEqual([]);
    expect(await db.finding.count()).toBe(0);

    await rows("C");
    expect(await db.finding.findMany()).toMatchObject([{ check: "missing-price", holds: ["MVBTC"] }]);
    const actor = { id: "1", name: "An operator", role: "operator" } as const;
    const clock = async () => Date.parse("2021-02-15T09:00Z") as Instant;
    await acceptExceptions({ db, clock, actor }, { ids: ["FI-0001"], reason: "It no longer trades." });
    expect(await last()).toEqual({ date: "2021-02-14", level: "10.00" });
  });

  it("records nothing for a repeated import, and only the new trades of a longer file", async () => {
    const { db, load } = await live();
    const trades = [trade("16:00", "100"), trade("16:00", "100")];
    await load("2021-02-10T16:10", new Market(new Map(), { trades }));
    expect((await load("2021-02-10T16:20", through("2021-02-09", {}, { trades }))).saved).toBeUndefined();
    await load("2021-02-10T17:10", through("2021-02-10", {}, { trades: [...trades, trade("16:59", "120")] }));
    const { level, constituents } = await openClose(db, index!);
    expect([level, constituents[0]!.pricing!.parts[0]!.trades]).toEqual(["12.00", 3]);
  });

  it("leaves a published close as it was calculated when its price is later changed", async () => {
    const { db, load } = await live();
    const result = await load("2021-02-10T09:00", through("2021-02-09", { "2021-02-09": 150 }));
    expect(result).toMatchObject({ saved: { rows: 1 }, correction: "COR-0001" });
    const close = await openClose(db, index!, "2021-02-09" as Day);
    expect([close.level, close.constituents[0]!.price]).toEqual(["10.00", "100"]);
  });

  it("takes the event of a day that it has yet to close, and makes a draft of one to come", async () => {
    const { db, load, last } = await live();
    const events = ["2021-02-10,BTC,split,2", "2021-02-20,BTC,split,2"];
    const day = { "2021-02-10": { price: 50, supply: 2_000_000 } };
    const { drafts } = await load("2021-02-10T18:00", through("2021-02-10", day, { events }));
    expect(await last()).toEqual({ date: "2021-02-10", level: "10.00" });
    expect(drafts).toEqual(["EV-0001"]);
    expect(await db.marketRecord.count({ where: { kind: "events" } })).toBe(1);
  });

  it.each([
    ["a fork", "2021-02-11,BTC,fork,1,,NEW", "NEW"],
    ["a replacement", "2021-02-11,BTC,delete", "B"],
  ])(
    "waits for an undecided event on an asset that %s brings in as the index catches up",
    async (_, approved, asset) => {
      const top = indexOf({ selection: largest(1), deletions: { replace: true } });
      const prices = { BTC: 100, B: 50, UNRELATED: 1 };
      const { at, load, last } = await live([top], marketOf(prices, { through: "2021-02-09" }));
      await at("2021-02-10T09:00", (scope) =>
        recordMarket(scope, marketOf({}, { events: [approved] }), { source: "EV" }),
      );
      const events = ["2021-02-12,UNRELATED,delete", `2021-02-13,${asset},delete`];
      await load(
        "2021-02-15T08:00",
        marketOf({ ...prices, NEW: { "2021-02-11": 1 } }, { through: "2021-02-14", events }),
      );
      expect((await last("TEST"))!.date).toBe("2021-02-12");
    },
  );

  it("takes the past events of the first import as they come, and makes drafts of the others", async () => {
    const events = ["2021-02-08,BTC,split,2", "2021-02-10,BTC,split,2"];
    const { db, first } = await live([index!], through("2021-02-05", {}, { events }));
    expect(first.drafts).toEqual(["EV-0001"]);
    expect(await db.marketRecord.count({ where: { kind: "events" } })).toBe(1);
  });

  it("back-fills a later history only when asked, and only for an index that has published nothing", async () => {
    const { load, last } = await live(indicesNamed("MVBTC", "MVETH"));
    const ether = marketOf({ ETH: 50 }, { through: "2021-02-09" });
    expect((await load("2021-02-10T09:00", ether)).adopted).toEqual([]);
    expect((await load("2021-02-10T10:00", ether, true)).adopted).toEqual(["MVETH"]);
    expect((await last("MVETH"))!.date).toBe("2021-02-09");
  });

  it("holds an index whose data it cannot use, and goes on once that is put right", async () => {
    const assets = [{ asset: "BTC", name: "Bitcoin", class: "crypto", currency: "EUR" } as const];
    const { db, load, last } = await live([index!], through("2021-02-09", {}, { assets }));
    expect((await loadIndexStates(db)).get("MVBTC")!.problem).toMatch(/BTC.*EUR|EUR.*BTC/);
    expect(await last()).toBeUndefined();
    const fx = Object.entries({ "2021-01-01": "1", "2021-02-09": "1.2" });
    await load(
      "2021-02-10T09:00",
      new Market(new Map(), { fx: fx.map(([date, usd]) => ({ date: date as Day, currency: "EUR", usd })) }),
    );
    expect(await last()).toEqual({ date: "2021-02-09", level: "12.00" });
    expect((await loadIndexStates(db)).get("MVBTC")!.problem).toBeUndefined();
  });
});
