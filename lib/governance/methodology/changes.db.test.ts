import { describe, expect, it } from "vitest";
import { calculate } from "../../engine/calculate";
import type { Day } from "../../core/time/day";
import { checkChain } from "../../ledger/chain";
import { writing } from "../../platform/context";
import { loadIndex, loadIndices } from "../../calculation/indices";
import { levelsOf } from "../../publication/levels";
import { capAt, changesOf, renamed } from "../../testing/changes";
import { indicesNamed, sandboxOf, smallMarket } from "../../testing/sandbox";
import { catchUp } from "../../operations/installation";
import { contentOf } from "../proposals/store";
import { recordMarket } from "../../market/store/record-market";
import type { ReviewContent } from "../reviews/work-out";
import { dailyRun } from "../../operations/daily-run";
import { commentOnConsultation, COMMENTS_A_DAY } from "./consultation/comment";
import { extendConsultation } from "./consultation/extend";
import { listConsultations, readConsultation } from "./consultation/read-consultations";
import { listUnanswered, respondToComment } from "./consultation/respond";
import { declareMaterial, proposeChange } from "./propose-change";
import { readAmendment, readFreshDraft, previewDraft } from "./read-draft";
import { readLifecycleProposal } from "./read-proposals";

const market = smallMarket({ through: "2021-07-31" });

// It is 26 March 2021, so 60 days of notice end on 25 May, which is also the data date of May's review.
async function start(...tickers: string[]) {
  const box = await sandboxOf({ market, indices: indicesNamed("MVDA", "MVDA5", ...tickers) });
  return { ...box, ...changesOf(box) };
}

