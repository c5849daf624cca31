import { describe, expect, it, onTestFinished } from "vitest";
import { marketOf } from "../../engine/testing/market";
import type { Day } from "../../engine/time/day";
import { pullCoinGecko, type CoinCursor, type OnRecord } from "./coingecko";
import { CoinGeckoApi } from "./coingecko-api";
import { feedTerms, type TermsOf } from "./terms";
import { coinGecko, type MockCoin } from "./testing/mocks";
import { callTo, instant, startService } from "./testing/service";

const market = marketOf({
  BTC: { "2021-01-01": 100, "2021-01-09": "110.123456789012345678", "2021-01-10": 120 },
  USDT: { price: 1, supply: 0 },
  ZEC: 7,
});
const COINS: MockCoin[] = [
  { id: "bitcoin", asset: "BTC", name: "Bitcoin" },
  { id: "tether", asset: "USDT", name: "Tether", categories: ["stablecoins", "fiat-backed-stablecoin"] },
  { id: "zcash", asset: "ZEC" },
];
const NOTHING: OnRecord = { assets: [], lastRows: new Map() };

async function gecko(coins = COINS) {
  const clock = { time: "2021-01-10T08:00" };
  const service = await startService(coinGecko({ market, coins, now: () => instant(clock.time), proKey: "CG-right" }));
  onTestFinished(service.stop);
  const pull = async (
    given = {},
    { cursor = {} as CoinCursor, onRecord = NOTHING, key = "", at = clock.time } = {},
  ) => {
    const call = callTo(service.url, at, key || undefined);
    const terms = feedTerms.parse({ connector: "coingecko", coins: 2, ...given }) as TermsOf<"coingecko">;
    return { ...(await pullCoinGecko(call, terms, cursor, onRecord)), pauses: call.pauses };
  };
  return { service, clock, pull };
}

