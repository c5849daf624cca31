import { describe, expect, it } from "vitest";
import type { Day } from "../../core/time/day";
import { saveOverride } from "../../market/store/overrides";
import { reading, writing } from "../../platform/context";
import { toJson } from "../../platform/database/client";
import { hashOf } from "../../platform/hash";
import { record } from "../../ledger/chain";
import { levelsOf } from "../../publication/levels";
import { upcomingFor } from "../../publication/notices";
import { deskOf } from "../../testing/overrides";
import { indicesNamed, smallMarket } from "../../testing/sandbox";
import { auditInstallation } from "../../assurance/audit/audit";
import { proposeCorporateAction } from "../corporate-actions/propose";
import { readPack } from "../../assurance/meeting-pack/read-pack";
import { reportCloses } from "../../operations/monitoring/closes";
import { remind } from "../../operations/monitoring/remind";
import { contentOf } from "../proposals/store";
import { logAsCsv } from "./export-log";
import { readLog } from "./log";
import { answerOversight, overseeOverride } from "./oversee";
import { proposeRevocation } from "./propose-revocation";
import { overrideOf } from "./entry";
import type { OverrideContent } from "./content";

// BTC stands at 900 until it rises to 903 on the 13th, and to 990 on the 16th.
const BTC = { "2021-01-01": { price: 900, volume: 90_000_000 }, "2021-03-13": 903, "2021-03-16": 990 };
const freeze = {
  subject: "price" as const,
  asset: "BTC",
  value: "900",
  from: "2021-03-11",
  through: "2021-03-22",
  scope: ["MVBTC"],
};

async function desk(asOf = "2021-03-10") {
  const box = await deskOf({ asOf, market: smallMarket({}, { BTC }), indices: indicesNamed("MVDA", "MVDA5", "MVBTC") });
  return {
    ...box,
    last: async (ticker: string) => (await levelsOf(box.db, ticker)).at(-1)!,
    report: async (ticker: string) =>
      (await reportCloses(await reading(box.visitor))).find((one) => one.ticker === ticker)!,
    revoke: async (id: string) => box.signOff(await proposeRevocation(box.as("operator"), id, "No longer needed.")),
  };
}

describe("an override of days to come", () => {
  it("is never routine, holds the close that it outgrows, and goes on with the missing signature", async () => {
    const box = await desk();
    const id = await box.propose(freeze);
    expect(await box.view(id)).toMatchObject({
      class: "significant",
      why: expect.stringContaining("cannot be known yet"),
    });
    await box.signOff(id);
    const frozen = (await box.last("MVBTC")).level;
    await box.move("2021-03-19");
    expect([await box.last("MVBTC"), (await box.last("MVDA")).date]).toEqual([
      { date: "2021-03-15", level: frozen },
      "2021-03-18",
    ]);
    expect(await box.report("MVBTC")).toMatchObject({
      status: "held",
      about: { kind: "proposal", id: "RT-0001" },
      reason: expect.stringMatching(
        /from 2021-03-16 wait for OV-0001.*now material.*909\.\d\d basis points.*or revoke/,
      ),
    });

    expect((await box.proposal("RT-0001")).approvers).toEqual(["oversight"]);
    await box.act("operator", "submit", ["RT-0001"]);
    expect((await box.last("MVBTC")).date).toBe("2021-03-15");
    await box.act("oversight", "approve", ["RT-0001"]);
    expect(await box.last("MVBTC")).toEqual({ date: "2021-03-18", level: frozen });
    expect((await readLog(box.as("auditor")))[0]).toMatchObject({
      class: "material",
      approvers: ["Sample supervisor", "Sample oversight"],
    });
    expect((await auditInstallation(box.db)).findings).toEqual([]);
  });

  it("is revoked from the close that it holds, also where another index has gone further", async () => {
    // BTC is under a quarter of MVDA, which therefore stays below 50 basis points.
    const mild = await deskOf({
      asOf: "2021-03-10",
      market: smallMarket({}, { BTC: { ...BTC, "2021-03-16": 915 } }),
      indices: indicesNamed("MVDA", "MVBTC"),
    });
    const both = await mild.apply({ ...freeze, scope: ["MVBTC", "MVDA"], through: "2021-03-17" });
    await mild.move("2021-03-19");
    const published = await levelsOf(mild.db, "MVDA");
    expect([published.at(-1)!.date, await mild.level("MVBTC", "2021-03-16")]).toEqual(["2021-03-18", undefined]);
    await mild.signOff(await proposeRevocation(mild.as("operator"), both, "The market has moved."));
    expect([await mild.level("MVBTC", "2021-03-15"), await mild.level("MVBTC", "2021-03-16")]).toEqual([
      "10.00",
      "10.17",
    ]);
    expect(await levelsOf(mild.db, "MVDA")).toEqual(published);
    expect((await mild.proposal("RT-0001")).status).toBe("withdrawn");
    expect(await mild.db.proposal.count({ where: { kind: "correction" } })).toBe(0);
    expect((await auditInstallation(mild.db)).findings).toEqual([]);
  });

  it("does not hide behind its twin", async () => {
    const box = await desk();
    await box.apply(freeze);
    await box.apply(freeze);
    await box.move("2021-03-19");
    expect((await box.last("MVBTC")).date).toBe("2021-03-15");
    await box.revoke("OV-0001");
    expect(await box.report("MVBTC")).toMatchObject({ status: "held", about: { id: "RT-0002" } });
  });

  it("that an earlier release applied as routine holds the first close that it moves", async () => {
    const box = await desk();
    const id = await box.propose(freeze);
    const content = { ...(await contentOf<OverrideContent>(box.db, await box.proposal(id))), class: "routine" };
    await writing(box.as("operator"), async (scope) => {
      const [hash, { db, now, actor }] = [hashOf(content), scope];
      const revision = { hash, content: toJson(content), explanation: {}, knownAt: new Date(now), batch: 1 };
      const data = { hash, status: "effective", approvers: [], submission: toJson({ by: actor, at: now }) };
      await db.proposal.update({ where: { id }, data: { ...data, revisions: { create: revision } } });
      await record(scope, "proposal.submitted", id, { hash, comment: "" });
      await saveOverride(scope, { override: overrideOf(id, content.entry), tickers: ["MVBTC"] }, content.entry.from);
    });
    await box.move("2021-03-15");
    expect((await box.last("MVBTC")).date).toBe("2021-03-12");
    expect((await box.proposal(await proposeRevocation(box.as("operator"), id, "Stale."))).approvers).toEqual([
      "supervisor",
    ]);
    await box.pass("RT-0001");
    await box.move("2021-03-19");
    expect((await box.last("MVBTC")).date).toBe("2021-03-15");
    expect((await box.proposal("RT-0002")).approvers).toEqual(["oversight"]);
  });

  it("holds the rebalance, once the review's data shows that it turns over more than was signed for", async () => {
    const B = { "2021-01-01": { price: 800, volume: 80_000_000 }, "2021-03-20": { supply: 1_600_000 } };
    const box = await deskOf({ asOf: "2021-03-10", market: smallMarket({}, { B }) });
    const id = await box.apply({
      subject: "supply",
      asset: "B",
      value: "1000000",
      from: "2021-03-25",
      scope: ["MVDA"],
    });
    expect((await box.view(id)).class).toBe("significant");
    await box.move("2021-03-28", true);
    expect((await box.proposal("RT-0001")).approvers).toEqual(["oversight"]);
    await box.move("2021-04-02", true);
    expect(await box.level("MVDA", "2021-03-31")).toBeUndefined();
    await box.signOff("RT-0001");
    expect(await box.level("MVDA", "2021-04-01")).toBeDefined();
  });
});

