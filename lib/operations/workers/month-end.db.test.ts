import { expect, it, onTestFinished } from "vitest";
import { shellWith } from "../../cli/testing/run";
import { Decimal } from "../../core/numbers/decimal";
import { marketOf } from "../../engine/testing/market";
import { indexOf } from "../../engine/testing/methodology";
import { addDays, weekday, type Day } from "../../core/time/day";
import { isoInstant, type Instant } from "../../core/time/instant";
import { addFeed } from "../feeds/configure";
import { pullFeed } from "../feeds/pull";
import { readOperations } from "../monitoring/operations";
import { decide } from "../decisions/decide";
import { parentsFirst } from "../../governance/proposals/obstacles";
import { findProposals } from "../../governance/proposals/store";
import { exchanges, lackOfCcxt, withoutThrottle, type MockTrade } from "../../market/connectors/testing/exchanges";
import { allOf, coinGecko, ecb } from "../../market/connectors/testing/mocks";
import { settingsFor, startService } from "../../market/connectors/testing/service";
import { levelsOf } from "../../publication/levels";
import { liveOf } from "../../testing/live";
import { describeNeeding } from "../../testing/needing";
import { discrepanciesIn } from "../../testing/proof";
import { indicesNamed } from "../../testing/sandbox";
import { LIVE_DUTIES } from "./duties";

// March 2021: the reviews' data date is the 25th, their announcement the 26th at 23:00 CET, their rebalance the 31st.

const DAYS = Array.from({ length: 92 }, (_, at) => addDays("2021-01-01" as Day, at));
const COINS = { BTC: 900, B: 800, C: 700, D: 600, E: 500, F: 400, RISER: 20 };
const market = marketOf(
  Object.fromEntries(
    Object.entries(COINS).map(([asset, first], place) => {
      const priceOn = (at: number) => (asset === "RISER" && at >= 59 ? 2000 : first) + ((at * (place + 3)) % 11) / 4;
      return [
        asset,
        Object.fromEntries(DAYS.map((day, at) => [day, { price: priceOn(at), volume: priceOn(at) * 100_000 }])),
      ];
    }),
  ),
  { through: DAYS.at(-1) },
);
const dollarsPerEuro = DAYS.filter((day) => weekday(day) <= 5 && day > "2021-01-01" && day < "2021-04-02").map(
  (day, at) => [day, new Decimal(at % 7).dividedBy(200).plus("1.18").toFixed()] as const,
);
/** One every 50 minutes, from the evening before the installation is set up. */
const trades = Array.from({ length: 290 }, (_, at): MockTrade => [
  Date.parse("2021-03-23T18:00Z") + at * 3_000_000,
  `${900 + (at % 13)}.5`,
  "0.25",
]);

const euro = indexOf({}, { ticker: "EURO", currency: "EUR" });
const indices = [...indicesNamed("MVDA", "MVDA5", "MVBTC"), euro];

const csv = (header: string, rows: unknown[][]) => [header, ...rows.map((row) => row.join())].join("\n");
const plumbline = shellWith({
  "euro.yaml": euro.source,
  "market/prices.csv": csv(
    "date,asset,price,supply,volume",
    market.assetIds.flatMap((asset) =>
      [...market.series(asset).rows()].map((row) => [row.day, asset, row.price, row.supply, row.volume]),
    ),
  ),
  "market/fx.csv": csv(
    "date,currency,usd",
    dollarsPerEuro.map(([day, usd]) => [day, "EUR", usd]),
  ),
  "market/trades.csv": csv(
    "time,asset,exchange,price,size",
    trades.map(([time, ...rest]) => [isoInstant(time as Instant), "BTC", "kraken", ...rest]),
  ),
});

