import { describe, expect, it } from "vitest";
import type { Day } from "../../core/time/day";
import { formatInstant } from "../../core/time/instant";
import { checkChain } from "../../ledger/chain";
import { timelineOf } from "../../ledger/timeline";
import { parseMethodology } from "../../methodology/parse";
import { writing } from "../../platform/context";
import { openClose } from "../../publication/constituents";
import { indicesNamed, sandboxOf, smallMarket } from "../../testing/sandbox";
import { commentOn } from "../proposals/comment";
import { decide } from "../../operations/decisions/decide";
import { readInbox, readProposal } from "../proposals/standing";
import { recordMarket } from "../../market/store/record-market";
import { dailyRun } from "../../operations/daily-run";
import { readCalendar } from "./calendar";
import { findPastReview, previewReview, readReview, readReviewCycle, type ProForma } from "./read-review";

const [PARENT, CHILD] = ["MVDA-2021-03", "MVDA5-2021-03"];
const [OLD, NEW] = [
  ["B", "BTC", "C", "D", "E"],
  ["B", "BTC", "C", "D", "RISER"],
];
type Sandbox = Awaited<ReturnType<typeof sandboxOf>>;

const correct = (box: Sandbox, market = smallMarket({}, { C: { "2021-03-25": 650 } })) =>
  writing(box.visitor, async (scope) => {
    await recordMarket(scope, market, { source: "a correction" });
    await dailyRun(scope);
  });
const types = async (box: Sandbox, id: string) => (await timelineOf(box.db, id)).map(({ type }) => type);

describe("a review", () => {
  it("is previewed, submitted, approved, announced at its time, and carried out", async () => {
    const box = await sandboxOf();
    const review = await readReview(box.as("operator"), await box.proposal(CHILD));
    const changes = review.impact!.weights.filter(({ change }) => change !== "kept");
    expect(changes.map(({ asset, change }) => [asset, change])).toEqual([
      ["RISER", "added"],
      ["E", "removed"],
    ]);

    await box.pass(CHILD, PARENT);
    expect(await box.notices()).toEqual([]);

    await box.move("next-event");
    const [notice] = await box.notices("MVDA5");
    expect(formatInstant(notice!.publishedAt)).toBe("2021-03-26 22:00 UTC");
    expect(notice!.text).toContain("1 addition and 1 deletion");
    expect(await box.held("MVDA5", "2021-03-26")).toEqual(OLD);

    await box.move("2021-04-02");
    expect(await box.held("MVDA5", "2021-03-30")).toEqual(OLD);
    expect(await box.held("MVDA5", "2021-03-31")).toEqual(NEW);
    expect(await types(box, CHILD)).toEqual([
      "proposal.opened",
      "proposal.submitted",
      "proposal.approved",
      "notice.published",
      "proposal.effective",
    ]);
    expect((await checkChain(box.db)).brokenAt).toBeUndefined();
  });

  it("escalates at its deadline, and unapproved holds the close of its rebalance", async () => {
    const box = await sandboxOf();
    await box.act("operator", "submit", [CHILD]);
    expect((await readInbox(box.as("oversight"))).filter(({ isTheirs }) => isTheirs)).toEqual([]);

    await box.move("2021-03-27");
    expect(formatInstant((await box.proposal(CHILD)).escalatedAt!)).toBe("2021-03-26 22:00 UTC");
    expect((await readInbox(box.as("oversight"))).filter(({ isTheirs }) => isTheirs)).toHaveLength(2);

    await box.move("2021-04-02");
    expect((await box.proposal(CHILD)).status).toBe("submitted");
    expect((await openClose(box.db, indicesNamed("MVDA5")[0]!)).day).toBe("2021-03-30");
    expect(await box.notices()).toEqual([]);
  });

  it("is announced at once if it is approved late", async () => {
    const box = await sandboxOf();
    await box.move("2021-03-29");
    await box.pass(PARENT, CHILD);
    expect((await box.notices()).map(({ publishedAt }) => formatInstant(publishedAt))).toEqual(
      Array(2).fill("2021-03-29 12:00 UTC"),
    );
  });

  it("is sent back only with a comment, and can then be submitted again", async () => {
    const box = await sandboxOf();
    await box.act("operator", "submit", [PARENT]);
    await expect(box.act("supervisor", "send-back", [PARENT], "  ")).rejects.toThrow("Say why");
    await box.act("supervisor", "send-back", [PARENT], "Check the supply of RISER.");
    await expect(box.act("supervisor", "approve", [PARENT])).rejects.toThrow("was sent back");
    await commentOn(box.as("operator"), PARENT, "It agrees with the chain.");
    const objections = async () => (await readInbox(box.as("operator"))).flatMap(({ sentBack }) => sentBack ?? []);
    const objection = { by: "Sample supervisor", comment: "Check the supply of RISER." };
    expect(await objections()).toMatchObject([objection]);
    // New data makes a draft of it, and does not answer the objection.
    await writing(box.visitor, async (scope) => {
      await recordMarket(
        scope,
        smallMarket({}, { F: { "2021-01-01": { price: 400, volume: 40_000_000 }, "2021-03-25": 410 } }),
        { source: "a test" },
      );
      await dailyRun(scope);
    });
    expect(await readProposal(box.as("operator"), PARENT)).toMatchObject({
      proposal: { status: "draft" },
      sentBack: objection,
    });
    await box.pass(PARENT);
    expect(await objections()).toEqual([]);
    const { timeline } = await readProposal(box.as("auditor"), PARENT);
    expect(timeline.flatMap(({ comment }) => comment ?? [])).toEqual([
      "Check the supply of RISER.",
      "It agrees with the chain.",
    ]);
  });

  it("opens only once the closes of its data date are in", async () => {
    const box = await sandboxOf({ asOf: "2021-03-25" });
    expect(await readInbox(box.as("operator"))).toEqual([]);
    await box.move("next-event");
    expect(
      (await readReviewCycle(box.as("operator"), "mvis-digital-assets-2021-03")).map(({ proposal }) => proposal.id),
    ).toEqual([PARENT, CHILD]);
  });
});

