import { describe, expect, it, onTestFinished } from "vitest";
import { isoInstant, type Instant } from "../../core/time/instant";
import { describeNeeding } from "../../testing/needing";
import { loadCcxt } from "./ccxt";
import { pullExchange, type TradeCursor } from "./exchange";
import { EXCHANGES } from "./exchanges";
import { feedTerms } from "./terms";
import { exchanges, lackOfCcxt, withoutThrottle, type MockTrade } from "./testing/exchanges";
import { callTo, instant, startService } from "./testing/service";

const NOW = instant("2021-02-24T12:00:00");
const [HOUR, DAY] = [3600, 86_400];
const ago = (seconds: number) => (NOW - seconds * 1000) as Instant;
const at = (...times: number[]) => times.map((seconds): MockTrade => [ago(seconds), "1", "1"]);

async function venue(exchange: string, trades: MockTrade[], largestPage?: number) {
  const [clock, tapes] = [{ now: NOW }, { BTC: trades, ETH: at(40, 2) }];
  const service = await startService(exchanges(tapes, () => clock.now, largestPage));
  onTestFinished(service.stop);
  onTestFinished(await withoutThrottle());
  const call = callTo(service.url, "2021-02-24T12:00:00");
  const pull = (cursor: TradeCursor = {}, pairs = "BTC/USD") =>
    pullExchange({ ...call, now: clock.now }, { connector: "exchange", exchange, pairs }, cursor, ago(20 * HOUR));

  // As the store does: equal trades of one pull are so many, and a later pull may give them again.
  const [kept, gaps] = [new Set<string>(), [] as unknown[]];
  let cursor: TradeCursor = {};
  /** Pulls until it has caught up, and holds each pull to what it claims. Says how many that took. */
  async function follow(now: Instant): Promise<number> {
    clock.now = now;
    for (let pulls = 1; ; pulls++) {
      const harvest = await pull(cursor);
      cursor = JSON.parse(JSON.stringify(harvest.cursor));
      gaps.push(...harvest.gaps!.map(({ from, to }) => [from, to]));
      const twins = new Map<string, number>();
      for (const { time, price, size } of harvest.data.trades!) {
        const key = `${time} ${price} ${size}`;
        kept.add(`${key} ${twins.set(key, (twins.get(key) ?? 0) + 1).get(key)}`);
      }
      const claimed = (time: number) => time <= harvest.through!;
      const [had, made] = [[...kept].map((key) => Date.parse(key.split(" ")[0]!)), trades.map(([time]) => time)];
      if (gaps.length === 0) expect(had.filter(claimed)).toHaveLength(made.filter(claimed).length);
      if (harvest.nextAt > now) return (expect(harvest.through).toBe(now - 5000), pulls);
    }
  }
  return { service, call, tapes, pull, follow, kept, gaps };
}

it("says how to get ccxt where it is not installed", async () => {
  await expect(loadCcxt("ccxt-that-is-absent")).rejects.toThrow("an optional dependency that is not installed");
});

it.each(["binance", "itbit", "constructor"])("refuses %s, also in a feed that is already stored", async (exchange) => {
  const terms = { connector: "exchange", exchange, pairs: "BTC/USD" } as const;
  expect(feedTerms.safeParse(terms).error!.issues[0]!.message).toMatch(
    /It reads bitflyer, .*okx\. Send .* pushed feed/,
  );
  const service = await startService(() => ({ status: 500 }));
  onTestFinished(service.stop);
  await expect(pullExchange(callTo(service.url, "2021-02-24T12:00"), terms, {}, 0)).rejects.toThrow(`"${exchange}"`);
  expect(service.requests).toEqual([]);
});

