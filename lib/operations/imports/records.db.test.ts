import { describe, expect, it } from "vitest";
import { Market } from "../../engine/market/market";
import type { Day } from "../../core/time/day";
import { presentKnowledge } from "../../market/store/knowledge";
import { loadMarket } from "../../market/store/load-market";
import { reading, writing } from "../../platform/context";
import { openClose } from "../../publication/constituents";
import { loadIndex } from "../../calculation/indices";
import { importDesk, nextDay } from "../../testing/import-desk";
import { auditInstallation } from "../../assurance/audit/audit";
import { resolveCorrection } from "../../governance/corrections/resolve-correction";
import type { Resolution } from "../../governance/corrections/terms";
import { recordMarket } from "../../market/store/record-market";

const ID = "COR-0001";
const IN_DOLLARS = ["asset,currency", "A,USD"];

describe("a missing cell or column leaves the earlier value", () => {
  it("of an asset, from a file or a feed", async () => {
    const desk = await importDesk();
    const { assets } = await desk.known();
    const names = ["asset,name", "A,Alpha AG", "B,"];
    expect((await desk.preview(names, {}, "assets.csv")).contents?.tables[0]?.rows[0]).toMatchObject({
      currency: "EUR",
    });
    expect(await desk.take(names, {}, "assets.csv")).toMatchObject({ saved: { records: 1 }, correction: undefined });
    const fed = { asset: "B", name: "Beta Inc.", class: "equity", currency: "USD" } as const;
    await writing(desk.visitor, (scope) =>
      recordMarket(scope, new Market(new Map(), { assets: [fed] }), { source: "a feed" }),
    );
    expect((await desk.known()).assets).toEqual([
      { ...assets[0], name: "Alpha AG" },
      { ...assets[1], name: "Beta Inc." },
    ]);
    await desk.take(nextDay());
    expect(await desk.level("TEST", "2021-02-10")).toBe("100.00");
  });

  it("of a daily row, a fact and an event", async () => {
    const desk = await importDesk("crypto");
    await desk.take(["date,asset,price,supply", "2021-02-08,C,5,70", "2021-02-09,C,5,70"]);
    await desk.take(["date,asset,price", "2021-02-08,C,6", "2021-02-08,A,100"]);
    await desk.take(["date,asset,fact,value", "2021-02-08,C,excluded,true"]);
    await desk.take(["date,asset,fact,value", "2021-02-08,C,excluded,", "2021-02-09,C,excluded,"]);
    await desk.take(["date,asset,event,ratio,amount,other,checked", "2021-02-09,C,takeover,2,3,A,true"]);
    expect((await desk.take(["date,asset,event,ratio", "2021-02-09,C,takeover,2"])).id).toBeUndefined();

    const [day, known] = ["2021-02-08" as Day, await presentKnowledge(await reading(desk.visitor))];
    const market = await loadMarket(desk.db, { known, from: day, through: day, indices: [] });
    const rowOf = (asset: string) => [...market.series(asset).rows()].find((row) => row.day === day);
    expect([rowOf("C"), rowOf("A")]).toMatchObject([{ price: "6", supply: "70" }, { supply: "1000000" }]);
    expect(market.records.facts.map(({ value }) => value)).toEqual(["true", ""]);
    expect(market.records.events).toMatchObject([{ ratio: "2", amount: "3", other: "A", checked: true }]);
  });
});

describe("a constituent's changed currency", () => {
  const settle = async (desk: Awaited<ReturnType<typeof importDesk>>, resolution: Resolution) => {
    await resolveCorrection(desk.as("operator"), ID, { resolution, reason: "The listing was recorded wrongly." });
    await desk.signOff(ID);
  };

  it.each([
    ["changes past levels", "1.05", "102.44"],
    ["changes no past level", "1.1", "100.00"],
  ])("opens a correction, and holds the next close until it is restated, where it %s", async (_, firstRate, before) => {
    const desk = await importDesk("equity", firstRate);
    expect((await desk.take(IN_DOLLARS, {}, "assets.csv")).correction).toBe(ID);
    expect(await desk.take(nextDay())).toMatchObject({
      published: [],
      held: [{ ticker: "TEST", reason: expect.stringContaining("from EUR to USD"), link: `/console/proposals/${ID}` }],
    });
    const opened = await openClose(desk.db, await loadIndex(desk.db, "TEST"), "2021-02-09" as Day);
    expect([opened.level, opened.constituents.find(({ asset }) => asset === "A")?.currency]).toEqual([before, "EUR"]);
    await expect(settle(desk, "stand")).rejects.toThrow("the next close of TEST would jump");

    await settle(desk, "restate");
    await desk.take(nextDay());
    expect([await desk.level("TEST", "2021-02-09"), await desk.level("TEST", "2021-02-10")]).toEqual([
      "100.00",
      "100.00",
    ]);
    expect((await auditInstallation(desk.db)).parts.flatMap(({ findings }) => findings)).toEqual([]);
  });

  it("is put back by the earlier record, also from a source that has said it before", async () => {
    const desk = await importDesk();
    const inEuros = ["asset,name,currency", "A,Alpha AG,EUR"];
    await desk.take(inEuros, {}, "assets.csv");
    const wrong = { ...(await desk.known()).assets[0]!, currency: "USD" };
    await writing(desk.visitor, (scope) =>
      recordMarket(scope, new Market(new Map(), { assets: [wrong] }), { source: "another" }),
    );
    expect((await desk.take(nextDay())).published).toEqual([]);
    expect(await desk.take(inEuros, {}, "assets.csv")).toMatchObject({ correction: undefined, held: [] });
    expect([(await desk.proposal(ID)).status, await desk.level("TEST", "2021-02-10")]).toEqual(["withdrawn", "100.00"]);
  });
});

it("a changed class opens a correction where a review would have chosen otherwise", async () => {
  const desk = await importDesk("equity", "1.05");
  expect((await desk.take(["asset,class", "A,etp"], {}, "assets.csv")).correction).toBe(ID);
  await desk.take(nextDay());
  expect(await desk.level("TEST", "2021-02-10")).toBe("102.44");
});
