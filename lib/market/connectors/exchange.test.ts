import { expect, it, onTestFinished } from "vitest";
import { describeNeeding } from "../../testing/needing";
import { loadCcxt } from "./ccxt";
import { pullExchange, type TradeCursor } from "./exchange";
import { kraken, lackOfCcxt, withoutThrottle, type MockTrade } from "./testing/mocks";
import { callTo, instant, startService } from "./testing/service";

const NOW = "2021-02-24T12:00:00";
const ago = (seconds: number) => instant(NOW) - seconds * 1000;

async function venue(trades: MockTrade[], pageSize = 3) {
  const service = await startService(kraken(trades, () => instant(NOW), pageSize));
  onTestFinished(service.stop);
  onTestFinished(await withoutThrottle());
  const call = callTo(service.url, NOW);
  const pull = (cursor: TradeCursor = {}, pairs = "BTC/USD", exchange = "kraken") =>
    pullExchange(call, { connector: "exchange", exchange, pairs }, cursor, ago(86_400));
  return { service, call, pull };
}

it("says how to get ccxt where it is not installed", async () => {
  await expect(loadCcxt("ccxt-that-is-absent")).rejects.toThrow("an optional dependency that is not installed");
});

describeNeeding(await lackOfCcxt(), "an exchange, through ccxt", () => {
  it("pages forward with every digit, and neither loses nor doubles the trades at a page's edge", async () => {
    const times = [7200, 7100, 7000, 7000, 900, 30, 1];
    const { pull } = await venue(times.map((seconds) => [ago(seconds), "49251.123456789012345678", "0.00000001"]));
    const { data, cursor, through, notes } = await pull();
    expect(data.trades!.map(({ time }) => Date.parse(time))).toEqual(times.map(ago));
    expect(data.trades![0]).toMatchObject({
      asset: "BTC",
      exchange: "kraken",
      price: "49251.123456789012345678",
      size: "0.00000001",
    });
    expect([cursor["BTC/USD"]!.since, through, notes]).toEqual([ago(1), ago(5), []]);
  });

  it("claims no more than it has read of a long backlog, and goes on from there", async () => {
    const { pull } = await venue(Array.from({ length: 80 }, (_, at) => [ago(800 - 10 * at), "1", "1"]));
    const first = await pull();
    expect(first.through).toBe(Date.parse(first.data.trades!.at(-1)!.time) - 1);
    const second = await pull(first.cursor);
    expect(new Set([...first.data.trades!, ...second.data.trades!].map(({ time }) => time)).size).toBe(80);
    expect(second.through).toBe(ago(5));
  });

  it("gets past a second that fills a page, and through a silence", async () => {
    const { pull } = await venue([600, 600, 600, 20].map((seconds) => [ago(seconds), "1", "1"]));
    expect((await pull()).data.trades).toHaveLength(4);
    expect(await (await venue([])).pull()).toMatchObject({ data: { trades: [] }, through: ago(5) });
  });

  it("says which trades the exchange no longer gives", async () => {
    const { pull } = await venue([[ago(2), "1", "1"]]);
    expect((await pull({ "BTC/USD": { since: ago(7200), isOnTrade: true } })).notes).toEqual([
      "kraken no longer gives the BTC/USD trades from 2021-02-24 10:00 UTC to 2021-02-24 11:59 UTC. Import them as a file.",
    ]);
  });

  it("backs off from a rate limit or a fault, and reports what will not pass", async () => {
    const { service, call, pull } = await venue([[ago(2), "1", "1"]]);
    service.faults.push(
      { status: 503 },
      undefined,
      undefined,
      { body: { error: ["EGeneral:Too many requests"] } },
      "hang up",
    );
    expect((await pull({}, "BTC/USD, NOPE/USD")).notes).toEqual(["kraken has no pair NOPE/USD."]);
    expect(call.pauses).toEqual([2000, 10_000, 4000]);
    service.faults.push({ body: { error: ["EQuery:Unknown asset pair"] } });
    await expect(pull()).rejects.toThrow("Unknown asset pair");
    await expect(pull({}, "NOPE/USD")).rejects.toThrow("kraken has no pair NOPE/USD.");
    await expect(pull({}, "BTC/USD", "constructor")).rejects.toThrow("ccxt knows no exchange called constructor.");
  });
});
