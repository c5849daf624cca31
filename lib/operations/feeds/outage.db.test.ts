import { expect, it, onTestFinished } from "vitest";
import { marketOf } from "../../engine/testing/market";
import { indexOf } from "../../engine/testing/methodology";
import { isoInstant, type Instant } from "../../core/time/instant";
import { Market } from "../../engine/market/market";
import { exchanges, lackOfCcxt, withoutThrottle, type MockTrade } from "../../market/connectors/testing/exchanges";
import { allOf, coinGecko, ecb } from "../../market/connectors/testing/mocks";
import { settingsFor, startService } from "../../market/connectors/testing/service";
import { writing } from "../../platform/context";
import { levelsOf } from "../../publication/levels";
import { apiOf } from "../../testing/api";
import { liveOf } from "../../testing/live";
import { describeNeeding } from "../../testing/needing";
import { discrepanciesIn } from "../../testing/proof";
import { acceptExceptions } from "../decisions/accept-exceptions";
import { findExceptions } from "../../market/exceptions/store";
import { importMarket } from "../../testing/import-market";
import { remind } from "../monitoring/remind";
import { dailyRun } from "../daily-run";
import { addFeed, changeFeed, switchFeed } from "./configure";
import { pullFeed } from "./pull";
import { loadFeeds } from "../../market/feeds/store";

const at = (time: string) => Date.parse(`2021-02-${time}Z`) as Instant;
/** One every four minutes from the 9th. The price is 200 until the 10th's noon, and then rises by 2 at each noon. */
const TAPE = Array.from({ length: 1800 }, (_, place): MockTrade => {
  const time = at("09T12:01") + place * 240_000;
  return [time, String(200 + 2 * Math.floor(place / 360)), "1"];
});
const market = marketOf(
  { BTC: { price: 200 }, ETH: { "2021-01-01": 200, "2021-02-10": 220 } },
  { through: "2021-02-15" },
);

const onBitcoin = (ticker: string, pricing: object) =>
  indexOf({ universe: { assets: ["BTC"] }, close: { time: "17:00", zone: "UTC", pricing } }, { ticker });
const INDICES = [
  onBitcoin("AGG", { method: "aggregate" }),
  onBitcoin("VWAP", { method: "vwap" }),
  onBitcoin("ROWS", { method: "daily" }),
  indexOf({}, { ticker: "BOTH" }),
];

/** A live installation on the morning of 10 February 2021, with CoinGecko and Bitstamp on loopback. */
async function installation(...brokenAtFirst: string[]) {
  const live = await liveOf(INDICES, "2021-02-10T09:00Z");
  const { db, visitor, now } = live;
  const coins = [
    { id: "bitcoin", asset: "BTC" },
    { id: "ethereum", asset: "ETH" },
  ];
  const mocks = allOf({
    coinGecko: coinGecko({ market, coins, now }),
    ecb: ecb({}, now),
    exchange: exchanges({ BTC: TAPE, ETH: TAPE }, now),
  });
  /** Any address with one of these in it fails. */
  const broken = new Set(brokenAtFirst);
  const service = await startService((url, headers) =>
    [...broken].some((part) => url.href.includes(part))
      ? { status: 503, body: { error: "Try later" } }
      : mocks(url, headers),
  );
  onTestFinished(service.stop);
  onTestFinished(await withoutThrottle());
  const [operator, api] = [live.as("operator"), apiOf(live)];
  const line = { settings: settingsFor(service.url), pause: async () => {} };
  /** What the workers do at a moment. */
  async function work(...times: string[]) {
    for (const time of times) {
      live.setClock(at(time));
      for (const { name } of await loadFeeds(db)) await pullFeed(visitor, name, line);
      await writing(visitor, dailyRun);
      await remind(visitor);
    }
  }
  await addFeed(operator, { connector: "coingecko", coins: 2 });
  await addFeed(operator, { connector: "exchange", exchange: "bitstamp", pairs: "BTC/USD" });
  await work("10T09:00");
  return {
    ...{ ...live, operator, service, broken, line, work },
    /** The levels from the 10th on. */
    levels: async (ticker: string) =>
      (await levelsOf(db, ticker)).flatMap(({ date, level }) => (date >= "2021-02-10" ? level : [])),
    close: async (ticker: string) =>
      (await api("operator", "GET /operations")).json.closes.find((one: { ticker: string }) => one.ticker === ticker),
    feed: async (name: string) =>
      (await api("operator", "GET /feeds")).json.feeds.find((one: { name: string }) => one.name === name),
    open: () => findExceptions(db, { status: "open", check: "trade-gap" }),
    mail: async () =>
      (await db.mail.findMany({ where: { recipient: "operator@example.com" }, orderBy: { id: "asc" } })).map(
        ({ subject }) => subject,
      ),
    corrections: () => db.proposal.count({ where: { kind: "correction" } }),
  };
}

