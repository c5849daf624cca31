import { randomBytes, randomUUID } from "node:crypto";
import { hashPassword, verifyPassword } from "better-auth/crypto";
import { z } from "zod";
import { Refusal } from "../../core/errors";
import { record } from "../../ledger/chain";
import { countAttempt, forgetPasswordAttempts, forgiveAttempt } from "../sign-in/attempts";
import { refuseGuessable } from "../sign-in/guessable";
import { authorise } from "../roles";
import { resumeSession } from "../sign-in/sessions";
import { writing, type Context, type Scope } from "../../platform/context";
import type { Queries } from "../../platform/database/client";
import { parseInput } from "../../platform/input";
import { markOpened } from "./confirmation";
import { loadUser, subjectOf } from "./store";

// better-auth's name for a password of its own.
export const PASSWORD_PROVIDER = "credential";
const providerId = PASSWORD_PROVIDER;

export const temporaryPassword = (): string => randomBytes(15).toString("base64url");

export async function findPasswordHash(db: Queries, userId: string): Promise<string | undefined> {
  return (await db.account.findFirst({ where: { userId, providerId } }))?.password ?? undefined;
}

/** Any password that its holder does not set is one that was generated for them. */
export async function storePassword({ db, actor }: Scope, userId: string, password: string): Promise<void> {
  await db.user.update({ where: { id: userId }, data: { hasGeneratedPassword: actor?.id !== userId } });
  await db.account.deleteMany({ where: { userId, providerId } });
  await db.account.create({
    data: { id: randomUUID(), accountId: userId, userId, providerId, password: await hashPassword(password) },
  });
}

/** Whoever knew the old password is signed out with it, and a link to choose one stops working. */
export async function replacePassword(
  scope: Scope,
  where: { id: string } | { email: string },
  password: string,
  keptSession?: string,
): Promise<void> {
  const user = await scope.db.user.findUnique({ where });
  if (!user) throw new Refusal("not-found", "There is no such account.");
  await storePassword(scope, user.id, password);
  await scope.db.session.deleteMany({ where: { userId: user.id, id: { not: keptSession } } });
  await scope.db.passwordLink.deleteMany({ where: { userId: user.id } });
  await forgetPasswordAttempts(scope.db, user.email);
  await record(scope, "account.password-set", subjectOf(user), { email: user.email });
}

/** Returns the new password, which is shown once. */
export async function resetPassword(context: Context, account: unknown): Promise<string> {
  const actor = authorise(context, "manage accounts");
  const { id } = await loadUser(context.db, account);
  if (id === actor.id) throw new Refusal("forbidden", "Change your own password on your account's page.");
  const password = temporaryPassword();
  await writing(context, async (scope) => {
    await replacePassword(scope, { id }, password);
    await markOpened(scope, id);
  });
  return password;
}

export const newPassword = z
  .string("The password is missing.")
  .min(12, "A password needs at least 12 characters.")
  .max(128, "A password may have at most 128 characters.");

const change = z.object({ current: z.string().max(128, "That is not your current password."), password: newPassword });

export async function changeOwnPassword(context: Context, input: unknown): Promise<void> {
  const { id } = authorise(context, "look after their own account");
  const { current, password } = parseInput(change, input);
  const limit = { key: `current password ${id}`, most: 10, minutes: 15 };
  await countAttempt(context.db, limit);
  const hash = await findPasswordHash(context.db, id);
  if (!hash || !(await verifyPassword({ hash, password: current }))) {
    throw new Refusal("forbidden", "That is not your current password.");
  }
  await forgiveAttempt(context.db, limit);
  await refuseGuessable(password, await loadUser(context.db, id));
  await writing(context, (scope) => replacePassword(scope, { id }, password));
}

/** A step of signing in, so the session goes on. */
export async function replaceGeneratedPassword(context: Context, sessionId: string, input: unknown): Promise<void> {
  const { id } = authorise(context, "look after their own account");
  const password = parseInput(newPassword, input);
  await refuseGuessable(password, await loadUser(context.db, id));
  const hash = await findPasswordHash(context.db, id);
  if (hash && (await verifyPassword({ hash, password })))
    throw new Refusal("invalid-input", "That is the password that you were given. Choose another.");
  await writing(context, async (scope) => {
    if ((await resumeSession(scope.db, sessionId))?.needs !== "password")
      throw new Refusal("conflict", "This step is not due. Reload the page.");
    await replacePassword(scope, { id }, password, sessionId);
  });
}
