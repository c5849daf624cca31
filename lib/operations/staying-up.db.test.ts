import { describe, expect, it } from "vitest";
import { Market } from "../engine/market/market";
import { stockIndexOf, stocksOf } from "../engine/testing/equities";
import { methodologyText } from "../engine/testing/methodology";
import type { Day } from "../core/time/day";
import { reading, writing } from "../platform/context";
import type { Database } from "../platform/database/client";
import { loadIndexStates } from "../calculation/index-state";
import { loadIndices } from "../calculation/indices";
import { levelsOf } from "../publication/levels";
import { changesOf } from "../testing/changes";
import { liveOf } from "../testing/live";
import { discrepanciesIn } from "../testing/proof";
import { sandboxOf } from "../testing/sandbox";
import { importMarket } from "../testing/import-market";
import { catchUp } from "./installation";
import { workOutBackTest } from "../governance/methodology/impact/work-out";
import { proposeLaunch } from "../governance/methodology/propose-launch";
import { readOperations, retryNow } from "./monitoring/operations";
import { remind } from "./monitoring/remind";
import { readProposal } from "../governance/proposals/standing";
import { loadPositions } from "./real-time/positions";
import { recordMarket } from "../market/store/record-market";
import { readHeldIndices, dailyRun } from "./daily-run";

const indexOn = (ticker: string, assets: string[]) =>
  stockIndexOf({ universe: { assets }, schedule: { never: true } }, { ticker, returnType: "gross" });

/** The database itself refuses some rows, as it would one that is too large. Gives the way to stop that. */
async function refusing(db: Database, table: string, condition: string): Promise<() => Promise<unknown>> {
  await db.$executeRawUnsafe(`ALTER TABLE "${table}" ADD CONSTRAINT no_room CHECK (NOT (${condition})) NOT VALID`);
  return () => db.$executeRawUnsafe(`ALTER TABLE "${table}" DROP CONSTRAINT no_room`);
}

async function twoIndices() {
  const live = await liveOf([indexOn("ONE", ["A"]), indexOn("TWO", ["B"])], "2021-02-01T09:00Z");
  const { db, visitor } = live;
  const prices = (through: string, events: string[] = []) =>
    stocksOf({ A: { "2021-01-01": 100, "2021-02-10": 98 }, B: 50 }, { through, events });
  return {
    ...live,
    prices,
    load(time: string, market: Market) {
      live.setClock(`${time}Z`);
      return writing(visitor, (scope) => importMarket(scope, market, { source: "a test" }));
    },
    /** A's dividend of 10 February, under an id by which it can be revised. */
    payDividend: (amount: string) =>
      writing(visitor, async (scope) => {
        const events = [{ id: "d", date: "2021-02-10" as Day, asset: "A", event: "dividend", amount } as const];
        await recordMarket(scope, new Market(new Map(), { events }), { source: "a test" });
      }),
    routine: () => writing(visitor, dailyRun),
    last: async (ticker: string) => (await levelsOf(db, ticker)).at(-1),
    problem: async (ticker: string) => (await loadIndexStates(db)).get(ticker)!.problem,
  };
}

describe("an index whose data is refused on one day", () => {
  it.each(["its back-filled history", "its daily closes"])("publishes %s up to that day, and goes on", async (what) => {
    const { db, visitor, load, prices, payDividend, routine, last, problem, now } = await twoIndices();
    if (what === "its daily closes") await load("2021-02-05T09:00", prices("2021-02-04"));
    await payDividend("200");
    await load("2021-02-13T09:00", prices("2021-02-12"));
    expect([(await last("ONE"))!.date, (await last("TWO"))!.date]).toEqual(["2021-02-09", "2021-02-12"]);
    expect(await problem("ONE")).toMatch(/^ONE on 2021-02-10: /);
    expect([...(await loadPositions({ db, now: now() })).left]).toEqual([["ONE", await problem("ONE")]]);

    for (const turn of [routine, () => remind(visitor), routine, () => remind(visitor)]) await turn();
    expect(await db.ledgerEntry.count({ where: { type: "index.held" } })).toBe(1);
    const mail = await db.mail.findMany({ where: { recipient: "operator@example.com", subject: { contains: "ONE" } } });
    expect(mail.map(({ text }) => text)).toEqual([expect.stringContaining((await problem("ONE"))!)]);
    expect(await discrepanciesIn(db)).toEqual([]);

    await load("2021-02-14T09:00", prices("2021-02-13"));
    await payDividend("2");
    await routine();
    expect([await last("ONE"), await problem("ONE")]).toEqual([{ date: "2021-02-13", level: "100.00" }, undefined]);
    const adopted = await db.close.count({ where: { ticker: "ONE", adopted: true } });
    expect(adopted).toBe(await db.close.count({ where: { ticker: "TWO", adopted: true } }));
    expect(await discrepanciesIn(db)).toEqual([]);
  });
});

