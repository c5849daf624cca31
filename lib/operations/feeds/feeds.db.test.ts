import { expect, it } from "vitest";
import { createApi } from "../../../app/api/v1/_api/dispatch";
import { OPERATIONS } from "../../../app/api/v1/_operations";
import type { Trade } from "../../engine/market/records";
import { marketOf } from "../../engine/testing/market";
import { indexOf } from "../../engine/testing/methodology";
import type { Day } from "../../core/time/day";
import type { Methodology } from "../../methodology/schema";
import { writing } from "../../platform/context";
import { openClose } from "../../publication/constituents";
import { levelsOf } from "../../publication/levels";
import { setVisibility } from "../../publication/visibility";
import { apiOf, ORIGIN } from "../../testing/api";
import { liveOf } from "../../testing/live";
import { indicesNamed } from "../../testing/sandbox";
import { describeShared, readSharedCsv, readSharedMarket } from "../../testing/shared";
import { importMarket } from "../../testing/import-market";
import { readLiveLevels } from "../../publication/real-time-levels";
import { tick } from "../real-time/tick";
import { recordMarket } from "../../market/store/record-market";
import { dailyRun } from "../daily-run";
import { addFeed } from "./configure";
import { MOST_TICKS, pushTicks } from "./push";

/** Closed through 23 February 2021, with a pushed feed called desk. */
async function deskOf(indices: readonly Methodology[], prices: Record<string, number>) {
  const live = await liveOf(indices, "2021-02-24T00:00Z");
  await writing(live.visitor, (scope) =>
    importMarket(scope, marketOf(prices, { through: "2021-02-23" }), { source: "history" }),
  );
  await addFeed(live.as("operator"), { connector: "push", name: "desk" });
  return {
    ...live,
    api: apiOf(live),
    push: (ticks: object) => pushTicks(live.as("operator"), "desk", ticks),
    routine: () => writing(live.visitor, dailyRun),
  };
}

const trade = (time: string, asset: string, price: string, exchange = "north", size = "1") => ({
  time: `2021-02-24T${time}Z`,
  asset,
  exchange,
  price,
  size,
});
const traded = { close: { time: "17:00", zone: "UTC", pricing: { method: "aggregate" } } };

it("takes pushed ticks all or none, and closes on them once the sender has passed the close", async () => {
  const { api, db, setClock, push, routine } = await deskOf([indexOf(traded), ...indicesNamed("MVBTCO")], {
    BTC: 300,
    B: 100,
  });
  const send = (who: string, body: unknown, feed = "desk") => api(who, `POST /feeds/${feed}/ticks`, body);
  setClock("2021-02-24T16:59:00Z");
  const trades = [trade("16:58:00", "BTC", "330"), trade("16:58:00", "BTC", "330"), trade("16:58:30", "B", "90")];
  expect([(await send("visitor", { trades })).status, (await send("client", { trades })).status]).toEqual([401, 403]);
  expect((await send("operator", { trades }, "other")).status).toBe(404);
  expect((await send("operator", { trades: [...trades, { ...trades[0], price: 330 }] })).json.detail).toContain(
    "trades[3].price",
  );
  expect((await send("operator", { trades: [...trades, trade("17:30:00", "B", "1")] })).json.detail).toContain(
    "trades[3].time is later than now",
  );
  expect(await db.feedTick.count()).toBe(0);
  expect((await send("operator", { trades })).json).toEqual({ added: 3, repeated: 0 });
  expect((await send("operator", { trades })).json).toEqual({ added: 0, repeated: 3 });

  setClock("2021-02-24T17:00:30Z");
  await routine();
  expect((await api("operator", "GET /operations")).json.closes[0]).toMatchObject({
    ticker: "TEST",
    status: "waiting",
    about: { id: "desk" },
  });
  // It was made before the close and comes after it, so it is late.
  await push({ trades: [trade("16:59:59", "BTC", "400"), trade("17:00:20", "BTC", "500")] });
  expect((await api("operator", "POST /operations/retry")).json).toEqual({ published: 1, pulling: [] });
  expect((await levelsOf(db, "TEST")).at(-1)).toEqual({ date: "2021-02-24", level: "105.00" });

  setClock("2021-02-24T20:59:00Z");
  await push({
    quotes: [{ time: "2021-02-24T15:58:00-05:00", asset: "BTC", platform: "Circle", bid: "329", ask: "331" }],
  });
  setClock("2021-02-24T21:00:10Z");
  await push({});
  await routine();
  expect((await openClose(db, indicesNamed("MVBTCO")[0]!, "2021-02-24" as Day, {})).constituents).toMatchObject([
    { price: "330" },
  ]);
});

