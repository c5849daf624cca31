import { describe, expect, it } from "vitest";
import { indexOf } from "../../engine/testing/methodology";
import type { Instant } from "../../core/time/instant";
import { fileOf } from "../../market/read/input";
import { writing } from "../../platform/context";
import { apiOf } from "../../testing/api";
import { freshDatabase } from "../../testing/database";
import { importDesk, nextDay } from "../../testing/import-desk";
import { importCorporateActions } from "./import-corporate-actions";
import { createInstallation } from "../installation";
import { importFile } from "./import-file";
import { takeFiles } from "./take-files";
import type { GivenFile } from "./remembered";

const BARS = "Date,Open,High,Low,Close,Adj Close,Volume";
const bars = (...days: string[]) => [BARS, ...days.map((day) => `2021-02-${day},5,5,5,5,5,100`)];
const [WEEK, WEEKDAYS] = [bars("04", "05", "06", "07", "08"), bars("03", "04", "05", "08", "09")];

describe("in an installation of coins", () => {
  it("new coins arrive unattended, and whatever may be something else is asked about", async () => {
    const desk = await importDesk("crypto");
    const asked = async (...file: Parameters<typeof desk.preview>) => (await desk.preview(...file)).question?.text;
    const one = (asset: string, more = "", cell = "") => [`date,asset,price${more}`, `2021-02-09,${asset},5${cell}`];
    expect(await asked(WEEKDAYS, { asset: "ACME" })).toContain("no prices at weekends");
    expect(await asked(bars("09"), { asset: "ACME", volume: "units" })).toContain('the column "Adj Close"');
    expect(await asked(one("ACME.DE"))).toContain("named like a listing");
    expect(await asked(["date,close", "2021-02-09,5"], { asset: "ACME" }, "0388.HK.csv")).toContain("like a listing");
    expect(await asked(one("ACME", ",currency", ",EUR"))).toContain("its prices are in EUR");
    expect(await asked(one("ACME", ",dividend", ",0.1"))).toContain("it has a dividend");
    expect(await asked(["asset,exchange", "ACME,XETR"], {}, "assets.csv")).toContain("an exchange");
    expect(await asked(WEEKDAYS, { asset: "A" })).toContain("A is on record as a digital asset");

    expect((await desk.take([...nextDay(), "2021-02-10,NEW,1"])).published).toHaveLength(1);
    await desk.take(WEEK, { asset: "WOOF" });
    await desk.take(bars("09"), { asset: "MEOW" }, "MEOW-USD.csv");
    expect([...(await desk.known()).ids].sort()).toEqual(["A", "B", "MEOW", "NEW", "WOOF"]);
  });

  it("the API refuses a share's file with the options that settle it, which hold for new assets only", async () => {
    const desk = await importDesk("crypto");
    const send = (query: string, rows = WEEKDAYS) => apiOf(desk)("operator", `POST /imports?${query}`, rows.join("\n"));
    expect(await send("asset=ACME")).toMatchObject({
      status: 400,
      json: { detail: expect.stringMatching(/--class equity or .*, and with --currency CODE/) },
    });
    expect((await send("asset=ACME&class=equity")).json.detail).toContain("--currency USD or --currency CODE");
    expect((await send("asset=ACME&class=equity&currency=euro-ish")).status).toBe(400);
    expect((await desk.known()).ids.has("ACME")).toBe(false);

    await send("asset=ACME&class=equity&currency=eur");
    // The answer is not remembered, and from now on any new asset may be a share.
    expect((await send("asset=OTHER")).status).toBe(400);
    const day = [...nextDay(), "2021-02-10,FUND,1"];
    expect((await send("", day)).json.detail).toContain("there are listed assets, such as ACME");
    await send("class=etp&currency=CHF", day);
    expect((await desk.known()).assets).toEqual([
      { asset: "ACME", name: "ACME", class: "equity", currency: "EUR" },
      { asset: "FUND", name: "FUND", class: "etp", currency: "CHF" },
    ]);
    expect((await send("asset=WOOF", WEEK)).status).toBe(200);
  });
});

