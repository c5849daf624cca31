import { describe, expect, it } from "vitest";
import { capAt, changesOf } from "../../testing/changes";
import { sandboxOf, smallMarket } from "../../testing/sandbox";
import { commentOnConsultation } from "./consultation/comment";
import { extendConsultation } from "./consultation/extend";
import { readConsultation } from "./consultation/read-consultations";
import { respondToComment } from "./consultation/respond";
import { readFreshDraft, previewDraft } from "./read-draft";
import { readLifecycleProposal } from "./read-proposals";

// It is 26 March 2021, and the policy's notice is 60 days.
async function start() {
  const box = await sandboxOf({ market: smallMarket() });
  const view = (id: string) => readLifecycleProposal(box.as("operator"), id);
  return {
    ...box,
    ...changesOf(box),
    view,
    latest: async () => (await box.notices("MVDA5")).find(({ kind }) => kind !== "review")!,
    say: (id: string, name: string) =>
      commentOnConsultation(
        box.visitor,
        id,
        { name, email: `${name}@example.com`, text: "No.", confidential: false },
        name,
      ),
    async respond(id: string, name: string, material: boolean) {
      const comment = (await view(id)).comments.find((one) => one.name === name)!;
      await respondToComment(box.as("compliance"), comment.id, { material, text: `To ${name}.` });
    },
  };
}

it("tells a shortened notice as it runs, and why its date is put off", async () => {
  const box = await start();
  const id = await box.draft("MVDA5", capAt("25%"), { noticeDays: 10, shorterBecause: "No one tracks it." });
  await box.sign(id);
  expect((await box.latest()).text).toContain("shortened to 10 days: No one tracks it.");

  await extendConsultation(box.as("oversight"), id, { until: "2021-04-09", reason: "Easter." });
  expect((await box.latest()).text).toMatch(
    /^It is put off from 2021-04-05, as the consultation is extended.*shortened to 15 days/s,
  );

  await box.license(["MVDA5"]);
  await box.move("2021-03-27");
  const restored = await box.latest();
  expect(restored).toMatchObject({ effective: "2021-05-25" });
  expect(restored.text).toContain("It is put off from 2021-04-10, as a product is now licensed");
  expect(restored.text).not.toMatch(/shortened|No product/);
  expect((await box.view(id)).notice).toEqual({ noticeDays: 60, shorterBecause: undefined });
});

describe("a consultation", () => {
  it("lasts as long as its approvers signed, also where that is longer than the notice", async () => {
    const box = await start();
    const long = { commentDays: 120 };
    await expect(box.draft("MVDA5", capAt("25%"), { ...long, requested: "2021-05-25" })).rejects.toThrow(
      "2021-05-25 is 60 days after a notice today, and comments are taken for 120 days. The earliest lawful date is 2021-07-25.",
    );
    const { source } = await readFreshDraft(box.as("operator"), "MVDA5");
    const preview = await previewDraft(box.as("operator"), { ticker: "MVDA5", source, material: true, ...long });
    const id = await box.draft("MVDA5", capAt("25%"), long);
    expect([preview.earliest, (await box.view(id)).day]).toEqual(["2021-07-25", "2021-07-25"]);
    await box.sign(id);
    expect(await readConsultation(box.visitor, id)).toMatchObject({
      commentsUntil: "2021-07-24",
      effective: "2021-07-25",
    });
  });

  it("answers every author, and is not said to have closed while a new one is open", async () => {
    const box = await start();
    const id = await box.draft("MVDA5", capAt("25%"));
    await box.sign(id);
    await box.say(id, "apt");
    await box.say(id, "idle");
    await box.move("2021-03-27");
    await box.draft("MVDA5", capAt("22%"), { ...(await box.amending(id)), commentDays: 2 });
    await box.sign(id);
    await box.say(id, "later");
    await box.respond(id, "apt", true);
    await box.respond(id, "idle", false);

    expect(await box.latest()).toMatchObject({
      title: "MVDA5: responses to an earlier consultation",
      text: "On the proposal as it was published on 2021-03-26, and withdrawn on 2021-03-27, 1 comment can be read with the response to each. A new consultation is open until the end of 2021-03-29 (UTC).",
    });
    const mailTo = async (name: string) =>
      (await box.db.mail.findMany({ where: { recipient: `${name}@example.com` } })).map(({ text }) => text);
    expect(await mailTo("idle")).toEqual([
      expect.stringMatching(/not to be material, so it is not published.\s+To idle./),
    ]);
    expect(await mailTo("apt")).toEqual([expect.not.stringContaining("material")]);

    await box.respond(id, "later", true);
    await box.move("2021-03-30");
    expect((await box.latest()).text).toMatch(/^The consultation has closed, and 1 comment/);
    expect(
      (await readConsultation(box.visitor, id)).comments.map(({ name, isOnEarlierDraft }) => [name, isOnEarlierDraft]),
    ).toEqual([
      ["apt", true],
      ["later", false],
    ]);
  });
});