describe("four eyes", () => {
  it("lets nobody approve their own proposal", async () => {
    const box = await sandboxOf();
    await box.act("supervisor", "submit", [PARENT]);
    await expect(box.act("supervisor", "approve", [PARENT])).rejects.toThrow("your own proposal");
    await box.act("second-supervisor", "approve", [PARENT]);
    expect((await box.proposal(PARENT)).status).toBe("approved");
  });

  it("keeps every other role from submitting, approving or looking", async () => {
    const box = await sandboxOf();
    const forbidden = { code: "forbidden" };
    const others = ["compliance", "oversight", "board", "index-owner", "auditor", "client", "administrator"];
    for (const role of others) await expect(box.act(role, "submit", [PARENT])).rejects.toMatchObject(forbidden);
    await box.act("supervisor", "submit", [PARENT]);
    for (const role of [...others, "operator"])
      await expect(box.act(role, "approve", [PARENT])).rejects.toMatchObject(forbidden);
    await expect(commentOn(box.as("auditor"), PARENT, "A remark")).rejects.toMatchObject(forbidden);
    for (const role of ["client", "administrator"]) {
      await expect(readProposal(box.as(role), PARENT)).rejects.toMatchObject(forbidden);
      await expect(previewReview(box.as(role), "MVDA")).rejects.toMatchObject(forbidden);
    }
    await expect(readInbox(box.visitor)).rejects.toMatchObject({ code: "unauthenticated" });
  });

  it("takes each approval that the methodology asks for, in turn", async () => {
    const source = indicesNamed("MVDA")[0]!.source.replace(
      "approvers: [supervisor]",
      "approvers: [supervisor, oversight]",
    );
    const box = await sandboxOf({ indices: [parseMethodology(source, "test")] });
    await box.act("operator", "submit", [PARENT]);
    await expect(box.act("oversight", "approve", [PARENT])).rejects.toThrow("Supervisor");
    await box.act("supervisor", "approve", [PARENT]);
    expect((await box.proposal(PARENT)).status).toBe("submitted");
    await box.act("oversight", "approve", [PARENT]);
    expect((await box.proposal(PARENT)).status).toBe("approved");
  });

  it("does not approve a child ahead of its parent", async () => {
    const box = await sandboxOf();
    await box.act("operator", "submit", [CHILD]);
    await expect(box.act("supervisor", "approve", [CHILD])).rejects.toThrow(`built on ${PARENT}`);
  });

  it("decides a review cycle whole, or not at all", async () => {
    const box = await sandboxOf();
    await box.act("operator", "submit", [PARENT]);
    const entries = await box.db.ledgerEntry.count();
    await expect(box.act("supervisor", "approve", [PARENT, CHILD])).rejects.toThrow("has not been submitted");
    expect((await box.proposal(PARENT)).status).toBe("submitted");
    expect(await box.db.ledgerEntry.count()).toBe(entries);
  });

  it("lets exactly one win when several people click at once", async () => {
    const box = await sandboxOf();
    await box.act("operator", "submit", [PARENT]);
    const clicks = await Promise.allSettled([
      box.act("supervisor", "approve", [PARENT]),
      box.act("second-supervisor", "approve", [PARENT]),
      box.act("second-supervisor", "send-back", [PARENT], "Wait."),
      box.act("supervisor", "approve", [PARENT]),
    ]);
    expect(clicks.filter(({ status }) => status === "fulfilled")).toHaveLength(1);
    expect(await types(box, PARENT)).toHaveLength(3);
    expect((await checkChain(box.db)).brokenAt).toBeUndefined();
  });

  it("lapses an approval when an input changes, and refuses one made on the old screen", async () => {
    const box = await sandboxOf();
    await box.pass(PARENT, CHILD);
    const seen = await box.proposal(PARENT);
    await correct(box);
    for (const id of [PARENT, CHILD]) expect(await box.proposal(id)).toMatchObject({ status: "draft", approvals: [] });
    await box.act("operator", "submit", [PARENT]);
    await expect(decide(box.as("supervisor"), { action: "approve", proposals: [seen] })).rejects.toThrow(
      "has changed since",
    );
  });

  it("keeps an approval when data arrives that the review does not read", async () => {
    const box = await sandboxOf();
    await box.pass(PARENT, CHILD);
    await correct(box, smallMarket({}, { C: { "2021-03-27": 650 } }));
    expect((await box.proposal(CHILD)).status).toBe("approved");
  });

  it("withdraws an announcement when a chosen asset is deleted, and runs the review again", async () => {
    const box = await sandboxOf({ market: smallMarket({ events: ["2021-03-29,RISER,delete"] }) });
    await box.pass(PARENT, CHILD);
    await box.move("2021-03-30");
    expect((await box.notices("MVDA5")).map(({ kind, isWithdrawn }) => [kind, isWithdrawn])).toEqual([
      ["withdrawal", false],
      ["review", true],
    ]);
    await box.pass(PARENT, CHILD);
    await box.move("2021-04-01");
    expect(await box.held("MVDA5", "2021-03-31")).toEqual(OLD);
    expect((await box.proposal(CHILD)).status).toBe("effective");
  });
});