describeNeeding(await lackOfCcxt(), "an installation on feeds", () => {
  it("runs through a month-end and an outage of three days, and ends where calc does", async () => {
    const live = await liveOf(indices, "2021-03-24T09:00Z");
    const { db, visitor, now } = live;
    const service = await startService(
      allOf({
        coinGecko: coinGecko({
          market,
          coins: Object.keys(COINS).map((asset) => ({ asset, id: asset === "BTC" ? "bitcoin" : asset.toLowerCase() })),
          now,
        }),
        ecb: ecb(Object.fromEntries(dollarsPerEuro.map(([day, USD]) => [day, { USD }])), now),
        exchange: exchanges({ BTC: trades }, now),
      }),
    );
    onTestFinished(service.stop);
    onTestFinished(await withoutThrottle());

    const pull = (name: string) =>
      pullFeed(visitor, name, { settings: settingsFor(service.url), pause: async () => {} });
    /** A turn of each of the workers' duties. The pulls that they queue are made here, of the mocks, in the order given. */
    async function work(time: string, order = ["ECB", "CoinGecko", "kraken"]) {
      live.setClock(`2021-${time}Z`);
      await LIVE_DUTIES.find(({ job }) => job === "feeds")!.work(visitor, {});
      const queued = await db.$queryRaw<
        { key: string }[]
      >`DELETE FROM graphile_worker._private_jobs WHERE key LIKE 'pull %' RETURNING key`;
      for (const name of order) if (queued.some(({ key }) => key === `pull ${name}`)) await pull(name);
      for (const { job, work } of LIVE_DUTIES) if (job === "routine" || job === "remind") await work(visitor, {});
    }
    const standing = async () =>
      Object.fromEntries(
        (await readOperations(live.as("operator"))).closes.map(({ ticker, status, day }) => [
          ticker,
          `${day?.slice(5)} ${status}`,
        ]),
      );
    const all = (text: string) => ({ MVDA: text, MVDA5: text, MVBTC: text, EURO: text });
    const mailTo = async (role: string) =>
      (await db.mail.findMany({ where: { recipient: `${role}@example.com` }, orderBy: { id: "asc" } })).map(
        ({ subject }) => subject,
      );
    const reviews = async () => parentsFirst(await findProposals(db, { kind: "review" }));

    await addFeed(live.as("operator"), { connector: "ecb", from: "2021-01-01" });
    await addFeed(live.as("operator"), { connector: "coingecko", coins: 7 });
    await addFeed(live.as("operator"), { connector: "exchange", exchange: "kraken", pairs: "BTC/USD" });
    await work("03-24T09:00");
    expect(await standing()).toEqual(all("03-24 scheduled"));

    // An index whose every constituent has trades closes at its own time. The others wait for the day's rows.
    await work("03-24T17:01");
    expect(await standing()).toEqual({ ...all("03-24 waiting"), MVBTC: "03-24 published" });
    await work("03-25T00:40");
    await work("03-25T17:01");
    expect(await reviews()).toEqual([]);
    await work("03-26T00:40");
    expect((await reviews()).map(({ id }) => id).sort()).toEqual([
      "EURO-2021-03",
      "MVBTC-2021-03",
      "MVDA-2021-03",
      "MVDA5-2021-03",
    ]);

    await work("03-26T10:00");
    expect(await mailTo("operator")).toEqual(["Awaiting you: 4 proposals"]);
    await decide(live.as("operator"), { action: "submit", proposals: await reviews(), comment: "" });
    await decide(live.as("supervisor"), { action: "approve", proposals: await reviews(), comment: "" });
    await work("03-26T21:59");
    expect(await db.notice.count()).toBe(0);
    await work("03-26T22:00");
    expect(await db.notice.count()).toBe(4);
    await work("03-29T12:00");

    // Every service is down over the rebalance, and nothing goes out on what is left.
    service.isDown = true;
    for (const time of ["03-29T17:01", "03-30T02:00", "03-31T17:01", "04-01T11:00"]) await work(time);
    expect(await standing()).toEqual(all("03-29 late"));
    expect((await readOperations(live.as("operator"))).closes[0]).toMatchObject({
      owed: 3,
      reason: expect.stringContaining("CoinGecko cannot be reached"),
    });
    expect(await mailTo("operator")).toEqual([
      "Awaiting you: 4 proposals",
      "Late or held: 4 closes",
      "Failing: 2 feeds",
      "Failing: CoinGecko",
    ]);

    // The daily rows are back first, and must not take the closes out ahead of the rates and the trades.
    service.isDown = false;
    await work("04-01T12:00", ["CoinGecko"]);
    expect(await standing()).toEqual(all("03-29 late"));
    await work("04-01T12:01");
    expect(await standing()).toEqual(all("04-01 scheduled"));

    // Then Plumbline itself is down for a day and a half.
    await work("04-03T00:40", ["CoinGecko", "kraken", "ECB"]);
    const entries = await db.ledgerEntry.count();
    await work("04-03T00:40");
    expect(await db.ledgerEntry.count()).toBe(entries);

    const published = ["date,index,level"];
    for (const { ticker } of indices)
      for (const { date, level } of await levelsOf(db, ticker)) published.push(`${date},${ticker},${level}`);
    const calculated = plumbline(
      `calc ${indices
        .slice(0, -1)
        .map(({ ticker }) => ticker)
        .join(" ")} euro.yaml --data market`,
    ).stdout;
    expect(published).toEqual(calculated.trim().split("\n"));
    expect(published.at(-1)).toMatch(/^2021-04-02,EURO/);
    expect(await db.change.findMany({ where: { ticker: "MVDA5", day: new Date("2021-03-31") } })).toMatchObject([
      { details: { added: ["RISER"], removed: ["E"] } },
    ]);
    expect((await findProposals(db, {})).map(({ kind, status }) => `${kind} ${status}`)).toEqual(
      Array(4).fill("review effective"),
    );
    expect(await discrepanciesIn(db)).toEqual([]);
  });
});
