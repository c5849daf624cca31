import { describe, expect, it, onTestFinished, vi } from "vitest";
import type { Instant } from "../../core/time/instant";
import { addAccount } from "../../access/accounts/accounts";
import { contextFor, writing } from "../../platform/context";
import { readSettings } from "../../platform/settings";
import { freshDatabase } from "../../testing/database";
import { startMailbox } from "../../testing/mailbox";
import { deliverDue } from "./deliver";
import { queueMail, type Message } from "../../platform/mail/outbox";
import { readDeliveries, readOwnMail } from "./read-mail";
import { retryRefusedMail } from "./retry";

function setEnvironment(url: string, from: string) {
  vi.stubEnv("PLUMBLINE_SMTP_URL", url);
  vi.stubEnv("PLUMBLINE_MAIL_FROM", from);
  onTestFinished(() => void vi.unstubAllEnvs());
}

async function setUp() {
  const { db } = await freshDatabase();
  const context = contextFor(db, "live");
  const actor = await writing(context, (scope) =>
    addAccount(scope, { name: "Operator", email: "operator@example.com", role: "operator" }),
  );
  const mailbox = await startMailbox();
  onTestFinished(mailbox.stop);
  setEnvironment(mailbox.url, mailbox.from);
  const staff = { ...context, actor };
  return {
    context,
    staff,
    mailbox,
    queue: (to: string, more: Partial<Message> = {}) =>
      writing(context, (scope) => queueMail(scope, { to, subject: "News", text: "Text", about: "X-1", ...more })),
    deliver: (minutesOn = 0, url = mailbox.url) =>
      deliverDue(context, { url, from: mailbox.from }, async () => (Date.now() + minutesOn * 60_000) as Instant),
    statuses: async () => (await readDeliveries(staff, "X-1")).map(({ status }) => status),
  };
}

describe("mail", () => {
  it("goes once though two workers race, keeps typed text as text, and does not wait for a writer", async () => {
    const { context, mailbox, queue, deliver, statuses } = await setUp();
    const text = "Level ≥ 1 → <b>ü</b>\n.\nQUIT";
    await queue("A@example.com", { subject: "Größe\r\nBcc: other@example.com", text });
    await queue("b@example.com");
    await writing(context, () => Promise.all([deliver(), deliver()]));
    await deliver(60);

    expect(mailbox.messages.map(({ recipients }) => recipients).sort()).toEqual([["a@example.com"], ["b@example.com"]]);
    expect(mailbox.textsTo("a@example.com")).toEqual([`Größe Bcc: other@example.com\n${text}\n`]);
    expect(mailbox.messages[0]!.from).toEqual({ name: "Index operations", address: "indices@example.com" });
    expect(await statuses()).toEqual(["sent", "sent"]);
  });

  it("outlasts a dead server, and waits before it tries again", async () => {
    const { staff, mailbox, queue, deliver, statuses } = await setUp();
    await queue("a@example.com");
    await queue("b@example.com");
    await mailbox.stop();
    const lastError = await deliver();
    expect(lastError).toMatch(/^The mail server at 127[\d.:]+ cannot be reached .*ECONNREFUSED.*PLUMBLINE_SMTP_URL/);
    const failed = { status: "waiting", attempts: 1, lastError };
    expect(await readDeliveries(staff, "X-1")).toMatchObject([failed, failed]);

    const revived = await startMailbox(Number(new URL(mailbox.url).port));
    onTestFinished(revived.stop);
    await deliver();
    expect(revived.messages).toEqual([]);
    await deliver(1);
    expect(revived.messages.flatMap(({ recipients }) => recipients)).toEqual(["a@example.com", "b@example.com"]);
    expect(await statuses()).toEqual(["sent", "sent"]);
  });

  it("retries what is put off, and what is refused only when asked, without holding up the rest", async () => {
    const { staff, mailbox, queue, deliver, statuses } = await setUp();
    mailbox.refusals.set("gone@example.com", 550).set("full@example.com", 452);
    for (const name of ["gone", "full", "fine"]) await queue(`${name}@example.com`);
    await deliver();
    expect(await statuses()).toEqual(["refused", "waiting", "sent"]);
    mailbox.refusals.clear();
    await deliver(60);
    expect(await statuses()).toEqual(["refused", "sent", "sent"]);
    await retryRefusedMail(staff, "X-1");
    await deliver();
    expect(mailbox.messages).toHaveLength(3);
    await expect(retryRefusedMail(staff, "X-1")).rejects.toThrow("No message about it stands refused");
  });

  it("reports a refusal of our side as an outage, and tries those messages again by itself", async () => {
    const { mailbox, queue, deliver, statuses } = await setUp();
    mailbox.refusals.set("a@example.com", 530);
    for (const name of ["a", "b"]) await queue(`${name}@example.com`);
    expect(await deliver()).toMatch(/will not carry our mail .*530/);
    expect(await statuses()).toEqual(["waiting", "sent"]);
    mailbox.refusals.clear();
    await deliver(1);
    expect(await statuses()).toEqual(["sent", "sent"]);
  });

  it("needs encryption for a server that is not known to be on this machine", async () => {
    const { mailbox, queue, deliver } = await setUp();
    await queue("a@example.com");
    // A short spelling of the mailbox's own address, which counts as any other name does.
    expect(await deliver(0, mailbox.url.replace("127.0.0.1", "127.1"))).toContain("offers no encryption");
    expect(mailbox.messages).toEqual([]);
  });

  it("gives no password to a server that offers no encryption", async () => {
    const { staff, mailbox, queue, deliver } = await setUp();
    await queue("a@example.com");
    await deliver(0, mailbox.url.replace("//", "//user:made-up@"));
    expect(await readDeliveries(staff, "X-1")).toMatchObject([
      { status: "waiting", lastError: expect.stringContaining("STARTTLS") },
    ]);
  });

  it("exists only if its cause commits, is held with no server, and is read only by its addressee", async () => {
    const { context, staff, queue } = await setUp();
    setEnvironment("", "");
    const undone = writing(context, async (scope) => {
      await queueMail(scope, { to: "operator@example.com", subject: "Undone", text: "", about: "X-1" });
      throw new Error("Rolled back");
    });
    await expect(undone).rejects.toThrow("Rolled back");
    await queue("operator@example.com");
    await queue("other@example.com", { subject: "Private" });
    expect((await readOwnMail(staff)).letters).toMatchObject([{ subject: "News", status: "held" }]);
  });

  it.each([
    ["https://mail.example.com", "a@example.com", "PLUMBLINE_SMTP_URL must look like"],
    ["smtp://mail.example.com", "", "needs PLUMBLINE_MAIL_FROM"],
    ["smtp://mail.example.com", "Indices", "PLUMBLINE_MAIL_FROM must look like"],
  ])("refuses the settings %s and %j", (url, from, message) => {
    setEnvironment(url, from);
    expect(readSettings).toThrow(message);
  });
});
