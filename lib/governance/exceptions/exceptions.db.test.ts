import { describe, expect, it } from "vitest";
import { Market } from "../../engine/market/market";
import { marketOf, sized, type Extras, type Timeline } from "../../engine/testing/market";
import type { Day } from "../../core/time/day";
import { writing } from "../../platform/context";
import { levelsOf } from "../../publication/levels";
import { deskOf } from "../../testing/overrides";
import { indicesNamed, smallMarket } from "../../testing/sandbox";
import type { ActionInput } from "../corporate-actions/entry";
import { proposeCorporateAction } from "../corporate-actions/propose";
import { importMarket } from "../../testing/import-market";
import { dailyRun } from "../../operations/daily-run";
import { acceptExceptions } from "../../operations/decisions/accept-exceptions";
import { heldByExceptions } from "../../market/exceptions/holds";
import { listExceptions, readException } from "./read-exceptions";

const DAY = "2021-03-10" as Day;

/** Two indices of one coin each, both at 10.00, with the clock past the close of `DAY` and of the day after. */
async function deskWith(BTC: Timeline, extras: Extras = {}, { approving = false } = {}) {
  const market = marketOf({ BTC, ETH: 50 }, { through: "2021-03-15", ...extras });
  const desk = await deskOf({ market, asOf: "2021-03-08", indices: indicesNamed("MVBTC", "MVETH") });
  await desk.move("2021-03-12", approving);
  return {
    ...desk,
    last: async (ticker = "MVBTC") => Object.values((await levelsOf(desk.db, ticker)).at(-1)!).join(" "),
    exceptions: () => listExceptions(desk.as("auditor")),
    offered: async (id: string) => (await readException(desk.as("operator"), id)).offers[0]!.fields,
    send: (given: Timeline, more: Extras = {}) =>
      writing(desk.visitor, (scope) =>
        importMarket(scope, marketOf({ BTC: given }, { through: DAY, ...more }), { source: "a test" }),
      ),
  };
}

const SPIKE = { "2021-01-01": 90, [DAY]: 400, "2021-03-11": 99 };

describe("a serious data exception", () => {
  it("holds its own index alone, alerts operations once, and clears when corrected data arrives", async () => {
    const { db, visitor, last, exceptions, send } = await deskWith(SPIKE);
    expect([await last(), await last("MVETH")]).toEqual(["2021-03-09 10.00", expect.stringContaining("2021-03-11")]);
    expect([...(await heldByExceptions(db))]).toMatchObject([["MVBTC", [{ id: "FI-0001", check: "price-jump" }]]]);

    const entries = await db.ledgerEntry.count();
    await writing(visitor, dailyRun);
    expect(await db.ledgerEntry.count()).toBe(entries);
    expect(await db.mail.findMany({ orderBy: { id: "asc" } })).toMatchObject(
      ["operator", "second-supervisor", "supervisor"].map((name) => ({
        recipient: expect.stringContaining(name),
        text: expect.stringContaining("The close of 2021-03-10 is held for MVBTC"),
      })),
    );

    await send({ [DAY]: 500 });
    expect((await exceptions()).map(({ status }) => status)).toEqual(["open", "cleared"]);
    await send({ [DAY]: 95 });
    expect(await exceptions()).toMatchObject([{ status: "cleared", settledBy: "a test" }, { status: "cleared" }]);
    expect(await last()).toBe("2021-03-11 11.00");
  });

  it("is accepted with a reason, once, and the closes catch up as far as the next", async () => {
    const { as, last, level } = await deskWith(SPIKE);
    const accept = (id: string, reason = "It traded there.") => acceptExceptions(as("operator"), { ids: [id], reason });
    await expect(accept("FI-0001", " ")).rejects.toThrow("Say why");
    await accept("FI-0001");
    expect(await last()).toBe("2021-03-10 44.44");
    await expect(accept("FI-0001")).rejects.toThrow("FI-0001 is already accepted.");
    await accept("FI-0002");
    expect(await level("MVBTC", "2021-03-11")).toBe("11.00");
    expect((await readException(as("auditor"), "FI-0001")).timeline.at(-1)).toMatchObject({
      actor: { role: "operator" },
      comment: "It traded there.",
    });
  });

  it("becomes an override, and holds until that is approved", async () => {
    const { propose, signOff, offered, exceptions, last, level } = await deskWith(SPIKE);
    const fields = await offered("FI-0001");
    const id = await propose({ ...fields, subject: "price", scope: fields.scope!.split(",") });
    expect(await last()).toBe("2021-03-09 10.00");
    await signOff(id);
    expect(await exceptions()).toMatchObject([{ status: "overridden", settledBy: id, holds: [] }]);
    expect([await level("MVBTC", DAY), await last()]).toEqual(["10.00", "2021-03-11 11.00"]);
  });

  it("is accepted by a sample account when the sandbox's clock moves with routine approvals", async () => {
    const { db, last } = await deskWith(SPIKE, {}, { approving: true });
    expect(await last()).toBe("2021-03-11 11.00");
    expect(await db.ledgerEntry.findMany({ where: { type: "finding.accepted" } })).toMatchObject([
      { actor: { name: "Sample operator" } },
      { actor: { name: "Sample operator" } },
    ]);
  });

  it("is raised where an index's only asset stops with most of the market, as when a source is changed", async () => {
    const old = marketOf({ BTC: 90, ...sized("A", Array(60).fill(1)) }, { through: "2021-03-09" });
    const lasting = marketOf(sized("B", Array(50).fill(1)), { through: "2021-03-12" });
    const market = new Market(
      new Map([old, lasting].flatMap((one) => one.assetIds.map((id) => [id, one.series(id)] as const))),
    );
    const { as, move, level } = await deskOf({ market, asOf: "2021-03-09", indices: indicesNamed("MVBTC") });
    await move("2021-03-12");
    expect(await listExceptions(as("auditor"))).toMatchObject([{ check: "missing-price", day: DAY, holds: ["MVBTC"] }]);
    await acceptExceptions(as("operator"), { ids: ["FI-0001"], reason: "The new source does not list it." });
    expect(await level("MVBTC", "2021-03-11")).toBe("10.00");
  });

  it("is never raised on back-filled history", async () => {
    const { db, level } = await deskOf({ market: marketOf({ BTC: SPIKE }), indices: indicesNamed("MVBTC") });
    expect([await level("MVBTC", DAY), await db.finding.count()]).toEqual(["44.44", 0]);
  });
});

