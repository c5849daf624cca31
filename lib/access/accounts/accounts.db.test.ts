import { describe, expect, it } from "vitest";
import { createAuth } from "../sign-in/auth";
import { sandboxOf } from "../../testing/sandbox";
import { changeAccount, createAccount, listAccounts } from "./accounts";
import { changeOwnPassword, resetPassword } from "./passwords";

const email = "new@example.com";

async function withAccount() {
  const box = await sandboxOf({ indices: [] });
  const auth = createAuth(box.db, { secret: "s".repeat(32), origins: ["http://127.0.0.1"], cookiePrefix: "test" });
  const password = await createAccount(box.as("administrator"), {
    name: "New operator",
    email: " New@Example.com ",
    role: "operator",
  });
  const account = (await listAccounts(box.as("auditor"))).find((one) => one.email === email)!;
  return { box, account, password, signIn: (password: string) => auth.api.signInEmail({ body: { email, password } }) };
}

describe("an account", () => {
  it("signs in with its password until it is disabled, and no password reaches the ledger", async () => {
    const { box, account, password, signIn } = await withAccount();
    expect((await signIn(password)).user.id).toBe(account.id);
    await changeAccount(box.as("administrator"), { ...account, disabled: true });
    expect(await box.db.session.count()).toBe(0);
    await expect(signIn(password)).rejects.toThrow("disabled");
    const entries = await box.db.ledgerEntry.findMany({ where: { subject: `account:${account.id}` } });
    expect(entries.map(({ type }) => type)).toEqual(["account.created", "account.changed"]);
    expect(JSON.stringify(entries)).not.toContain(password);
  });

  it("changes its password only with the old one, or through an administrator", async () => {
    const { box, account, password, signIn } = await withAccount();
    const own = { ...box.visitor, actor: account };
    await expect(changeOwnPassword(own, { current: "wrong", password: "long enough to pass" })).rejects.toThrow(
      "not your current",
    );
    await expect(changeOwnPassword(own, { current: password, password: "short" })).rejects.toThrow("at least 12");
    await expect(changeOwnPassword(own, { current: password, password: email })).rejects.toThrow("easy to guess");
    await changeOwnPassword(own, { current: password, password: "long enough to pass" });
    await expect(signIn(password)).rejects.toThrow();
    expect((await signIn("long enough to pass")).user.id).toBe(account.id);
    expect((await signIn(await resetPassword(box.as("administrator"), account.id))).user.id).toBe(account.id);
  });

  it("is managed by an administrator alone, who cannot change their own role", async () => {
    const { box, account } = await withAccount();
    const administrator = box.as("administrator");
    await expect(createAccount(administrator, account)).rejects.toThrow("already an account");
    await expect(
      changeAccount(administrator, { ...administrator.actor, role: "supervisor", disabled: false }),
    ).rejects.toThrow("Another administrator");
    for (const role of ["supervisor", "auditor"]) {
      await expect(changeAccount(box.as(role), { ...account, role: "board" })).rejects.toMatchObject({
        code: "forbidden",
      });
      await expect(resetPassword(box.as(role), account.id)).rejects.toMatchObject({ code: "forbidden" });
    }
  });
});