describe("a material change", () => {
  it("runs its approval workflow and its notice, takes effect once, and leaves earlier levels as they were", async () => {
    const box = await start();
    await expect(box.draft("MVDA5", capAt("25%"), { requested: "2021-05-24" })).rejects.toThrow(
      "2021-05-24 is 59 days after a notice today, and the period is 60 days. The earliest lawful date is 2021-05-25.",
    );
    const id = await box.draft("MVDA5", capAt("25%"));
    await box.sign(id, 0);
    await expect(box.act("oversight", "approve", [id])).rejects.toThrow("waiting for someone in the role Compliance");
    await box.act("compliance", "approve", [id]);
    expect(await listConsultations(box.visitor)).toEqual([]);
    await expect(readConsultation(box.visitor, id)).rejects.toThrow("no such change");

    // The period runs from the notice, and the notice follows the last approval.
    await box.move("2021-03-27", true);
    await box.act("oversight", "approve", [id]);
    const [notice] = await box.notices("MVDA5");
    expect(notice).toMatchObject({ kind: "methodology", effective: "2021-05-26" });
    expect(notice!.text).toMatch(/cap falls from 35% to 25%.*first review under it is that of June 2021/s);

    await box.move("2021-05-25", true);
    expect(await box.versions("MVDA5")).toEqual(["1.28 2019-07-12"]);
    await box.move("2021-05-26", true);
    expect(await box.versions("MVDA5")).toEqual(["1.28 2019-07-12", "1.29 2021-05-26"]);

    // May's review read its data the day before. New data has it run again, and the new version must not void its approval.
    await box.pass("MVDA-2021-05", "MVDA5-2021-05");
    const approved = await box.proposal("MVDA5-2021-05");
    await writing(box.visitor, async (scope) => {
      await recordMarket(scope, smallMarket({ facts: ["2021-01-01,F,custody,true"] }), { source: "a test" });
      await dailyRun(scope);
    });
    expect(await box.proposal("MVDA5-2021-05")).toMatchObject({ status: "approved", hash: approved.hash });

    await box.move("2021-07-02", true);
    const largest = async (review: string) => {
      const { version, outcome } = await contentOf<ReviewContent>(box.db, await box.proposal(review));
      return [version, outcome.components[0]!.weight];
    };
    expect(await largest("MVDA5-2021-05")).toEqual(["1.28", "0.35"]);
    expect(await largest("MVDA5-2021-06")).toEqual(["1.29", "0.25"]);
    const replayed = (indices: Parameters<typeof calculate>[0]["indices"], through: string) =>
      calculate({ indices, market, through: through as Day })
        .get("MVDA5")!
        .closes.map(({ day, level }) => ({ date: day, level }));
    const published = await levelsOf(box.db, "MVDA5");
    expect(published).toEqual(replayed(await loadIndices(box.db), "2021-07-01"));
    expect(published.slice(0, -1)).toEqual(replayed(indicesNamed("MVDA", "MVDA5"), "2021-06-30"));
    expect(await box.db.methodology.count({ where: { ticker: "MVDA5" } })).toBe(2);
    expect((await checkChain(box.db)).brokenAt).toBeUndefined();
  });

  it("takes effect on its own date when the server was down that day", async () => {
    const box = await start();
    await box.sign(await box.draft("MVDA5", ['time: "17:00"', 'time: "16:00"']));
    await box.db.sandboxClock.updateMany({ data: { now: new Date("2021-06-10T12:00Z") } });
    await Promise.all([catchUp(box.visitor, []), catchUp(box.visitor, [])]);
    expect(await box.versions("MVDA5")).toEqual(["1.28 2019-07-12", "1.29 2021-05-25"]);
    expect(await box.db.ledgerEntry.count({ where: { subject: "MC-0001", type: "proposal.effective" } })).toBe(1);
    for (const month of ["03", "04", "05"]) await box.pass(`MVDA-2021-${month}`, `MVDA5-2021-${month}`);
    expect((await levelsOf(box.db, "MVDA5")).at(-1)!.date).toBe("2021-06-09");
  });

  it("is blocked once a late approval would cut its notice short, and until it is back-tested", async () => {
    const box = await start();
    const fresh = await readFreshDraft(box.as("operator"), "MVDA5");
    const untested = await proposeChange(box.as("operator"), {
      ...fresh,
      source: fresh.source.replace("max: 35%", "max: 31%"),
      reason: "x",
    });
    await expect(box.sign(untested)).rejects.toThrow("back-test is still being worked out");

    const id = await box.draft("MVDA5", capAt("25%"), { requested: "2021-05-25" });
    await box.sign(id, 1);
    await box.move("2021-03-27");
    await expect(box.act("oversight", "approve", [id])).rejects.toThrow("59 days after a notice today");
  });

  it("loses its approvals when it is amended, and its notice starts again", async () => {
    const box = await start();
    const id = await box.draft("MVDA5", capAt("25%"));
    await box.sign(id);
    await box.move("2021-04-05", true);
    await box.draft("MVDA5", capAt("22%"), { ...(await box.amending(id)), reason: "A secret so far." });
    expect(await box.proposal(id)).toMatchObject({ status: "draft", approvals: [] });
    const shown = await readConsultation(box.visitor, id);
    expect(shown).toMatchObject({ stage: "withdrawn", reason: "To spread the risk." });
    expect(shown.editions!.after.index.source).toContain("25%");
    expect((await box.notices("MVDA5")).find(({ kind }) => kind === "methodology")!.isWithdrawn).toBe(true);

    await box.sign(id);
    expect(await readConsultation(box.visitor, id)).toMatchObject({ stage: "consulting", effective: "2021-06-04" });
    await box.act("operator", "withdraw", [id], "Clients object.");
    await box.move("2021-06-05");
    expect(await box.versions("MVDA5")).toHaveLength(1);
  });

  it("follows each index's own policy, and the old one when it changes the policy", async () => {
    const box = await start("MVDA10", "MVLEADV", "MOON", "SOSCRYEP", "SOSCRYET");
    const preview = async (ticker: string) => {
      const { source } = await readFreshDraft(box.as("operator"), ticker);
      const { approvers, noticeDays } = await previewDraft(box.as("operator"), { ticker, source, material: true });
      return [approvers.join(" "), noticeDays];
    };
    expect(await preview("MVDA10")).toEqual(["compliance oversight", 60]);
    expect(await preview("MVLEADV")).toEqual(["compliance oversight", 30]);
    expect(await preview("MOON")).toEqual(["index-owner compliance oversight", 60]);
    expect(await preview("SOSCRYEP")).toEqual(["oversight", 30]);

    const id = await box.draft("MVDA5", [
      /approvers: \[compliance\], noticeDays: 60/,
      "approvers: [supervisor], noticeDays: 1",
    ]);
    expect((await box.proposal(id)).approvers).toEqual(["compliance", "oversight"]);
    expect((await readLifecycleProposal(box.as("auditor"), id)).day).toBe("2021-05-25");
    expect((await box.proposal(await box.draft("MVDA10", capAt("25%")))).tickers).toEqual(["MVDA10", "MVLEADV"]);
    await expect(
      box.draft("SOSCRYEP", renamed("X"), { material: true, noticeDays: 5, shorterBecause: "x" }),
    ).rejects.toThrow("allows no notice shorter than 30 days");
  });

  it("may have a shorter notice, with a reason, only while no product is licensed", async () => {
    const box = await start();
    await expect(box.draft("MVDA", [/count: 100/, "count: 99"], { noticeDays: 10 })).rejects.toThrow(
      "reason for the shorter",
    );
    const shorter = { noticeDays: 10, shorterBecause: "No one tracks it." };
    const id = await box.draft("MVDA5", capAt("25%"), shorter);
    await box.sign(id);
    expect((await readConsultation(box.visitor, id)).effective).toBe("2021-04-05");

    await box.license(["MVDA5"], "2021-04-01");
    await box.move("2021-04-06");
    expect(await box.versions("MVDA5")).toHaveLength(1);
    expect((await readConsultation(box.visitor, id)).effective).toBe("2021-05-25");
    // A fund on MVDA5 moves with MVDA too.
    await expect(box.draft("MVDA", ['time: "17:00"', 'time: "16:00"'], shorter)).rejects.toThrow(
      "the register shows LI-0001",
    );
  });

  it("cannot bring in a schedule on a day that would hold a review twice", async () => {
    const box = await start();
    const later = ["businessDays: -4", "businessDays: -1"] as const;
    await expect(box.draft("MVDA5", later, { requested: "2021-05-26" })).rejects.toThrow(
      "would move the May 2021 review after its data date, 2021-05-25. The next lawful date is 2021-05-31.",
    );
  });

  it.each([
    [["currency: USD", "currency: EUR"], "The currency of MVDA5 cannot change"],
    [["index: MVDA,", "index: NONE,"], "built on NONE, and there is no such index"],
    [["index: MVDA,", "index: MVDA5,"], "cannot be built on itself"],
    [["calendar: frankfurt-banks", "calendar: nowhere"], "nowhere"],
    [["max: 35%", "max: 135%"], "expected a percentage"],
    [["name:", "aliases: [MVDA]\nname:"], "MVDA already names another index"],
    [["name:", "name:"], "says the same as version 1.28"],
  ] as const)("refuses the edit %j", async (edit, message) => {
    shared ??= start();
    await expect((await shared).draft("MVDA5", edit)).rejects.toThrow(message);
  });
  let shared: ReturnType<typeof start> | undefined;
});