it("gives no real-time level to an index whose rebalance is past and undecided", async () => {
  const { move, pass, visitor } = await sandboxOf();
  const left = async () => [...(await loadPositions(await reading(visitor))).left.keys()];
  await move("2021-03-31");
  expect(await left()).toEqual([]);
  await move("2021-04-01");
  expect(await left()).toEqual(["MVDA", "MVDA5"]);
  await pass("MVDA-2021-03", "MVDA5-2021-03");
  expect(await left()).toEqual([]);
});

describe("an error of the database", () => {
  it.each(["its back-filled history", "its daily closes"])("in %s holds that index alone", async (what) => {
    const { db, visitor, load, prices, last, problem } = await twoIndices();
    if (what === "its daily closes") await load("2021-02-05T09:00", prices("2021-02-04"));
    const before = await last("ONE");
    const repair = await refusing(db, "Close", "ticker = 'ONE'");
    await load("2021-02-09T09:00", prices("2021-02-08"));
    await catchUp(visitor, []);
    expect([await last("ONE"), (await last("TWO"))!.date]).toEqual([before, "2021-02-08"]);
    expect(await problem("ONE")).toContain("no_room");

    await repair();
    await catchUp(visitor, []);
    expect([(await last("ONE"))!.date, await problem("ONE")]).toEqual(["2021-02-08", undefined]);
    expect(await discrepanciesIn(db)).toEqual([]);
  });

  it("in a step that is no one index's is listed among the jobs, and the closes go out", async () => {
    const box = await sandboxOf({ asOf: "2021-03-24" });
    const repair = await refusing(box.db, "ReviewCheck", "true");
    await box.move("2021-03-27");
    const problems = async () => (await readOperations(box.as("operator"))).jobs.flatMap((job) => job.problem ?? []);
    expect((await levelsOf(box.db, "MVDA")).at(-1)!.date).toBe("2021-03-26");
    expect(await problems()).toEqual([expect.stringContaining("no_room")]);
    await repair();
    await retryNow(box.as("operator"));
    expect([await problems(), await box.db.reviewCheck.count()]).toEqual([[], 2]);
  });

  it("in one index's review holds that index, and the other reviews open", async () => {
    const box = await sandboxOf({ asOf: "2021-03-24" });
    await refusing(box.db, "Proposal", "id = 'MVDA5-2021-03'");
    await box.move("2021-03-27");
    expect((await box.proposal("MVDA-2021-03")).status).toBe("draft");
    expect(await readHeldIndices(box.as("operator"))).toEqual([
      { ticker: "MVDA5", problem: expect.stringContaining("no_room") },
    ]);
  });
});

describe("a launch that is approved and cannot be carried out", () => {
  async function stuck() {
    const box = await sandboxOf();
    const id = await proposeLaunch(box.as("operator"), { source: methodologyText(), reason: "Clients ask for it." });
    await workOutBackTest(box.visitor, id);
    const repair = await refusing(box.db, "Change", "ticker = 'TEST'");
    await changesOf(box).sign(id);
    const isLaunched = async () => (await loadIndices(box.db)).some(({ ticker }) => ticker === "TEST");
    return { ...box, id, repair, isLaunched };
  }

  it("says why, stops neither a start nor a close, and can be withdrawn", async () => {
    const { db, id, as, act, move, visitor, proposal, isLaunched, notices } = await stuck();
    await catchUp(visitor, []);
    await move("2021-03-28", true);
    expect((await levelsOf(db, "MVDA")).at(-1)!.date).toBe("2021-03-27");
    expect([await isLaunched(), await notices("TEST")]).toEqual([false, []]);
    const { faults, actions } = await readProposal(as("operator"), id);
    expect([faults, actions]).toEqual([[expect.stringMatching(/cannot be carried out.*no_room/)], ["withdraw"]]);
    await remind(visitor);
    await remind(visitor);
    const mail = { recipient: { startsWith: "operator@" }, subject: { endsWith: `Cannot go on: ${id}` } };
    expect(await db.mail.count({ where: mail })).toBe(1);

    await act("operator", "withdraw", [id], "It cannot be stored.");
    expect((await proposal(id)).status).toBe("withdrawn");
    expect(await discrepanciesIn(db)).toEqual([]);
  });

  it("is carried out once the cause is gone", async () => {
    const { db, id, as, repair, proposal, isLaunched } = await stuck();
    await repair();
    await retryNow(as("operator"));
    expect([await proposal(id), await isLaunched()]).toMatchObject([{ status: "effective", failure: undefined }, true]);
    expect(await discrepanciesIn(db)).toEqual([]);
  });
});