describe("CoinGecko", () => {
  it("closes the day before each midnight stamp, keeps every digit, and drops the present price", async () => {
    const { data, cursor, nextAt, through } = await (await gecko()).pull();
    expect(data.prices!.filter(({ asset }) => asset === "BTC").slice(-2)).toEqual([
      { asset: "BTC", day: "2021-01-08", price: "100", supply: "1000000", volume: "5000000" },
      { asset: "BTC", day: "2021-01-09", price: "110.123456789012345678", supply: "1000000", volume: "5000000" },
    ]);
    expect(data.prices!.find(({ asset }) => asset === "USDT")).toMatchObject({ price: "1", supply: undefined });
    expect(data.facts!.map(({ asset, fact }) => `${asset} ${fact}`)).toEqual(["USDT pegged", "USDT fiat_backed"]);
    // Zcash is not among the largest two, but an index names it.
    expect(cursor.zcash).toEqual({ asset: "ZEC", through: "2021-01-09" });
    expect([through, nextAt]).toEqual([instant("2021-01-10T00:00"), instant("2021-01-11T00:40")]);
  });

  it("asks only for the days that it lacks, and for one coin while the day is not out", async () => {
    const { service, clock, pull } = await gecko();
    const { cursor } = await pull();
    const charts = () => service.requests.splice(0).flatMap(({ url }) => url.searchParams.get("days") ?? []);
    charts();
    const early = await pull({}, { cursor, at: "2021-01-11T00:40" });
    expect([early.data.prices, early.problem]).toEqual([[], "CoinGecko does not have the closes of 2021-01-10 yet."]);
    expect(charts()).toEqual(["2"]);
    clock.time = "2021-01-13T00:40";
    const { data } = await pull({}, { cursor: early.cursor });
    expect(data.prices!.flatMap(({ asset, day }) => (asset === "BTC" ? day.slice(8) : []))).toEqual(["10", "11", "12"]);
    expect(charts()).toEqual(["4", "4", "4"]);
  });

  it("pages through the list of coins, at the pace of the plan", async () => {
    const { service } = await gecko(Array.from({ length: 520 }, (_, at) => ({ id: `coin-${at}`, asset: "BTC" })));
    const call = callTo(service.url, "2021-01-10T08:00", "CG-demo");
    expect((await new CoinGeckoApi(call, "demo").largest(300))!.map(({ id }) => id).slice(-1)).toEqual(["coin-299"]);
    expect(await new CoinGeckoApi(call, "keyless").largest(2000)).toHaveLength(520);
    expect(call.pauses).toEqual([2000, 12_000, 12_000]);
    expect(service.requests.map(({ headers }) => headers["x-cg-demo-api-key"] ?? "")).toEqual([
      "CG-demo",
      "CG-demo",
      "",
      "",
      "",
    ]);
  });

  it("waits as long as a 429 asks, and tries again after a fault", async () => {
    const { service, pull } = await gecko();
    const byDate = { date: "Sun, 10 Jan 2021 08:00:00 GMT", "retry-after": "Sun, 10 Jan 2021 08:00:09 GMT" };
    service.faults.push(
      { status: 429, headers: { "retry-after": "37" } },
      { status: 429, headers: byDate },
      { status: 429 },
    );
    service.faults.push(undefined, { status: 503 }, "hang up");
    const { pauses, data } = await pull();
    expect(pauses.slice(0, 6)).toEqual([37_000, 9000, 60_000, 12_000, 2000, 4000]);
    expect(data.prices).toHaveLength(27);
  });

  it("leaves a long wait to the schedule, and gives up after five attempts", async () => {
    const { service, pull } = await gecko();
    service.faults.push({ status: 429, headers: { "retry-after": "3600" } });
    await expect(pull()).rejects.toMatchObject({ waitMs: 3_600_000 });
    service.isDown = true;
    await expect(pull()).rejects.toThrow("CoinGecko cannot be reached (UND_ERR_SOCKET).");
    expect(service.requests).toHaveLength(6);
  });

  it("says what is wrong with a key or a plan, and never repeats the key", async () => {
    const { service, pull } = await gecko();
    await expect(pull({ plan: "demo" })).rejects.toThrow("The Demo plan needs a key.");
    await expect(pull({ plan: "paid" }, { key: "CG-wrong" })).rejects.toThrow(
      '"API key [the key] is not valid" (HTTP 401). Check PLUMBLINE_COINGECKO_KEY.',
    );
    await expect(pull({ historyDays: 366 })).rejects.toThrow("only on a paid plan");
    expect((await pull({ plan: "paid", historyDays: 4000 }, { key: "CG-right" })).data.prices).toHaveLength(27);
    expect(service.requests.filter(({ url }) => url.href.includes("CG-"))).toEqual([]);
  });

  it.each([
    [{ body: [] }, "CoinGecko lists no coins."],
    [{ body: "<html>Just a moment</html>" }, "a reply that cannot be read (HTTP 200)"],
    [{ body: '[{"id":"bitcoin","sym' }, "a reply that cannot be read (HTTP 200)"],
    [
      { status: 400, body: { status: { error_code: 10011, error_message: "Wrong root" } } },
      "set the feed's plan to Demo",
    ],
    [{ status: 302, headers: { location: "/elsewhere" } }, "(HTTP 302)"],
  ])("refuses the reply %j", async (fault, message) => {
    const { service, pull } = await gecko();
    service.faults.push(fault);
    await expect(pull()).rejects.toThrow(message);
    expect(service.requests).toHaveLength(1);
  });

  it("goes on without a coin that is gone or has no prices", async () => {
    const { pull } = await gecko([...COINS, { id: "empty", asset: "NONE" }]);
    const { notes, data, cursor } = await pull(
      { coins: 9 },
      { cursor: { gone: { asset: "GONE", through: "2021-01-02" as Day } } },
    );
    expect(notes).toEqual(["CoinGecko no longer has gone, so GONE gets no more prices."]);
    expect(data.assets!.map(({ asset }) => asset)).toEqual(["BTC", "USDT", "ZEC"]);
    expect(Object.keys(cursor)).toEqual(["bitcoin", "tether", "zcash", "gone"]);
  });

  it("gives two coins with one ticker two ids, asks where it cannot tell, and leaves imported history alone", async () => {
    const { pull } = await gecko([
      COINS[0]!,
      { id: "fake", asset: "ZEC", symbol: "btc" },
      { id: "new-luna", asset: "ZEC", symbol: "luna" },
    ]);
    const onRecord: OnRecord = {
      assets: [{ asset: "LUNA", name: "Old Luna", class: "crypto", currency: "USD" }],
      lastRows: new Map([["BTC", "2021-01-08" as Day]]),
    };
    const { cursor, notes, data } = await pull({ coins: 3 }, { onRecord });
    expect(Object.values(cursor).map(({ asset }) => asset)).toEqual(["BTC", "BTC-FAKE"]);
    expect(notes[0]).toContain("LUNA is on record as Old Luna. In the feed's settings, write new-luna=LUNA");
    expect(data.prices!.filter(({ asset }) => asset === "BTC").map(({ day }) => day)).toEqual(["2021-01-09"]);
    expect((await pull({ coins: 3, assets: "new-luna = LUNA2" }, { onRecord, cursor })).cursor["new-luna"]!.asset).toBe(
      "LUNA2",
    );
  });
});
