import readWorkbook from "read-excel-file/node";
import { describe, expect, it } from "vitest";
import { Decimal } from "../../core/numbers/decimal";
import { marketOf } from "../../engine/testing/market";
import { parseMethodology } from "../../methodology/parse";
import { deskOf } from "../../testing/overrides";
import { indicesNamed, smallMarket } from "../../testing/sandbox";
import { proposeCorporateAction } from "../corporate-actions/propose";
import { readReview } from "../reviews/read-review";
import { prepareCounterfactuals, readCounterfactual } from "./counterfactual";
import { logAsCsv, logAsWorkbook } from "./export-log";
import { readLog } from "./log";
import { overseeOverride } from "./oversee";
import { attachEvidence, raiseClass } from "./propose-override";
import { readEvidence } from "./read-override";
import { proposeRevocation } from "./propose-revocation";
import { readTrends } from "./trends";

const [PARENT, CHILD] = ["MVDA-2021-03", "MVDA5-2021-03"];
const supply = (value: string) => ({
  subject: "supply" as const,
  asset: "BTC",
  value,
  from: "2021-03-25",
  scope: ["MVDA5"],
});
const hack = { subject: "delete", asset: "D", from: "2021-03-18", through: "2021-06-30", category: "hack" } as const;
const midMonth = { asOf: "2021-03-10" };

