import { describe, expect, it } from "vitest";
import { calculate } from "../../engine/calculate";
import { stocksOf } from "../../engine/testing/equities";
import type { Extras, Timeline } from "../../engine/testing/market";
import { indexOf } from "../../engine/testing/methodology";
import type { Day } from "../../core/time/day";
import type { DataQuery } from "../../market/checks/data-query";
import { presentKnowledge } from "../../market/store/knowledge";
import { loadMarket, loadRecords } from "../../market/store/load-market";
import { writing } from "../../platform/context";
import { levelsOf } from "../../publication/levels";
import { setVisibility } from "../../publication/visibility";
import { deskOf } from "../../testing/overrides";
import { failuresOf, discrepanciesIn, withKey } from "../../testing/proof";
import { readCorrection } from "../../governance/corrections/read-corrections";
import { importMarket } from "../../testing/import-market";
import { dailyRun } from "../../operations/daily-run";
import { acceptExceptions } from "../../operations/decisions/accept-exceptions";
import { honourEarlierAcceptances } from "./contradictions";
import { raiseExceptions } from "../../market/exceptions/raise";
import { listExceptions } from "../../governance/exceptions/read-exceptions";

const [START, DAY] = ["2021-01-01", "2021-03-10" as Day];
const INDICES = [
  indexOf({ universe: { assets: ["ACME", "BOLT"] } }, { returnType: "gross" }),
  indexOf({ universe: { assets: ["BOLT"] } }, { ticker: "OTHER" }),
];
const marketWith = (ACME: Timeline, extras: Extras) =>
  stocksOf({ ACME, BOLT: 80 }, { through: "2021-04-02", ...extras });

/** TEST holds ACME and BOLT at 80 each, and OTHER only BOLT. */
async function deskWith(acme: Timeline, extras: Extras, { asOf = "2021-03-08", to = "2021-03-13" } = {}) {
  const desk = await deskOf({ market: marketWith(acme, extras), asOf, indices: INDICES });
  await desk.move(to, false);
  const exceptions = () => listExceptions(desk.as("auditor"));
  return {
    ...desk,
    exceptions,
    holding: async () => (await exceptions()).filter(({ holds }) => holds.length > 0),
    last: async (ticker = "TEST") => Object.values((await levelsOf(desk.db, ticker)).at(-1)!).join(" "),
    accept: (id: string) => acceptExceptions(desk.as("operator"), { ids: [id], reason: "The issuer confirms it." }),
    events: async () =>
      (
        await loadRecords(
          desk.db,
          await presentKnowledge({ ...desk.visitor, now: await desk.visitor.clock(desk.db) }),
          ["events"],
        )
      ).records.events,
    send: (prices: Record<string, Timeline>, more: Extras = {}) =>
      writing(desk.visitor, (scope) =>
        importMarket(scope, stocksOf(prices, { through: "2021-03-12", ...more }), { source: "a test" }),
      ),
  };
}

const SPECIAL = { events: [`${DAY},ACME,special_dividend,,40`] };

describe("a contradiction at a daily close", () => {
  it("holds that index from its day, tells operations once, and passes by a decision that is an input", async () => {
    const desk = await withKey(await deskWith(80, SPECIAL));
    const { db, visitor, last, holding, accept, events, send } = desk;
    expect([await last(), await last("OTHER")]).toEqual(["2021-03-09 100.00", "2021-03-12 100.00"]);
    const [exception] = await holding();
    expect(exception).toMatchObject({ check: "unfollowed-terms", asset: "ACME", day: DAY, holds: ["TEST"] });
    const mails = await db.mail.findMany();
    expect(mails[0]!.text).toMatch(/implies a fall of 50%[^]*The close of 2021-03-10 is held for TEST/);
    await send({ ZINC: { [DAY]: 5 } });
    expect([await holding(), await db.mail.count()]).toMatchObject([[{ id: exception!.id }], mails.length]);

    await accept(exception!.id);
    expect([await last(), await holding(), await events()]).toMatchObject([
      "2021-03-12 150.00",
      [],
      [{ checked: true }],
    ]);
    await send({}, SPECIAL);
    expect(await events()).toMatchObject([{ checked: true }]);
    await writing(visitor, (scope) => setVisibility(scope, "TEST", "public"));
    const file = await desk.closeFile("TEST", DAY);
    expect([file.inputs.events, failuresOf(file), await discrepanciesIn(db)]).toMatchObject([
      [{ checked: true }],
      {},
      [],
    ]);
  });

  it("clears when the prices are corrected", async () => {
    const { last, exceptions, send } = await deskWith(80, SPECIAL);
    await send({ ACME: { [DAY]: 40 } });
    expect([await last(), await exceptions()]).toMatchObject(["2021-03-12 100.00", [{ status: "cleared" }]]);
  });

  it("passes where a vendor's adjustment is accepted as no dividend", async () => {
    const { last, holding, accept } = await deskWith(80, { facts: [`${DAY},ACME,adj_close_factor,0.98`] });
    const [exception] = await holding();
    expect([exception!.check, await last()]).toEqual(["unlisted-event", "2021-03-09 100.00"]);
    await accept(exception!.id);
    expect(await last()).toBe("2021-03-12 100.00");
  });
});

