import { describe, expect, it } from "vitest";
import { deskOf } from "../../testing/overrides";
import { indicesNamed } from "../../testing/sandbox";
import { auditInstallation } from "../../assurance/audit/audit";
import { proposeCorporateAction } from "../corporate-actions/propose";
import { proposeRevocation } from "../overrides/propose-revocation";
import { readReview } from "../reviews/read-review";
import { readProposal } from "./standing";
import { readUndoing } from "./read-undoing";

const REVIEWS = ["MVDA-2021-03", "MVDA5-2021-03", "MVBTC-2021-03"];
const [PARENT, CHILD] = REVIEWS as [string, string];
const slightSupply = { subject: "supply" as const, asset: "B", value: "1000100", from: "2021-03-25", scope: ["MVDA5"] };

async function desk() {
  const box = await deskOf({ indices: indicesNamed("MVDA", "MVDA5", "MVBTC") });
  return {
    ...box,
    async announce() {
      await box.pass(...REVIEWS);
      await box.move("2021-03-27");
    },
    statuses: () => Promise.all(REVIEWS.map(async (id) => (await box.proposal(id)).status)),
    undoes: async (id: string) => (await readUndoing(box.as("auditor"), id))!.map((one) => `${one.id} ${one.loses}`),
    story: async (id: string) => (await readProposal(box.as("auditor"), id)).timeline.map(({ text }) => text),
  };
}

describe("an approval", () => {
  it("stands when only the figures behind it change, which its page then shows", async () => {
    const box = await desk();
    await box.announce();
    const adtv = async () =>
      (await readReview(box.as("auditor"), await box.proposal(PARENT))).assessments.find(({ asset }) => asset === "C")!
        .figures!.adtv;
    const [before, notices] = [await adtv(), await box.notices()];
    const id = await box.propose({
      subject: "volume",
      asset: "C",
      value: "70000025",
      from: "2021-03-15",
      scope: ["MVDA", "MVDA5", "MVBTC"],
    });
    expect([(await box.view(id)).class, await box.undoes(id)]).toEqual(["routine", []]);
    await box.signOff(id);
    expect([await box.statuses(), await box.notices()]).toEqual([Array(3).fill("approved"), notices]);
    expect([before, await adtv()]).toEqual(["70000000", "70000001"]);
    expect((await box.story(PARENT)).at(-1)).toContain("its signatures stand");

    await box.move("2021-04-02");
    expect(await box.held("MVDA5", "2021-04-01")).toContain("RISER");
    expect((await auditInstallation(box.db)).findings).toEqual([]);
    const { content, explanation, ...forged } = await box.db.revision.findFirstOrThrow({
      where: { proposalId: PARENT },
      omit: { id: true },
    });
    await box.db.revision.create({
      data: { ...forged, hash: "another", content: content!, explanation: explanation! },
    });
    expect(JSON.stringify((await auditInstallation(box.db)).findings)).toContain("not what was signed");
  });

  it("of a forced exit stands as closes go out", async () => {
    const box = await deskOf({ asOf: "2021-03-26" });
    const id = await box.propose({
      subject: "delete",
      asset: "BTC",
      value: "450",
      from: "2021-03-30",
      through: "2021-06-30",
      category: "hack",
      exception: "It is urgent.",
    });
    await box.pass(id);
    const { effects } = await box.view(id);
    await box.move("2021-03-29");
    expect((await box.view(id)).effects).not.toEqual(effects);
    await box.act("oversight", "approve", [id]);
    expect((await box.proposal(id)).status).toBe("effective");
    expect((await auditInstallation(box.db)).findings).toEqual([]);
  });
});

describe("a proposal that would undo an approval", () => {
  it("says so beforehand, stops being routine, and is named in the timeline", async () => {
    const box = await desk();
    const id = await box.propose(slightSupply);
    expect([(await box.view(id)).class, await box.undoes(id)]).toEqual(["routine", []]);
    await box.announce();
    expect(await box.view(id)).toMatchObject({
      class: "significant",
      why: `It would undo the announcement of ${CHILD}.`,
    });
    const entries = await box.db.ledgerEntry.count();
    expect(await box.undoes(id)).toEqual([`${CHILD} announcement`]);
    expect(await box.db.ledgerEntry.count()).toBe(entries);

    await box.signOff(id);
    expect(await box.statuses()).toEqual(["approved", "draft", "approved"]);
    expect(await box.story(CHILD)).toContain(`undid its announcement, because of ${id}`);
    expect((await box.story(id)).join()).toContain(CHILD);
  });

  it("may be the revocation of a routine override, or an event", async () => {
    const box = await desk();
    const id = await proposeRevocation(box.as("operator"), await box.apply(slightSupply), "It was right after all.");
    expect((await box.proposal(id)).approvers).toEqual([]);
    await box.pass(...REVIEWS);
    expect([(await box.proposal(id)).approvers, await box.undoes(id)]).toEqual([["supervisor"], [`${CHILD} approval`]]);

    const event = await proposeCorporateAction(box.as("operator"), {
      event: "delete",
      asset: "F",
      date: "2021-03-30",
      reason: "Delisted.",
    });
    const expected = await box.undoes(event);
    expect(expected).toContain(`${PARENT} approval`);
    await box.pass(event);
    expect(await box.statuses()).toEqual(
      REVIEWS.map((one) => (expected.includes(`${one} approval`) ? "draft" : "approved")),
    );
    expect(await box.story(PARENT)).toContain(`undid its approval, because of ${event}`);
    expect((await box.proposal("MVBTC-2021-03")).status).toBe("approved");
  });
});
