import { describe, expect, it, onTestFinished } from "vitest";
import { marketOf } from "../../engine/testing/market";
import type { Day } from "../../core/time/day";
import { pullCoinGecko } from "./coingecko";
import { CoinGeckoApi } from "./coingecko-api";
import { Budget } from "./coingecko-budget";
import type { CoinCursor, OnRecord } from "./coingecko-coins";
import { feedTerms, type TermsOf } from "./terms";
import { coinGecko, type MockCoin } from "./testing/mocks";
import { callTo, instant, startService, type Answer } from "./testing/service";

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
const NOTHING: OnRecord = { assets: [], lastRows: new Map(), held: new Set(), lacking: [] };
const UNUSED = { thisMonth: 0, today: 0, count: async () => {} };
const many = (count: number) =>
  Array.from({ length: count }, (_, at): MockCoin => ({ id: `coin-${at}`, asset: "ZEC", symbol: `c${at}` }));
const assetsIn = (rows: readonly { asset: string }[] = []) => [...new Set(rows.map(({ asset }) => asset))];

async function gecko(coins = COINS) {
  const clock = { time: "2021-01-10T08:00" };
  const mock = coinGecko({ market, coins, now: () => instant(clock.time), proKey: "CG-right" });
  /** By a part of the address. */
  const broken = new Map<string, Answer>();
  const service = await startService(
    (url, headers) => [...broken].find(([part]) => url.href.includes(part))?.[1] ?? mock(url, headers),
  );
  onTestFinished(service.stop);
  const pull = async (
    given = {},
    { cursor = {} as CoinCursor, onRecord = NOTHING, key = "", at = clock.time, used = {} } = {},
  ) => {
    const call = callTo(service.url, at, key || undefined);
    const terms = feedTerms.parse({ connector: "coingecko", coins: 2, ...given }) as TermsOf<"coingecko">;
    let calls = 0;
    const meter = { ...UNUSED, ...used, count: async () => void calls++ };
    return { ...(await pullCoinGecko(call, terms, cursor, onRecord, meter)), pauses: call.pauses, calls };
  };
  return { service, clock, pull, broken };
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
    const apiOf = (plan: "demo" | "keyless") => new CoinGeckoApi(call, plan, new Budget(plan, UNUSED, call.now));
    expect((await apiOf("demo").largest(300))!.map(({ id }) => id).slice(-1)).toEqual(["coin-299"]);
    expect(await apiOf("keyless").largest(2000)).toHaveLength(520);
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

  it.each<[Answer, string]>([
    [{ status: 500, body: { error: "Chart store is down" } }, '(HTTP 500). It says "Chart store is down".'],
    [{ status: 400, body: { status: { error_code: 7, error_message: "Bad coin" } } }, 'with "Bad coin" (HTTP 400).'],
    [{ body: { prices: "soon" } }, "a reply that cannot be read"],
  ])("keeps the other coins when one answers %j, and then asks for that one alone", async (fault, said) => {
    const { pull, broken } = await gecko();
    broken.set("/tether/", fault);
    const first = await pull();
    expect(assetsIn(first.data.prices)).toEqual(["BTC", "ZEC"]);
    expect(first).toMatchObject({
      lacking: ["USDT"],
      through: undefined,
      isCutShort: false,
      problem: expect.stringContaining(said),
    });
    broken.clear();
    const second = await pull({}, { cursor: first.cursor });
    expect([assetsIn(second.data.prices), assetsIn(second.data.facts)]).toEqual([["USDT"], ["USDT"]]);
    expect([second.lacking, second.problem, second.through]).toEqual([[], undefined, instant("2021-01-10T00:00")]);
  });

  it("takes no new coin without its facts", async () => {
    const { pull, broken } = await gecko();
    broken.set("category=fiat", { status: 503 });
    const { data, lacking } = await pull(
      {},
      {
        cursor: { bitcoin: { asset: "BTC" } },
        onRecord: { ...NOTHING, lastRows: new Map([["BTC", "2021-01-01" as Day]]) },
      },
    );
    expect([assetsIn(data.prices), lacking]).toEqual([["BTC"], ["USDT", "ZEC"]]);
  });

  it("gives up on a service that keeps failing, and next tries first the coins that it has not", async () => {
    const { pull, broken } = await gecko(many(9));
    for (const at of [1, 2, 3, 4, 5]) broken.set(`/coin-${at}/`, { status: 502 });
    const { cursor, lacking, isCutShort } = await pull({ coins: 9 });
    expect([Object.keys(cursor), isCutShort]).toEqual([["coin-0"], true]);
    const next = await pull({ coins: 9 }, { cursor, onRecord: { ...NOTHING, lacking: lacking! } });
    expect([assetsIn(next.data.prices), next.isCutShort]).toEqual([["C6", "C7", "C8"], false]);
  });

  it("shows CoinGecko's words when the month's calls are gone, and asks no further", async () => {
    const { service, pull, broken } = await gecko();
    const error_message = "CG-demo has reached 10,000 calls limit.";
    broken.set("/tether/", { status: 429, body: { status: { error_code: 10006, error_message } } });
    const { problem, lacking, nextAt } = await pull({ plan: "demo" }, { key: "CG-demo" });
    expect(problem).toContain('It says "[the key] has reached 10,000 calls limit".');
    expect([lacking, nextAt]).toEqual([["ZEC", "USDT"], instant("2021-01-10T09:00")]);
    expect(service.requests.filter(({ url }) => /tether|zcash\//.test(url.pathname))).toHaveLength(1);
  });

  it("spends no more in a day than its share of what is left of the month", async () => {
    const { service, pull } = await gecko(many(40));
    await expect(pull({ plan: "demo", coins: 301 })).rejects.toThrow("last a month for at most 300 coins");
    // 660 calls are left for the 22 days from the 10th.
    const [terms, key] = [{ plan: "demo", coins: 40 }, "CG-demo"];
    const first = await pull(terms, { key, used: { thisMonth: 9340 } });
    expect([first.calls, service.requests.length, first.nextAt]).toEqual([30, 30, instant("2021-01-11T00:00")]);
    expect([assetsIn(first.data.prices).length, first.lacking!.length]).toEqual([26, 14]);
    await expect(pull(terms, { key, used: { thisMonth: 9370, today: 30 } })).rejects.toThrow(
      "Today's 30 of the Demo plan's 10,000 calls a month are used",
    );
    expect(service.requests).toHaveLength(30);
  });

  it("lets the coins that are no longer large or held take turns at the calls that are left", async () => {
    const coins = many(5);
    const cursor = Object.fromEntries(
      coins.map(({ id }, at) => [id, { asset: `C${at}`, through: `2021-01-0${8 - at}` as Day }]),
    );
    const onRecord = { ...NOTHING, held: new Set(["C1"]) };
    const used = { thisMonth: 10_000 - 22 * 29 };
    const { data, notes, problem } = await (
      await gecko(coins)
    ).pull({ plan: "demo", coins: 1 }, { cursor, onRecord, key: "CG-demo", used });
    expect([assetsIn(data.prices), problem]).toEqual([["C0", "C1", "C4"], undefined]);
    expect(notes).toContain("A later day's calls will bring the rows of C3, C2, which no index holds.");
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
      ...NOTHING,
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