describe("an override", () => {
  it.each([
    ["1001000", "routine", []],
    ["1100000", "significant", ["supervisor"]],
    ["2000000", "material", ["supervisor", "oversight"]],
  ])("of a supply to %s is %s, and needs %j", async (value, name, approvers) => {
    const desk = await deskOf();
    const id = await desk.propose(supply(value));
    expect(await desk.view(id)).toMatchObject({ class: name, original: "1,000,000", otherHolders: ["MVDA"] });
    expect((await desk.proposal(id)).approvers).toEqual(approvers);
    const quantity = async () =>
      (await readReview(desk.as("operator"), await desk.proposal(CHILD))).outcome.components.find(
        ({ asset }) => asset === "BTC",
      )!.quantity;
    expect(await quantity()).toBe("1000000");
    await desk.signOff(id);
    expect(await quantity()).toBe(value);
  });

  it("lapses the approval of the review that it changes and of no other, and shows in the counterfactual", async () => {
    const desk = await deskOf();
    await desk.pass(PARENT, CHILD);
    const id = await desk.apply(supply("2000000"));
    expect([(await desk.proposal(PARENT)).status, (await desk.proposal(CHILD)).status]).toEqual(["approved", "draft"]);
    await desk.move("2021-04-05", true);

    const plain = await deskOf({ asOf: "2021-04-05" });
    const { published, otherwise } = await readCounterfactual(desk.as("oversight"), "MVDA5", id);
    expect(otherwise.at(-1)!.level).toBe(await plain.level("MVDA5", "2021-04-04"));
    expect(published.at(-1)!.level).not.toBe(otherwise.at(-1)!.level);
    expect(otherwise).toHaveLength(published.length);
    expect(await desk.db.proposal.count({ where: { kind: "correction" } })).toBe(0);
    expect((await readLog(desk.as("auditor")))[0]!.status).toBe("ended");
  });

  it("shows its effect on an index that is built on the one in scope", async () => {
    const desk = await deskOf();
    const { effects } = await desk.view(
      await desk.propose({ subject: "force-out", asset: "RISER", from: "2021-03-25", scope: ["MVDA"] }),
    );
    expect(
      effects.map(({ ticker, isDependent, review }) => [ticker, isDependent, review!.added, review!.removed]),
    ).toEqual([
      ["MVDA", false, [], ["RISER"]],
      ["MVDA5", true, ["E"], ["RISER"]],
    ]);
  });

  it("is tried on the latest closes where its review's data is not in", async () => {
    const desk = await deskOf(midMonth);
    const { effects } = await desk.view(
      await desk.propose({ subject: "weight", asset: "B", value: "10", from: "2021-03-25", scope: ["MVDA5"] }),
    );
    expect(effects[0]!.review).toMatchObject({ stage: "trial", dataDate: "2021-03-09" });
    expect(effects[0]!.review!.weights[0]).toMatchObject({ asset: "B", with: "0.1" });
  });

  it("deletes a hacked asset, tells clients, and moves the level only by the exit price", async () => {
    const desk = await deskOf(midMonth);
    const id = await desk.propose({ ...hack, value: "300", scope: ["MVDA5"] });
    const [effect] = (await desk.view(id)).effects;
    // D is 600 of 3,500, and leaves at half its price.
    expect(new Decimal(effect!.level!.basisPoints).toFixed(0)).toBe("-857");
    expect(effect!.holdings).toMatchObject({ added: ["F"], removed: ["D"] });
    await desk.signOff(id);
    expect((await desk.notices()).map(({ title, tickers }) => [title, tickers])).toEqual([
      ["Deletion of D", ["MVDA5"]],
    ]);
    await desk.move("2021-04-02", true);
    expect(await desk.level("MVDA5", "2021-03-18")).toBe("914.29");
    expect(await desk.held("MVDA5", "2021-04-01")).not.toContain("D");
    expect(await desk.held("MVDA", "2021-04-01")).toContain("D");
  });

  it("moves an open review, which then waits for its new data date", async () => {
    const desk = await deskOf();
    const move = { subject: "move", month: "2021-03", announcement: "2021-03-29", rebalance: "2021-04-02" } as const;
    await expect(desk.propose({ ...move, scope: ["MVDA"] })).rejects.toThrow("both must move");
    await desk.apply(move);
    await expect(desk.act("operator", "submit", [PARENT])).rejects.toThrow("those closes are not in yet");
    await desk.move("2021-04-04", true);
    expect((await readReview(desk.as("operator"), await desk.proposal(CHILD))).outcome.dates.dataDate).toBe(
      "2021-03-28",
    );
    expect(await desk.held("MVDA5", "2021-04-01")).not.toContain("RISER");
    expect(await desk.held("MVDA5", "2021-04-02")).toContain("RISER");
    expect(await desk.db.proposal.count({ where: { kind: "correction" } })).toBe(0);
  });

  it("has its class raised, never lowered, and signs its evidence", async () => {
    const desk = await deskOf();
    const id = await desk.propose(supply("1100000"));
    await desk.act("operator", "submit", [id]);
    await expect(raiseClass(desk.as("supervisor"), id, { to: "routine", comment: "Small." })).rejects.toThrow(
      "can only be raised",
    );
    await raiseClass(desk.as("supervisor"), id, { to: "material", comment: "It is the largest asset." });
    const { hash, approvers } = await desk.proposal(id);
    expect(approvers).toEqual(["supervisor", "oversight"]);

    const file = { name: "chain.txt", bytes: new TextEncoder().encode("1,100,000") };
    await attachEvidence(desk.as("operator"), id, file);
    expect((await desk.proposal(id)).hash).not.toBe(hash);
    expect(await readEvidence(desk.as("auditor"), id, (await desk.view(id)).evidence[0]!.hash)).toEqual(file);
    await expect(
      attachEvidence(desk.as("operator"), id, { name: "big", bytes: new Uint8Array(5_000_001) }),
    ).rejects.toThrow("larger than 5 MB");
    await desk.signOff(id);
    await expect(attachEvidence(desk.as("operator"), id, file)).rejects.toThrow("still to be decided");
  });

  it("is revoked with the signatures that it needed, and what it has done stays done", async () => {
    const desk = await deskOf(midMonth);
    const id = await desk.apply({
      subject: "price",
      asset: "B",
      value: "835",
      from: "2021-03-11",
      through: "2021-03-20",
      scope: ["MVDA5"],
    });
    await desk.move("2021-03-13");
    const revocation = await proposeRevocation(desk.as("operator"), id, "The feed is mended.");
    expect((await desk.proposal(revocation)).approvers).toEqual(["supervisor", "oversight"]);
    await desk.signOff(revocation);
    await desk.move("2021-03-15");
    expect([await desk.level("MVDA5", "2021-03-12"), await desk.level("MVDA5", "2021-03-13")]).toEqual([
      "1010.00",
      "1000.00",
    ]);
    expect(await desk.db.proposal.count({ where: { kind: "correction" } })).toBe(0);
    await expect(proposeRevocation(desk.as("operator"), id, "Again.")).rejects.toThrow("already revoked");
  });

  it("that announced a deletion takes the announcement back when it is revoked in time", async () => {
    const desk = await deskOf(midMonth);
    await desk.signOff(await proposeRevocation(desk.as("operator"), await desk.apply(hack), "A false alarm."));
    expect((await desk.notices()).map(({ kind, isWithdrawn }) => [kind, isWithdrawn])).toEqual([
      ["withdrawal", false],
      ["event", true],
    ]);
    await desk.move("2021-03-20");
    expect(await desk.held("MVDA5", "2021-03-19")).toContain("D");
  });

  it("calls off an approved event, and its notice with it", async () => {
    const desk = await deskOf(midMonth);
    const split = { event: "split", asset: "B", ratio: "2" } as const;
    await desk.pass(
      await proposeCorporateAction(desk.as("operator"), { ...split, date: "2021-03-18", reason: "Announced." }),
    );
    await desk.apply({ subject: "event", event: "split", asset: "B", from: "2021-03-18" });
    expect((await desk.notices()).map(({ title, isWithdrawn }) => [title, isWithdrawn])).toEqual([
      ["Withdrawn: Split of B", false],
      ["Split of B", true],
    ]);
    await desk.move("2021-03-20");
    expect(await desk.level("MVDA5", "2021-03-19")).toBe("1000.00");
  });

  it("is refused with its cause, and leaves nothing behind", async () => {
    const desk = await deskOf({ ...midMonth, market: smallMarket({ events: ["2021-03-02,B,split,2"] }) });
    for (const [given, message] of [
      [{ ...hack, plausibility: "" }, "how its plausibility was checked"],
      [{ ...hack, category: "wrong-data" }, "needs an extraordinary event"],
      [{ ...hack, from: "2021-03-09" }, "which has passed"],
      [{ ...hack, through: "2023-01-01" }, "a year at most"],
      [{ ...hack, asset: "NOBODY" }, 'no asset "NOBODY"'],
      [{ ...hack, subject: "force-in", from: "2021-02-01" }, "is over"],
      [{ ...hack, subject: "force-in", through: "2021-03-19" }, "No review of these indices has its data date"],
      [{ ...hack, subject: "weight", value: "100" }, "between 0 and 100"],
      [{ ...hack, subject: "source", source: "nowhere" }, 'No daily rows, trades or quotes come from "nowhere"'],
      [{ ...hack, subject: "event", event: "split" }, "No split of D is on record"],
      [{ ...hack, subject: "event", event: "split", asset: "B", from: "2021-03-02", ratio: "0" }, "must be above zero"],
      [{ subject: "move", month: "2021-03", announcement: "2021-04-05" }, "out of order"],
    ] as const) {
      await expect(desk.propose(given), message).rejects.toThrow(message);
    }
    expect(await desk.db.proposal.count()).toBe(0);
  });

  it("is refused where the guide forbids it, citing the clause, and so is a plain deletion", async () => {
    const ban = /^ {6}discretion:[^]*/m;
    const source = indicesNamed("MVDA")[0]!.source.replace(ban, ban.exec(indicesNamed("SOSCRYEP")[0]!.source)![0]);
    const desk = await deskOf({ ...midMonth, indices: [parseMethodology(source, "test")] });
    await expect(desk.propose({ ...hack, subject: "force-out", scope: ["MVDA"] })).rejects.toThrow(
      "see its section 2.2",
    );
    await expect(desk.propose({ ...hack, scope: ["MVDA"] })).rejects.toThrow("see its section 3.2");
    const event = await proposeCorporateAction(desk.as("operator"), {
      event: "delete",
      asset: "D",
      date: "2021-03-18",
      reason: "A hack.",
    });
    await expect(desk.act("operator", "submit", [event])).rejects.toThrow("see its section 3.2");
  });
});