describeNeeding(await lackOfCcxt(), "exchanges, through ccxt", () => {
  describe.each(Object.keys(EXCHANGES))("%s", (exchange) => {
    it("keeps every trade of a busy market, in the largest pages, with no gap", async () => {
      // One a second for two hours, and 1,100 equal ones in a single moment, which overfill any page.
      const times = Array.from({ length: 7200 }, (_, second) => 7200 - second);
      const trades = at(...times.toSpliced(4000, 0, ...Array<number>(1100).fill(3200)));
      const { service, follow, kept, gaps } = await venue(exchange, trades);
      for (const seconds of [7190, 7175, 30, 15, 0, -15, -30]) await follow(ago(seconds));
      expect([kept.size, gaps]).toEqual([8300, []]);
      expect(service.requests.length).toBeLessThan(exchange === "okx" ? 110 : 40);
    });

    it("claims no more than it has read of a long backlog, and neither loses nor doubles at a page's edge", async () => {
      const trades = at(...Array.from({ length: 250 }, (_, place) => 9000 - 10 * Math.floor(place / 4)));
      const { follow, kept, gaps } = await venue(exchange, trades, 3);
      expect(await follow(NOW)).toBeGreaterThan(exchange === "bitstamp" ? 0 : 2);
      expect([kept.size, gaps]).toEqual([250, []]);
    });

    it("gives a trade's own figures", async () => {
      // bitFlyer sends numbers, and never one that long.
      const price = exchange === "bitflyer" ? "49251.12" : "49251.123456789012345678";
      const { pull } = await venue(exchange, [[ago(900), price, "0.00000001"]]);
      expect((await pull()).data.trades).toEqual([
        { time: isoInstant(ago(900)), asset: "BTC", exchange, price, size: "0.00000001" },
      ]);
    });

    it("takes no silence for a gap, however long", async () => {
      const { follow, kept, gaps } = await venue(exchange, at(HOUR, -8 * DAY));
      for (let hours = -2; hours <= 9 * 24; hours += 12) await follow(ago(-hours * HOUR));
      expect([kept.size, gaps]).toEqual([2, []]);
    });

    it("says which trades it no longer lists after a long outage, and keeps the rest", async () => {
      const back = ago(-100 * DAY);
      const { follow, kept, gaps } = await venue(exchange, at(60, -HOUR, 120 - 100 * DAY, 60 - 100 * DAY));
      await follow(NOW);
      await follow(back);
      const { keptMs } = EXCHANGES[exchange]!;
      expect([kept.size, gaps]).toEqual(keptMs === Infinity ? [4, []] : [3, [[ago(5) + 1, back - keptMs - 1]]]);
    });

    it("notes a gap where its list starts after the last trade that it gave, and fails where it is empty", async () => {
      const { pull, tapes } = await venue(exchange, at(2));
      const cursor = { "BTC/USD": { since: ago(7200), isOnTrade: true } };
      expect((await pull(cursor)).gaps).toEqual([{ exchange, asset: "BTC", from: ago(7200), to: ago(2) - 1 }]);
      tapes.BTC = [];
      await expect(pull(cursor)).rejects.toThrow("BTC/USD: It lists no trades");
    });
  });

  it("backs off from a rate limit or a fault, and reports what will not pass", async () => {
    const { service, call, pull } = await venue("kraken", at(2));
    const limited = { body: { error: ["EGeneral:Too many requests"] } };
    service.faults.push({ status: 503 }, undefined, undefined, limited, "hang up");
    expect((await pull({}, "BTC/USD, NOPE/USD")).notes).toEqual(["kraken has no pair NOPE/USD."]);
    expect(call.pauses).toEqual([2000, 10_000, 4000]);
    service.faults.push({ body: { error: ["EQuery:Unknown asset pair"] } });
    await expect(pull()).rejects.toThrow("Unknown asset pair");
    await expect(pull({}, "NOPE/USD")).rejects.toThrow("kraken has no pair NOPE/USD.");
  });

  it("keeps the other pairs when one fails or is delisted, and claims nothing for that one", async () => {
    const { service, pull } = await venue("kraken", at(60, 2));
    const behind = { since: ago(60), isOnTrade: true };
    await pull();
    service.faults.push({ body: { error: ["EQuery:Unknown asset pair"] } });
    const harvest = await pull({ "BTC/USD": behind, "GONE/USD": behind }, "BTC/USD, GONE/USD, ETH/USD");
    expect(harvest.data.trades!.map(({ asset }) => asset)).toEqual(["ETH", "ETH"]);
    expect(harvest).toMatchObject({ cursor: { "BTC/USD": behind, "GONE/USD": behind }, through: ago(60) - 1 });
    expect(harvest.problem).toMatch(/^BTC\/USD: .*Unknown asset pair.* GONE\/USD: .*BadSymbol/);
  });
});