describeNeeding(await lackOfCcxt(), "a live installation", () => {
  it("holds the closes that an exchange's outage would falsify, and publishes them when it is back", async () => {
    const { db, broken, work, levels, close, feed, open, mail, corrections } = await installation();
    broken.add("bitstamp");
    await work("10T11:00", "10T17:01", "11T00:40");
    expect([await levels("AGG"), await levels("VWAP"), await levels("ROWS")]).toEqual([[], [], ["100.00"]]);
    expect(await close("AGG")).toMatchObject({
      status: "held",
      reason: expect.stringMatching(
        /bitstamp has not brought the BTC trades since 2021-02-10 08:59 UTC.*pause the feed/,
      ),
    });
    expect(await mail()).toEqual(expect.arrayContaining(["Failing: bitstamp", "A close is held. Missed trades: BTC"]));

    broken.clear();
    await work("11T01:00");
    expect([await levels("AGG"), await levels("VWAP")]).toEqual([["101.00"], ["101.00"]]);
    expect([await open(), await corrections(), await discrepanciesIn(db)]).toEqual([[], 0, []]);
    expect(await feed("bitstamp")).toMatchObject({ health: "good", gaps: [] });
  });

  /** Plumbline itself is down for 30 hours, and Bitstamp lists only the last 24. */
  async function withGap() {
    const live = await installation();
    await live.work("11T15:00");
    const gaps = [{ asset: "BTC", from: "2021-02-10T08:59:55.001Z", to: "2021-02-10T15:14:59.999Z" }];
    expect(await live.feed("bitstamp")).toMatchObject({ health: "gap", gaps });
    // The average reads the last hour alone.
    expect([await live.levels("AGG"), await live.levels("VWAP")]).toEqual([[], ["101.00"]]);
    expect((await live.close("AGG")).reason).toContain(
      "bitstamp no longer lists the BTC trades from 2021-02-10 08:59 UTC",
    );
    return live;
  }

  it("holds a close over a gap until all of its trades are imported, even if the feed is removed", async () => {
    const { visitor, operator, work, levels, open } = await withGap();
    await switchFeed(operator, "bitstamp", "remove");
    const bring = (before: string) => {
      const missed = TAPE.filter(([time]) => time > at("10T09:00") && time < at(before));
      const trades = missed.map(([time, price, size]) => ({
        time: isoInstant(time as Instant),
        asset: "BTC",
        exchange: "bitstamp",
        price,
        size,
      }));
      return writing(visitor, (scope) => importMarket(scope, new Market(new Map(), { trades }), { source: "a file" }));
    };
    await bring("10T12:00");
    await work("11T15:01");
    expect(await levels("AGG")).toEqual([]);
    await bring("10T16:00");
    expect([await levels("AGG"), await open()]).toEqual([["101.00"], []]);
  });

  it("publishes a close over a gap once an operator accepts it", async () => {
    const { operator, levels, open } = await withGap();
    await acceptExceptions(operator, { ids: (await open()).map(({ id }) => id), reason: "It is the only exchange." });
    expect(await levels("AGG")).toEqual(["101.00"]);
  });

  it("goes on without a paused feed, calls it no more, and opens a correction for what it brings when resumed", async () => {
    const { operator, service, broken, work, levels, open, corrections } = await installation();
    broken.add("bitstamp");
    await work("10T11:00", "11T00:40");
    expect(await open()).toHaveLength(1);
    await switchFeed(operator, "bitstamp", "pause");
    broken.clear();
    service.requests.length = 0;
    await work("11T00:41");
    expect([await levels("AGG"), await open(), service.requests]).toEqual([["100.00"], [], []]);
    await switchFeed(operator, "bitstamp", "resume");
    await work("11T00:42");
    expect([await levels("AGG"), await corrections()]).toEqual([["100.00"], 1]);
  });

  it("reads a changed feed's pairs, keeps what a removed one brought, and counts nothing twice when it is added again", async () => {
    const { db, operator, work, levels, corrections } = await installation();
    const terms = { connector: "exchange", exchange: "bitstamp" };
    const staged = async () =>
      (await db.feedTick.groupBy({ by: ["asset"], _max: { time: true }, orderBy: { asset: "asc" } })).map(
        ({ asset, _max }) => `${asset} ${_max.time!.toISOString().slice(11, 16)}`,
      );
    await changeFeed(operator, { ...terms, pairs: "ETH/USD" });
    await work("10T10:00");
    expect(await staged()).toEqual(["BTC 08:57", "ETH 09:57"]);
    await changeFeed(operator, { ...terms, pairs: "BTC/USD" });
    await work("10T13:00");
    expect(await staged()).toEqual(["BTC 12:57", "ETH 09:57"]);

    const onRecord = async () => {
      const rows = await db.marketRecord.findMany({
        where: { kind: "trades", subject: { contains: "BTC" }, day: new Date("2021-02-10") },
        orderBy: { batch: "desc" },
      });
      return (rows[0]!.record as unknown[]).length;
    };
    await switchFeed(operator, "bitstamp", "remove");
    expect([await staged(), await onRecord()]).toEqual([[], 13 * 15]);
    await addFeed(operator, { ...terms, pairs: "BTC/USD" });
    await work("10T17:01");
    expect([await onRecord(), await levels("AGG"), await corrections()]).toEqual([17 * 15, ["101.00"], 0]);

    await addFeed(operator, { ...terms, exchange: "coinbase", pairs: "BTC/USD" });
    await expect(addFeed(operator, { ...terms, exchange: "coinbaseexchange", pairs: "BTC/USD" })).rejects.toThrow(
      "would count twice",
    );
  });

  it("keeps nothing of a pull whose feed is removed meanwhile", async () => {
    const { db, visitor, operator, service, line, setClock } = await installation();
    setClock(at("10T10:00"));
    service.faults.push({ status: 503 });
    await pullFeed(visitor, "bitstamp", { ...line, pause: () => switchFeed(operator, "bitstamp", "remove") });
    expect([await db.feedTick.count(), await db.feed.count({ where: { name: "bitstamp" } })]).toEqual([0, 0]);
  });

  it("waits for one failing coin only where it is held, and spends its calls on that coin alone", async () => {
    const { broken, work, levels, close, feed, corrections } = await installation();
    const calls = async () => (await feed("CoinGecko")).callsThisMonth;
    const before = await calls();
    broken.add("/ethereum/");
    await work("11T00:40");
    expect([await levels("ROWS"), await levels("BOTH")]).toEqual([["100.00"], []]);
    expect(await feed("CoinGecko")).toMatchObject({ health: "failing", lacking: ["ETH"] });
    expect(await close("BOTH")).toMatchObject({
      status: "waiting",
      reason: expect.stringContaining('It says "Try later"'),
    });
    // After half an hour it is for the checks, and half of an index is too much to carry.
    await work("11T01:20");
    expect(await close("BOTH")).toMatchObject({ status: "held", reason: expect.stringContaining("ETH has no price") });
    broken.clear();
    await work("11T02:00");
    expect([await levels("BOTH"), await corrections()]).toEqual([["105.00"], 0]);
    // Two lists at each pull, and each coin once.
    expect((await calls()) - before).toBe(3 * 2 + 2);
  });

  it("back-fills no history while a coin of its first pull is still to come", async () => {
    const { db, broken, work, levels } = await installation("/ethereum/");
    expect([await db.close.count(), (await db.dailyRow.count()) > 0]).toEqual([0, true]);
    broken.clear();
    await work("10T09:10", "11T00:40");
    expect(await levels("BOTH")).toEqual(["105.00"]);
  });
});
