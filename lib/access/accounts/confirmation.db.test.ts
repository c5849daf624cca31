import { beforeEach, expect, it, vi } from "vitest";
import { record } from "../../ledger/chain";
import { createAuth } from "../sign-in/auth";
import type { Role } from "../../platform/actor";
import { resumeSession } from "../sign-in/sessions";
import { writing } from "../../platform/context";
import { appCode } from "../../testing/authenticator";
import { liveOf } from "../../testing/live";
import { addAccount, changeAccount, createAccount } from "./accounts";
import { confirmColleague, listUnconfirmed } from "./confirmation";
import { issueKey } from "./keys";
import { replaceGeneratedPassword, resetPassword } from "./passwords";
import { beginSecondFactor, confirmSecondFactor, resetSecondFactor } from "./second-factor";

const runtime = { kind: "live", secret: "s".repeat(32), origins: ["http://127.0.0.1:3000"] };
beforeEach(() => {
  vi.stubEnv("PLUMBLINE_RUNTIME", JSON.stringify(runtime));
  return () => vi.useRealTimers();
});

async function firm() {
  const live = await liveOf([], "2021-03-01T09:00Z");
  const { db, visitor } = live;
  const actor = await writing(visitor, (scope) =>
    addAccount(scope, { name: "Administrator", email: "admin@example.com", role: "administrator" }),
  );
  const administrator = { ...visitor, actor };
  async function signIn(email: string, password: string) {
    const { token } = await createAuth(db, { ...runtime, cookiePrefix: "test" }).api.signInEmail({
      body: { email, password },
    });
    const { id } = await db.session.findUniqueOrThrow({ where: { token } });
    const visit = async () => (await resumeSession(db, id))!;
    const own = async () => ({ ...visitor, ...(await visit()) });
    return {
      own,
      id: (await visit()).actor.id,
      needs: async () => (await visit()).needs,
      choose: async (chosen: string) => replaceGeneratedPassword(await own(), id, chosen),
      async setUp() {
        if ((await visit()).needs === "password") await this.choose("long enough to pass");
        await confirmSecondFactor(await own(), id, appCode((await beginSecondFactor(await own())).secret));
      },
    };
  }
  async function hire(role: Role) {
    const email = `new-${role}@example.com`;
    const password = await createAccount(administrator, { name: `New ${role}`, email, role });
    return { ...(await signIn(email, password)), email, password };
  }
  return { ...live, administrator, signIn, hire };
}

it("asks staff by default for a password of their own and a second factor, and for a fresh sign-in to make a key", async () => {
  const { hire } = await firm();
  const supervisor = await hire("supervisor");
  expect(await supervisor.needs()).toBe("password");
  await expect(supervisor.choose(supervisor.password)).rejects.toThrow("that you were given");
  await supervisor.choose("long enough to pass");
  await expect(supervisor.choose("and another that would")).rejects.toThrow("not due");
  expect(await supervisor.needs()).toBe("second-factor");
  await supervisor.setUp();
  expect(await supervisor.needs()).toBeUndefined();
  expect((await issueKey(await supervisor.own(), { name: "Now" })).key).toMatch(/^plb_/);

  const client = await hire("client");
  await client.choose("long enough to pass");
  expect(await client.needs()).toBeUndefined();
  vi.setSystemTime(Date.now() + 16 * 60_000);
  await expect(issueKey(await supervisor.own(), { name: "Later" })).rejects.toThrow("Sign in again");
  await expect(beginSecondFactor(await client.own())).rejects.toThrow("Sign in again");
});

it("gives an administrator who takes over an account no signature", async () => {
  const { db, as, administrator, hire, signIn } = await firm();
  const supervisor = await hire("supervisor");
  await supervisor.setUp();
  await resetSecondFactor(administrator, supervisor.id);
  const again = await signIn(supervisor.email, await resetPassword(administrator, supervisor.id));
  await expect(confirmColleague(as("operator"), supervisor.id)).rejects.toThrow("yet to sign in");
  await again.setUp();
  expect(await again.needs()).toBe("confirmation");
  await expect(confirmColleague(administrator, supervisor.id)).rejects.toThrow("somebody else must");
  await expect(confirmColleague(await again.own(), supervisor.id)).rejects.toThrow("Your own account");

  expect(await listUnconfirmed(as("operator"))).toMatchObject([{ id: supervisor.id, obstacle: undefined }]);
  await confirmColleague(as("operator"), supervisor.id);
  expect(await again.needs()).toBeUndefined();
  const entry = await db.ledgerEntry.findFirst({ where: { type: "account.confirmed" } });
  expect(entry).toMatchObject({ subject: `account:${supervisor.id}`, actor: { role: "operator" } });
});

it("gives them none through a new account or a promoted one, once anything has been approved", async () => {
  const { as, administrator, hire } = await firm();
  const client = await hire("client");
  await writing(as("supervisor"), (scope) => record(scope, "proposal.approved", "OV-0001", { hash: "", comment: "" }));
  const [second, oversight] = [await hire("administrator"), await hire("oversight")];
  await changeAccount(administrator, { id: client.id, role: "operator" });
  for (const puppet of [second, oversight, client]) {
    await puppet.setUp();
    expect(await puppet.needs()).toBe("confirmation");
  }
  await expect(confirmColleague(await second.own(), oversight.id)).rejects.toThrow("Your own account");
});