describe("an editorial change", () => {
  it("takes the short path, unless an approver declares it material", async () => {
    const box = await start();
    await box.sign(await box.draft("MVDA5", renamed("Five")));
    expect((await box.proposal("MC-0001")).approvers).toEqual(["compliance"]);
    await box.move("2021-03-27");
    expect((await loadIndex(box.db, "MVDA5")).name).toBe("Five");

    const id = await box.draft("MVDA5", renamed("Ten"));
    await box.sign(id, 0);
    await expect(declareMaterial(box.as("board"), id, "x")).rejects.toThrow("not in the approval workflow");
    await declareMaterial(box.as("compliance"), id, "The name would mislead.");
    await box.draft("MVDA5", renamed("Six"), await box.amending(id));
    await box.sign(id);
    expect(await box.proposal(id)).toMatchObject({ status: "approved", approvers: ["compliance", "oversight"] });
    expect((await readConsultation(box.visitor, id)).effective).toBe("2021-05-26");
  });
});

it("makes a second change wait for the first, and carries its edits over", async () => {
  const box = await start();
  const [first, second, rival] = [
    await box.draft("MVDA5", renamed("Five")),
    await box.draft("MVDA5", capAt("25%")),
    await box.draft("MVDA5", renamed("Cinq")),
  ];
  await box.sign(second, 1);
  await box.sign(first);
  await expect(box.act("oversight", "approve", [second])).rejects.toThrow(`${first} is approved for MVDA5`);
  await box.move("2021-03-27");
  await expect(box.act("oversight", "approve", [second])).rejects.toThrow("now has version 1.29. Amend it");

  const { content, rebased } = await readAmendment(box.as("operator"), second);
  expect(rebased).toEqual({ onto: "1.29", redo: [] });
  expect(content).toMatchObject({
    base: "1.29",
    version: "1.30",
    source: expect.stringMatching(/name: Five.*max: 25%/s),
  });
  expect((await readAmendment(box.as("operator"), rival)).rebased!.redo).toEqual([expect.stringContaining("Cinq")]);
  await expect(box.draft("MVDA5", capAt("20%"), { base: "1.28" })).rejects.toThrow("this draft was made from 1.28");
});