describe("case 9: a split of 3 for 1", () => {
  const THIRD = { "2021-01-01": 90, [DAY]: 30 };

  it("that never arrives is flagged before the close, is entered late, and is refused a second time", async () => {
    const { as, last, exceptions, offered, pass, proposal, send } = await deskWith(THIRD);
    expect([await last(), await exceptions()]).toMatchObject(["2021-03-09 10.00", [{ check: "likely-split" }]]);
    const split = (await offered("FI-0001")) as ActionInput;
    const id = await proposeCorporateAction(as("operator"), split);
    await expect(proposeCorporateAction(as("operator"), split)).rejects.toThrow(`already proposed, as ${id}`);
    await pass(id);
    expect([await last(), (await proposal(id)).status]).toEqual(["2021-03-11 10.00", "effective"]);
    expect(await exceptions()).toMatchObject([
      { check: "supply-jump", holds: [], text: expect.stringContaining("does not fit the split") },
      { status: "cleared", settledBy: id },
    ]);

    await expect(proposeCorporateAction(as("operator"), split)).rejects.toThrow("already on record");
    expect(await send({ [DAY]: 30 }, { events: [`${DAY},BTC,split,3`] })).toMatchObject({
      drafts: [],
      correction: undefined,
    });
    expect(await last()).toBe("2021-03-11 10.00");
  });

  it("that arrives under two dates is applied once", async () => {
    const events = [`${DAY},BTC,split,3`, "2021-03-11,BTC,split,3"];
    const { apply, last, exceptions, offered } = await deskWith(
      { ...THIRD, [DAY]: { price: 30, supply: 3e6 } },
      { events },
    );
    expect([await last(), await exceptions()]).toMatchObject(["2021-03-10 10.00", [{ check: "duplicate-event" }]]);
    await apply({ ...(await offered("FI-0001")), subject: "event", scope: ["MVBTC"] });
    expect(await last()).toBe("2021-03-11 10.00");
  });
});

describe("case 13: a million units at 0.000001 become one at 1", () => {
  const coin = { "2021-01-01": { price: "0.000001", supply: 1e12 }, [DAY]: { price: 1, supply: 1e6 } };

  it("leaves the level alone with the event", async () => {
    const { last, exceptions } = await deskWith(coin, { events: [`${DAY},BTC,split,0.000001`] });
    expect([await last(), await exceptions()]).toEqual(["2021-03-11 10.00", []]);
  });

  it("is flagged before the close without it", async () => {
    const { last, offered } = await deskWith(coin);
    expect([await last(), await offered("FI-0001")]).toMatchObject(["2021-03-09 10.00", { ratio: "0.000001" }]);
  });
});

it("shows a review a blank supply (case 14) and one that jumped (case 15), each once, and holds nothing", async () => {
  const market = smallMarket(
    {},
    {
      RISER: { "2021-01-01": { price: 2000, volume: 2e8 }, "2021-03-25": { supply: null } },
      B: { "2021-01-01": { price: 800, volume: 8e7 }, "2021-03-15": { supply: 1_400_000 } },
    },
  );
  const { as, move, level, apply } = await deskOf({ market, asOf: "2021-03-14" });
  await move("2021-03-26");
  const found = () => listExceptions(as("supervisor"), { review: "MVDA5-2021-03" });
  const both = { tickers: ["MVDA", "MVDA5"], reviews: ["MVDA-2021-03", "MVDA5-2021-03"], serious: false };
  expect(await found()).toMatchObject([
    { ...both, check: "missing-supply", asset: "RISER", day: "2021-03-25" },
    { ...both, check: "supply-jump", asset: "B", day: "2021-03-15" },
  ]);
  expect(await level("MVDA5", "2021-03-25")).toBe(await level("MVDA5", "2021-03-14"));

  const { fields } = (await readException(as("operator"), "FI-0001")).offers[0]!;
  expect(fields).toMatchObject({ asset: "B", from: "2021-03-15", through: "2021-03-25" });
  await apply({ ...fields, subject: "supply", scope: both.tickers });
  expect((await found()).map(({ status }) => status)).toEqual(["open", "overridden"]);
});

it("lets no review be approved on a supply in the wrong unit, until that is settled", async () => {
  const market = smallMarket({}, { B: { "2021-01-01": { price: 800, volume: 8e7 }, "2021-03-20": { supply: 1e9 } } });
  const { as, move, pass, proposal } = await deskOf({ market, asOf: "2021-03-14", indices: indicesNamed("MVDA") });
  await move("2021-03-26");
  await expect(pass("MVDA-2021-03")).rejects.toThrow("FI-0001 must be settled first. The supply of B rose 1,000-fold");
  await acceptExceptions(as("operator"), { ids: ["FI-0001"], reason: "The coins were unlocked." });
  await pass("MVDA-2021-03");
  expect((await proposal("MVDA-2021-03")).status).toBe("approved");
});