describe("a counterfactual that reaches years back", () => {
  it("is the history that the original data gives, and follows later overrides", async () => {
    const prices = { "2018-01-01": 100, "2018-06-10": 1000, "2018-06-11": 100 };
    const desk = await deskOf({ market: marketOf({ BTC: prices }), indices: indicesNamed("MVBTC") });
    const spike = async (without?: string) =>
      (await readCounterfactual(desk.as("oversight"), "MVBTC", without)).otherwise.find(
        ({ date }) => date === "2018-06-10",
      )!.level;
    const price = { subject: "price" as const, asset: "BTC", from: "2018-06-10", scope: ["MVBTC"] };
    await desk.apply({ ...price, value: "200" });
    await prepareCounterfactuals(desk.as("oversight"));
    expect(await spike()).toBe("100.00");
    expect(await spike(await desk.apply({ ...price, value: "300" }))).toBe("20.00");
  });
});

describe("the discretion log", () => {
  it("is filtered, exported as text, judged by oversight, and points out repeats", async () => {
    const desk = await deskOf();
    const oversight = desk.as("oversight");
    for (const value of ["1000100", "1000200", "1000300"])
      await desk.apply({ ...supply(value), reason: "=1+1 is the wrong supply" });
    const pending = await desk.propose({ ...hack, from: "2021-03-29" });
    await expect(overseeOverride(oversight, pending, { verdict: "reviewed" })).rejects.toThrow(
      "not an override that was applied",
    );
    await expect(overseeOverride(oversight, "OV-0001", { verdict: "objected" })).rejects.toThrow("Say why");
    await overseeOverride(oversight, "OV-0001", { verdict: "questioned", comment: "Which sources?" });
    await overseeOverride(oversight, "OV-0001", { verdict: "reviewed" });

    const found = async (filters: object) => (await readLog(oversight, filters)).map(({ id }) => Number(id.slice(3)));
    expect(await found({ verdict: "awaited" })).toEqual([3, 2]);
    expect(
      await found({ verdict: "reviewed", class: "routine", status: "in-force", person: "sample operator" }),
    ).toEqual([1]);
    expect(await found({ index: "mvda", asset: "D", category: "hack", status: "pending", from: "2021-03-26" })).toEqual(
      [4],
    );
    expect(await found({ search: "WRONG 1,000,200" })).toEqual([2]);
    expect(await found({ through: "2021-03-25" })).toEqual([]);
    expect((await desk.view("OV-0003")).precedents.map(({ id }) => id)).toEqual(["OV-0002", "OV-0001"]);
    expect((await readTrends(oversight)).repeated.map(({ length }) => length)).toEqual([3]);

    const entries = await readLog(oversight, { search: "OV-0001" });
    expect(logAsCsv(entries)).toContain(`"'=1+1 is the wrong supply"`);
    const [header, row] = (await readWorkbook(await logAsWorkbook(entries)))[0]!.data;
    expect(row![header!.indexOf("reason")]).toBe("=1+1 is the wrong supply");
  });
});