it("gives real-time levels through a split, marks them stale, and streams them only to those who may read them", async () => {
  const evenings = indexOf(
    { close: { time: "22:00", zone: "UTC", hours: { from: "12:00", to: "22:00" } } },
    { ticker: "LATE" },
  );
  const live = await deskOf([indexOf(traded), evenings], { A: 300, B: 100 });
  const { api, visitor, setClock, push } = live;
  await writing(visitor, (scope) =>
    recordMarket(scope, marketOf({}, { events: ["2021-02-24,B,split,2"] }), { source: "an event" }),
  );
  const at = async (time: string, ...trades: object[]) => {
    setClock(`2021-02-24T${time}Z`);
    if (trades.length > 0) await push({ trades });
    await tick(visitor);
    return readLiveLevels(live.as("operator"), ["TEST", "LATE"]);
  };
  expect(await at("11:00:00")).toMatchObject([{ status: "unavailable" }, { status: "unavailable" }]);
  // A is at (330 × 3 + 310) / 4 = 325. B has no trade, so its 100 of yesterday counts as two at 50.
  expect(
    await at("11:59:45", trade("11:59:00", "A", "330", "north", "3"), trade("11:59:10", "A", "310", "south")),
  ).toMatchObject([{ status: "live", level: "106.25", coverage: "0.7647" }, { status: "unavailable" }]);
  expect(await at("12:00:00", trade("11:59:50", "B", "55"))).toMatchObject(
    Array(2).fill({ status: "live", level: "108.75", coverage: "1.0000" }),
  );

  const host = {
    visitor,
    origins: [ORIGIN],
    secret: "",
    keyring: { place: "", read: () => [] },
    sessionActor: async () => undefined,
  };
  const response = await createApi(
    OPERATIONS,
    host,
  )(new Request(`${ORIGIN}/api/v1/indices/test/live`, { headers: { accept: "text/event-stream" } }));
  const events = response.body!.pipeThrough(new TextDecoderStream()).getReader();
  const json = (await api("visitor", "GET /indices/TEST/live")).json;
  expect(json).toMatchObject({ indicative: true, simulated: false, time: "2021-02-24T12:00:00.000Z" });
  expect((await events.read()).value).toBe(`event: level\ndata: ${JSON.stringify(json)}\n\n`);

  // The feed stops.
  expect(await at("12:03:00")).toMatchObject([
    { status: "stale", level: "108.75", pricedAt: Date.parse("2021-02-24T11:59:50Z") },
    {},
  ]);
  expect((await events.read()).value).toContain('"status":"stale"');
  await writing(visitor, (scope) => setVisibility(scope, "TEST", "licensed"));
  await at("12:03:15", trade("12:03:10", "A", "325"));
  expect((await events.read()).done).toBe(true);
  expect((await api("client", "GET /indices/TEST/live")).status).toBe(404);
  expect((await api("client", "GET /live")).json.levels).toMatchObject([{ ticker: "LATE", status: "live" }]);

  // The workers stop, and later the index's hours end.
  for (const [time, status] of [
    ["12:04:00", "stale"],
    ["22:00:15", "closed"],
  ]) {
    setClock(`2021-02-24T${time}Z`);
    expect(await readLiveLevels(visitor, ["LATE"])).toMatchObject([{ status, level: "108.00" }]);
  }
});

it("says which data exception holds a close, and neither retries past it nor values that index", async () => {
  const other = indexOf({ ...traded, universe: { assets: ["B"] } }, { ticker: "OTHER" });
  const { api, visitor, setClock, push } = await deskOf([indexOf(traded), other], { A: 300, B: 100 });
  for (const time of ["16:59:50", "17:00:10"]) {
    setClock(`2021-02-24T${time}Z`);
    await push({ trades: [trade(time, "A", "3100"), trade(time, "B", "101")] });
  }
  expect((await api("operator", "POST /operations/retry")).json.published).toBe(1);
  expect((await api("operator", "POST /operations/retry")).json.published).toBe(0);
  expect((await api("operator", "GET /operations")).json.closes).toMatchObject([
    { ticker: "TEST", status: "held", owed: 1, reason: expect.stringContaining("3,100"), about: { kind: "finding" } },
    { ticker: "OTHER", status: "published" },
  ]);
  setClock("2021-02-24T17:00:15Z");
  await tick(visitor);
  expect(await readLiveLevels(visitor, ["TEST", "OTHER"])).toMatchObject([
    { status: "unavailable" },
    { status: "live" },
  ]);
});

describeShared("a day of real trades, replayed as a feed", () => {
  it("gives the reference closes, each at its own time", async () => {
    // Each index is the price itself, to every place.
    const formula = { kind: "price", rounding: { level: 18 } };
    const indices = [
      { time: "16:00", zone: "Europe/Berlin", pricing: { method: "vwap" } },
      { time: "17:00", zone: "UTC", pricing: { method: "aggregate" } },
      { time: "16:00", zone: "America/New_York", pricing: { method: "aggregate", exchanges: ["bitstamp", "itbit"] } },
    ].map((close, place) =>
      indexOf(
        {
          close,
          formula,
          universe: { assets: ["BTC"] },
          weighting: [{ step: "equal" }],
          forks: { treatment: "ignore" },
        },
        { ticker: `BTC${place}` },
      ),
    );
    const { db, setClock, push, routine } = await deskOf(indices, { BTC: 48_900 });
    const tape = readSharedMarket("btc-trades").trades.between("BTC", 0, Infinity);
    let next = 0;
    for (const [place, { time, price }] of readSharedCsv("expected/btc-prices.csv").entries()) {
      const close = Date.parse(time);
      const isDue = () => next < tape.length && tape[next]!.at <= close * 1000;
      while (isDue()) {
        const trades: Trade[] = [];
        // Equal trades of one moment are told apart only within a request.
        while (isDue() && (trades.length < MOST_TICKS - 1000 || tape[next]!.at === tape[next - 1]!.at))
          trades.push(tape[next++]!.tick);
        setClock(Math.ceil(tape[next - 1]!.at / 1000));
        await push({ trades });
      }
      setClock(close + 5000);
      await push({});
      await routine();
      expect((await levelsOf(db, `BTC${place}`)).at(-1)).toEqual({ date: "2021-02-24", level: price });
      expect(await db.close.count({ where: { day: new Date("2021-02-24") } })).toBe(place + 1);
    }
    expect(await db.proposal.count({ where: { kind: "correction" } })).toBe(0);
  });
});