describe("the last notice of an event", () => {
  it("gives each index the terms that it calculates with, through overrides and revocations in any order", async () => {
    const box = await desk();
    const split = { event: "split", asset: "B" } as const;
    await box.pass(
      await proposeCorporateAction(box.as("operator"), {
        ...split,
        ratio: "1.1",
        date: "2021-03-18",
        reason: "Announced.",
      }),
    );
    const amend = (more: object) => box.apply({ subject: "event", ...split, from: "2021-03-18", ...more });
    const told = () =>
      Promise.all(
        ["MVDA", "MVDA5"].map(async (ticker) =>
          (await upcomingFor(box.db, ticker, "2021-03-09" as Day))
            .map((one) => one.kind === "event" && one.event.ratio)
            .join(),
        ),
      );

    const off = await amend({});
    expect(await told()).toEqual(["", ""]);
    await box.revoke(off);
    expect(await told()).toEqual(["1.1", "1.1"]);
    expect((await box.notices())[0]!.title).toBe("Restored: Split of B");
    const [both, one] = [await amend({ ratio: "1.2" }), await amend({ scope: ["MVDA5"] })];
    expect(await told()).toEqual(["1.2", ""]);
    await box.revoke(both);
    expect(await told()).toEqual(["1.1", ""]);
    await box.revoke(one);
    expect(await told()).toEqual(["1.1", "1.1"]);
  });

  it("is that of the deletion that still holds, when its twin is revoked", async () => {
    const box = await desk();
    const hack = {
      subject: "delete",
      asset: "D",
      from: "2021-03-18",
      through: "2021-06-30",
      category: "hack",
    } as const;
    const [first, second] = [await box.apply(hack), await box.apply(hack)];
    await box.revoke(second);
    expect((await box.notices())[0]).toMatchObject({ reference: first, title: "Deletion of D", isWithdrawn: false });
  });
});

describe("an override that oversight questions", () => {
  it("reaches operations, and stays in the packs until they answer", async () => {
    const box = await desk();
    const id = await box.apply({ subject: "supply", asset: "B", value: "1000001", from: "2021-03-05" });
    const answer = (who: string) => answerOversight(box.as(who), id, { comment: "The chain itself." });
    await expect(answer("operator")).rejects.toThrow("no question or objection");
    await overseeOverride(box.as("oversight"), id, { verdict: "questioned", comment: "Which sources?" });
    const ids = async (verdict: string) => (await readLog(box.as("auditor"), { verdict })).map((one) => one.id);
    const mailed = async (subject: string) => {
      await remind(box.visitor);
      return (await box.db.mail.findMany({ where: { subject: { contains: subject } } }))
        .map(({ recipient }) => recipient.split("@")[0])
        .sort();
    };
    const inPack = async () =>
      (await readPack(box.as("oversight"), { from: "2021-04-01", through: "2021-04-02" })).sections.find(
        ({ title }) => title === "Discretion",
      )!.items;
    expect([await ids("unanswered"), await ids("awaited")]).toEqual([[id], []]);
    expect(await mailed(`Oversight awaits an answer: ${id}`)).toEqual(["operator", "second-supervisor", "supervisor"]);

    await box.move("2021-04-03", true);
    expect(await inPack()).toMatchObject([
      { id, status: "Applied", lines: expect.arrayContaining(["Oversight: Questioned, and not yet answered"]) },
    ]);
    expect(logAsCsv(await readLog(box.as("auditor")))).toContain(",Applied,");
    await answer("operator");
    expect([await ids("unanswered"), await ids("awaited")]).toEqual([[], [id]]);
    expect(await mailed(`Answered: ${id}`)).toEqual(["oversight"]);
  });
});