it("publishes open comments with their responses after the deadline, and confidential ones never", async () => {
  const box = await start();
  const id = await box.draft("MVDA5", capAt("25%"), { commentDays: 10 });
  await box.sign(id);
  const say = (name: string, confidential = false, address = name) =>
    commentOnConsultation(
      box.visitor,
      id,
      { name, email: `${name}@example.com`, text: `${name} objects`, confidential },
      address,
    );
  await Promise.all([say("open"), say("hushed", true), say("spam")]);
  await expect(extendConsultation(box.as("oversight"), id, { until: "2021-04-05", reason: "x" })).rejects.toThrow(
    "after 2021-04-05",
  );
  await extendConsultation(box.as("oversight"), id, { until: "2021-05-27", reason: "Several asked for it." });
  expect(await readConsultation(box.visitor, id)).toMatchObject({
    commentsUntil: "2021-05-27",
    effective: "2021-05-28",
  });

  const respond = async (name: string, material: boolean) => {
    const { comments } = await readLifecycleProposal(box.as("operator"), id);
    await respondToComment(box.as("compliance"), comments.find((one) => one.name === name)!.id, {
      material,
      text: `To ${name}`,
    });
  };
  await respond("open", true);
  await respond("spam", false);
  expect((await readConsultation(box.visitor, id)).comments).toEqual([]);
  await box.move("2021-05-28");
  await expect(say("late")).rejects.toThrow("takes no more comments");
  expect(await listUnanswered(box.as("auditor"))).toEqual([{ id, count: 1 }]);
  await respond("hushed", true);

  const view = await readConsultation(box.visitor, id);
  expect(view).toMatchObject({
    stage: "in-effect",
    comments: [{ name: "open", text: "open objects", response: "To open" }],
  });
  const outside = [view, await box.notices(), await box.db.ledgerEntry.findMany(), await box.db.methodology.findMany()];
  expect(JSON.stringify(outside)).not.toMatch(/hushed|spam|open@example/);
  const mail = await box.db.mail.findMany({ where: { text: { contains: "hushed" } } });
  expect(mail.map(({ recipient }) => recipient)).toEqual(["hushed@example.com"]);
  await expect(respond("open", false)).rejects.toThrow("its response is final");

  const other = await box.draft("MVDA5", capAt("30%"));
  await box.sign(other);
  const flood = () =>
    commentOnConsultation(
      box.visitor,
      other,
      { name: "a", email: "a@example.com", text: "a", confidential: false },
      "one",
    );
  for (let sent = 0; sent < COMMENTS_A_DAY.fromOneSender; sent++) await flood();
  await expect(flood()).rejects.toThrow("10 comments a day from one sender");
});