it("a supply that does not show a split is raised with the review, and holds the close of its rebalance", async () => {
  const acme = { [START]: 80, "2021-03-02": 20 };
  const desk = await deskWith(acme, { events: ["2021-03-02,ACME,split,4"] }, { to: "2021-03-27" });
  const raised = async () => (await desk.exceptions()).filter(({ check }) => check === "split-not-in-supply");
  expect([await desk.last(), await raised()]).toMatchObject(["2021-03-26 100.00", [{ day: "2021-03-25", holds: [] }]]);
  await desk.pass("TEST-2021-03", "OTHER-2021-03");
  await desk.move("2021-04-02");
  expect([await desk.last(), await raised()]).toMatchObject(["2021-03-30 100.00", [{ holds: ["TEST"] }]]);
  await desk.accept((await raised())[0]!.id);
  expect([await desk.last(), await discrepanciesIn(desk.db)]).toEqual(["2021-04-01 100.00", []]);
});

it("a contradiction in a back-filled history is put before people too", async () => {
  const desk = await deskWith(80, SPECIAL, { asOf: "2021-03-15", to: "2021-03-16" });
  expect(await desk.last()).toBe("2021-03-09 100.00");
  await desk.accept((await desk.holding())[0]!.id);
  expect([await desk.last(), await discrepanciesIn(desk.db)]).toEqual(["2021-03-15 150.00", []]);
});

it("one that comes after its close stops the correction, until it is accepted", async () => {
  const { as, proposal, send, exceptions, accept } = await deskWith(80, {});
  await send({}, SPECIAL);
  const read = async () => (await readCorrection(as("operator"), await proposal("COR-0001"))).differences[0]!;
  expect((await read()).stops!.standing).toContain("implies a fall of 50%");
  await accept((await exceptions()).find(({ check }) => check === "unfollowed-terms")!.id);
  expect((await read()).standing[0]).toEqual({ day: DAY, old: "100.00", new: "150.00" });
});

it("an acceptance under the first release still counts", async () => {
  const { visitor, last, exceptions } = await deskWith(80, { events: [`${DAY},ACME,split,2`] });
  const query: DataQuery = {
    check: "unfollowed-split",
    asset: "ACME",
    day: DAY,
    seen: "2 80",
    text: "Its price has not followed.",
    remedies: [{ kind: "event", event: "split", date: DAY }],
  };
  await writing(visitor, async (scope) => {
    await raiseExceptions(scope, [{ query, ticker: "TEST" }], (await presentKnowledge(scope)).batch);
    await scope.db.finding.update({ where: { id: "FI-0002" }, data: { status: "accepted" } });
    await honourEarlierAcceptances(scope);
    await dailyRun(scope);
  });
  expect(await last()).toBe("2021-03-12 150.00");
  expect(await exceptions()).toContainEqual(
    expect.objectContaining({ id: "FI-0002", title: "Split not in the price: ACME" }),
  );
});

it("the store's window holds the rows from before it that the checks read", async () => {
  // The second dividend has its fall. Only the price of the first, five days before, shows that they are one.
  const events = ["2021-03-05,ACME,dividend,,1", `${DAY},ACME,dividend,,1`];
  const { db, visitor } = await deskWith({ [START]: 80, "2021-03-05": 81, "2021-03-08": 80, [DAY]: 79 }, { events });
  const known = { at: await visitor.clock(db), batch: await db.batch.count() };
  const market = await loadMarket(db, { known, indices: INDICES, from: "2021-03-09" as Day, through: DAY });
  const { state } = await db.indexCursor.findUniqueOrThrow({ where: { ticker: "TEST" } });
  const resumed = { indices: [INDICES[0]!], market, resume: new Map([["TEST", state as never]]), through: DAY };
  expect(() => calculate(resumed)).toThrow("The dividend of ACME on 2021-03-05 (amount 1) looks the same");
  expect(market.series("ACME").last("price", "2021-03-04" as Day)?.day).toBe("2021-03-04");
});