describe("previews", () => {
  it("run on any day that is known, and on no later one", async () => {
    const box = await sandboxOf();
    const chosen = async (day: string) =>
      (await previewReview(box.as("operator"), "mvda5", day as Day)).outcome.components
        .map(({ asset }) => asset)
        .sort();
    expect(await chosen("2021-02-15")).toEqual(OLD);
    expect(await chosen("2021-03-15")).toEqual(NEW);
    await expect(chosen("2021-03-26")).rejects.toThrow("The latest are those of 2021-03-25");
  });

  it("explain a back-filled review on what was known then, and invent no approval for it", async () => {
    const box = await sandboxOf({ asOf: "2021-04-05" });
    const read = async () => (await findPastReview(box.as("auditor"), "MVDA5", "2021-03")) as ProForma;
    const before = await read();
    expect(
      before.assessments
        .filter(({ selected }) => selected)
        .map(({ asset }) => asset)
        .sort(),
    ).toEqual(NEW);
    await correct(box);
    expect((await read()).outcome).toEqual(before.outcome);
    expect(await box.db.proposal.count({ where: { kind: "review" } })).toBe(0);
    const { sittings } = await readCalendar(box.as("operator"), 2021);
    expect(sittings.slice(2, 4).map(([first]) => first!.status)).toEqual(["adopted", "scheduled"]);
  });
});