it("a spelling that differs from the one on record is asked about, and the answer is remembered", async () => {
  const desk = await importDesk("crypto");
  const day = ["date,asset,price", "2021-02-10,a,102", "2021-02-10,B,102"];
  const { text, answers } = (await desk.preview(day)).question!;
  expect(text).toContain('download.csv, line 2: "a" looks like "A" on record');
  await expect(desk.take(day)).rejects.toThrow("--ticker a=A or --ticker a=a");
  const events = { name: "events.csv", bytes: Buffer.from("date,asset,event,ratio\n2021-03-10,a,split,2") };
  await expect(importCorporateActions(desk.as("operator"), events)).rejects.toThrow(
    'events.csv, line 2: "a" looks like "A"',
  );
  await desk.take(day, answers[0]!.mapping);
  expect(await desk.level("TEST", "2021-02-10")).toBe("102.00");
  expect((await desk.take(day)).id).toBeUndefined();

  const other = ["date,asset,price,supply", "2021-02-10,B.,7,1"];
  await desk.take(other, { tickers: { "B.": "B." } });
  await desk.take(["date,asset,price,volume", "2021-02-10,B.,7,1"]);
  expect([...(await desk.known()).ids].sort()).toEqual(["A", "B", "B."]);
});

it("what a share's volume counts is not remembered for a coin", async () => {
  const desk = await importDesk("crypto");
  const share = { asset: "ACME", class: "equity", currency: "USD" } as const;
  const volumeOf = async (...file: Parameters<typeof desk.preview>) =>
    (await desk.preview(...file)).contents!.tables[0]!.rows[0]!.volume;
  await desk.take(WEEKDAYS, { ...share, volume: "units" });
  expect([await volumeOf(WEEK, { ...share, asset: "OTHER" }), await volumeOf(WEEK, { asset: "WOOF" })]).toEqual([
    "500",
    "100",
  ]);
});

it("a live installation refuses prices and rates of a day to come, and asks what a first asset is where no index takes coins", async () => {
  const desk = await importDesk("crypto");
  const live = {
    ...desk.as("operator"),
    db: (await freshDatabase()).db,
    clock: async () => Date.UTC(2021, 1, 11) as Instant,
  };
  await writing(live, (scope) =>
    createInstallation(scope, { kind: "live", simulated: false, fingerprint: null }, [
      indexOf({ universe: { class: "equity" } }),
    ]),
  );
  const take = (rows: string[]) => importFile(live, { name: "download.csv", bytes: Buffer.from(rows.join("\n")) });
  await expect(take(["date,asset,price", "2021-10-02,A,100"])).rejects.toThrow(
    "download.csv has prices for 2021-10-02, which is still to come",
  );
  await expect(take(["date,currency,usd", "2021-10-02,EUR,1.1"])).rejects.toThrow("has rates for 2021-10-02");
  await expect(take(nextDay())).rejects.toThrow("the indices here are of listed assets");
});

it("a folder of coins with names only arrives beside shares, and names alone do not", async () => {
  const desk = await importDesk();
  const week = (asset: string) => ["05", "06", "07", "08"].map((day) => `2021-02-${day},${asset},1`);
  const given = (name: string, ...rows: string[]) => ({
    file: fileOf(name, Buffer.from(rows.join("\n"))),
    mapping: {},
  });
  const names = given("assets.csv", "asset,name", "X,Ex", "Y,Why", "Z,Zed");
  const prices = given("prices.csv", "date,asset,price", ...week("X"), ...week("Y"), "2021-02-08,Z,1");
  const take = (...files: GivenFile[]) =>
    writing(desk.visitor, (scope) => takeFiles(scope, files, { source: "Coins" }));
  await expect(take(names)).rejects.toThrow("there are listed assets");
  expect((await take(names, prices)).saved).toMatchObject({ rows: 9, records: 3 });
});
