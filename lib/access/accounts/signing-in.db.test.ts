import { afterAll, afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { passwordLimits } from "../sign-in/attempts";
import { createAuth } from "../sign-in/auth";
import { unsealLinks } from "../../platform/mail/link-seal";
import type { Role } from "../../platform/actor";
import { resumeSession } from "../sign-in/sessions";
import { log } from "../../platform/watch/log";
import { deliverDue } from "../../publication/mail/deliver";
import { appCode } from "../../testing/authenticator";
import { startMailbox, type Mailbox } from "../../testing/mailbox";
import { sandboxOf } from "../../testing/sandbox";
import { changeAccount, createAccount, readAccount } from "./accounts";
import { choosePassword, inviteAccount, inviteAgain, readPasswordLink, requestPasswordReset } from "./password-links";
import {
  beginSecondFactor,
  confirmSecondFactor,
  giveSecondFactor,
  removeOwnSecondFactor,
  renewBackupCodes,
  resetSecondFactor,
} from "./second-factor";
import { endOtherSessions, endOwnSession, listOwnSessions } from "./sessions";

const runtime = { kind: "sandbox", secret: "s".repeat(32), origins: ["http://127.0.0.1:3000"] };
const password = "long enough to pass";
let box: Awaited<ReturnType<typeof sandboxOf>>;
let mailbox: Mailbox;

beforeEach(async () => {
  box ??= await sandboxOf({ indices: [] });
  mailbox ??= await startMailbox();
  vi.stubEnv("PLUMBLINE_RUNTIME", JSON.stringify(runtime));
  vi.stubEnv("PLUMBLINE_SMTP_URL", mailbox.url);
  vi.stubEnv("PLUMBLINE_MAIL_FROM", mailbox.from);
});
afterEach(() => void vi.useRealTimers().unstubAllEnvs());
afterAll(() => Promise.all([mailbox.stop(), box.db.$disconnect()]));

const wait = (minutes: number) => vi.setSystemTime(Date.now() + minutes * 60_000);

/** Each time on a new server, which shares only the database. Returns the session's id. */
async function signIn(email: string, password: string, sender = "192.0.2.1") {
  const { api } = createAuth(box.db, { ...runtime, cookiePrefix: "test" });
  const { token } = await api.signInEmail({
    body: { email, password },
    headers: new Headers({ "x-forwarded-for": sender }),
  });
  return (await box.db.session.findUniqueOrThrow({ where: { token } })).id;
}

async function person(name: string, role: Role = "operator") {
  const email = `${name}@example.com`;
  const first = await createAccount(box.as("administrator"), { name, email, role });
  const { id } = await box.db.user.findUniqueOrThrow({ where: { email } });
  // As if they had chosen it. confirmation.db.test.ts has the first sign-in.
  await box.db.user.update({ where: { id }, data: { hasGeneratedPassword: false } });
  return {
    id,
    email,
    first,
    own: { ...box.visitor, hasJustSignedIn: true, actor: { id, name, role } },
    signIn: () => signIn(email, first),
  };
}

async function linksTo(email: string) {
  await deliverDue(box.visitor, mailbox);
  return mailbox.textsTo(email).map((text) => /\?link=(\S+)/.exec(text)![1]!);
}

describe("a mailed link", () => {
  it("sets a password once, and cannot be made from what the database holds", async () => {
    const email = "invited@example.com";
    const { id, link: shown } = await inviteAccount(box.as("administrator"), { name: "Invited", email, role: "board" });
    expect(shown).toBeUndefined();
    expect((await readAccount(box.as("auditor"), id)).invitation).toBe("open");
    await inviteAgain(box.as("administrator"), id);
    const [replaced, link] = await linksTo(email);
    await expect(readPasswordLink(box.visitor, replaced!)).rejects.toThrow("replaced");

    const { text } = await box.db.mail.findFirstOrThrow({ where: { recipient: email }, orderBy: { id: "desc" } });
    expect(text).not.toContain(link!.split(".")[1]);
    const forwarded = /\?link=(\S+)/.exec(unsealLinks(text, "other@example.com"))![1];
    await expect(choosePassword(box.visitor, { link: forwarded, password })).rejects.toMatchObject({
      code: "not-found",
    });

    await expect(choosePassword(box.visitor, { link, password: "short" })).rejects.toThrow("at least 12");
    for (const weak of ["password1234", "Plumbline123!", "qwertyuiop123", email])
      await expect(choosePassword(box.visitor, { link, password: weak }), weak).rejects.toThrow("easy to guess");
    const both = await Promise.allSettled([1, 2].map(() => choosePassword(box.visitor, { link, password })));
    expect(both.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
    expect((await resumeSession(box.db, await signIn(email, password)))?.actor.id).toBe(id);
  });

  it("resets a password within the hour, and answers alike for an address with no account", async () => {
    const { id, email, signIn: open } = await person("forgetful");
    const session = await open();
    for (const address of [email, "nobody@example.com", "operator@sandbox.invalid"]) {
      const answers = [];
      for (let time = 0; time < 4; time++)
        answers.push(await requestPasswordReset(box.visitor, address, "192.0.2.9").catch(String));
      expect(answers).toEqual([undefined, undefined, undefined, expect.stringContaining("Too many attempts")]);
    }
    expect([await linksTo("nobody@example.com"), await linksTo("operator@sandbox.invalid")]).toEqual([[], []]);
    wait(61);
    await expect(readPasswordLink(box.visitor, (await linksTo(email)).at(-1)!)).rejects.toThrow("expired");

    await requestPasswordReset(box.visitor, email, "192.0.2.9");
    await choosePassword(box.visitor, { link: (await linksTo(email)).at(-1), password });
    expect(await resumeSession(box.db, session)).toBeUndefined();

    await requestPasswordReset(box.visitor, email, "192.0.2.9");
    for (const disabled of [true, false]) await changeAccount(box.as("administrator"), { id, disabled });
    await expect(readPasswordLink(box.visitor, (await linksTo(email)).at(-1)!)).rejects.toMatchObject({
      code: "not-found",
    });
  });
});

describe("a session", () => {
  it("ends when it is left idle, and when it is old however busy", async () => {
    vi.stubEnv("PLUMBLINE_SESSION_HOURS", "1");
    vi.stubEnv("PLUMBLINE_IDLE_MINUTES", "30");
    const { signIn } = await person("busy");
    const [busy, idle] = [await signIn(), await signIn()];
    const lives = async (id: string) => (await resumeSession(box.db, id)) !== undefined;
    wait(25);
    expect(await lives(busy)).toBe(true);
    wait(25);
    expect([await lives(busy), await lives(idle)]).toEqual([true, false]);
    wait(11);
    expect(await lives(busy)).toBe(false);
  });

  it("is, under https, a cookie of this host alone, which no script reads and no other site signs in to", async () => {
    const { id, email, first } = await person("secure");
    const site = "https://indices.example.com";
    const auth = createAuth(box.db, { ...runtime, origins: [site], cookiePrefix: "test" });
    // better-auth turns its check of origins off under test.
    (await auth.$context).skipOriginCheck = false;
    const from = (origin: string) =>
      auth.handler(
        new Request(`${site}/api/auth/sign-in/email`, {
          method: "POST",
          headers: { origin, "content-type": "application/json" },
          body: JSON.stringify({ email, password: first }),
        }),
      );
    expect((await from("https://example.com")).status).toBe(403);
    const [cookie, ...attributes] = (await from(site)).headers.getSetCookie()[0]!.split("; ");
    expect(cookie).toMatch(/^__Host-test\./);
    expect(attributes.sort()).toEqual(["HttpOnly", "Max-Age=43200", "Path=/", "SameSite=Lax", "Secure"]);
    expect((await auth.api.getSession({ headers: new Headers({ cookie: cookie! }) }))?.user.id).toBe(id);
  });

  it("is ended by its holder, and by no other", async () => {
    const { own, signIn } = await person("traveller");
    const [here, there] = [await signIn(), await signIn()];
    await endOwnSession(box.as("operator"), there);
    expect(await listOwnSessions(own)).toHaveLength(2);
    await endOtherSessions(own, here);
    expect(await listOwnSessions(own)).toMatchObject([{ id: here, address: "192.0.2.1" }]);
  });

  it("is refused to a sender who has guessed too often, on every server, but not to the holder elsewhere", async () => {
    const { email, first } = await person("guessed");
    await expect(signIn(email, "wrong", "192.0.2.66")).rejects.toThrow("Invalid");
    // Each guess costs a hash, so the eight between are only counted.
    await box.db.attempts.update({
      where: { key: passwordLimits(email, "192.0.2.66")[0]!.key },
      data: { points: { increment: 8 } },
    });
    await signIn(email, first, "192.0.2.66");
    await expect(signIn(email.toUpperCase(), "wrong", "192.0.2.66")).rejects.toThrow("Invalid");
    await expect(signIn(email, first, "192.0.2.66")).rejects.toThrow("Try again in 15 minutes");
    await signIn(email, first);
    wait(16);
    await signIn(email, first, "192.0.2.66");
  });
});

describe("a second factor", () => {
  const needs = async (session: string) => (await resumeSession(box.db, session))!.needs;

  async function enrolled(name: string) {
    const one = await person(name);
    const [session, { secret }] = [await one.signIn(), await beginSecondFactor(one.own)];
    const used = appCode(secret);
    return { ...one, session, secret, used, codes: await confirmSecondFactor(one.own, session, used) };
  }

  it("takes each code and each backup code once", async () => {
    const { own, signIn, session, secret, used, codes } = await enrolled("careful");
    expect(await needs(session)).toBeUndefined();
    await expect(beginSecondFactor(own)).rejects.toThrow("already");
    expect(JSON.stringify(await box.db.secondFactor.findMany())).not.toMatch(
      new RegExp(`${secret}|${codes[0]!.replaceAll("-", "-?")}`),
    );

    const [second, third] = [await signIn(), await signIn()];
    await expect(giveSecondFactor(own, second, used)).rejects.toThrow("has been used");
    await giveSecondFactor(own, second, appCode(secret, 1));
    expect([await needs(second), await needs(third)]).toEqual([undefined, "code"]);
    await giveSecondFactor(own, third, ` ${codes[0]!.toUpperCase()} `);
    await expect(giveSecondFactor(own, third, codes[0])).rejects.toThrow("has been used");

    const renewed = await renewBackupCodes(own, codes[1]);
    await expect(removeOwnSecondFactor(own, codes[2])).rejects.toThrow("wrong");
    const waiting = await signIn();
    await removeOwnSecondFactor(own, renewed[0]);
    expect(await resumeSession(box.db, waiting)).toBeUndefined();
  });

  it("stops guesses, can be required of staff, and is reset by an administrator", async () => {
    vi.stubEnv("PLUMBLINE_SECOND_FACTOR", "required");
    const { id, own, signIn, session, codes } = await enrolled("unlucky");
    const warned = vi.spyOn(log, "warn").mockImplementation(() => {});
    await Promise.allSettled(Array.from({ length: 10 }, () => giveSecondFactor(own, session, "guess")));
    await expect(giveSecondFactor(own, session, codes[0])).rejects.toThrow("Too many attempts");
    expect(warned.mock.calls.slice(-2)).toEqual([
      [{ account: id }, "a code was wrong"],
      [{ limit: `code ${id}` }, "too many attempts"],
    ]);
    await resetSecondFactor(box.as("administrator"), id);
    expect(await resumeSession(box.db, session)).toBeUndefined();
    expect(await needs(await signIn())).toBe("second-factor");
    expect(await needs(await (await person("client", "client")).signIn())).toBeUndefined();
  });
});
