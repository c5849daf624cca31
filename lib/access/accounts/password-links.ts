import { randomBytes } from "node:crypto";
import { constantTimeEqual } from "better-auth/crypto";
import { z } from "zod";
import { Refusal } from "../../core/errors";
import { record } from "../../ledger/chain";
import { countAttempt } from "../sign-in/attempts";
import { refuseGuessable } from "../sign-in/guessable";
import { proofOf, sealedLink, unsealLinks } from "../../platform/mail/link-seal";
import { configuredProvider } from "../sign-in/oidc";
import { authorise, isStaff } from "../roles";
import { ROLE_NAMES, type Role } from "../../platform/actor";
import { writing, type Context, type Scope } from "../../platform/context";
import type { Queries } from "../../platform/database/client";
import type { User } from "../../platform/database/generated/client";
import { sha256 } from "../../platform/hash";
import { parseInput } from "../../platform/input";
import { siteOrigin } from "../../platform/runtime";
import { queueMail } from "../../platform/mail/outbox";
import { configuredMailServer } from "../../platform/mail/server";
import { addAccount, newAccount } from "./accounts";
import { markNewcomer, markOpened } from "./confirmation";
import { findPasswordHash, newPassword, replacePassword } from "./passwords";
import { emailInput, loadEnabledUser, subjectOf } from "./store";

const HOUR_MS = 3_600_000;
const LASTS = { invitation: { hours: 7 * 24, words: "seven days" }, reset: { hours: 1, words: "an hour" } };
type Purpose = keyof typeof LASTS;

/** An account has one link at most, so a new one ends the last. Links go by real time, even in a sandbox. */
async function mailLink(
  scope: Scope,
  user: User,
  purpose: Purpose,
  words: { subject: string; before: string; after: string },
): Promise<string> {
  const { hours, words: span } = LASTS[purpose];
  const data = {
    id: randomBytes(16).toString("base64url"),
    purpose,
    expiresAt: new Date(Date.now() + hours * HOUR_MS),
  };
  await scope.db.passwordLink.upsert({
    where: { userId: user.id },
    create: { userId: user.id, ...data },
    update: data,
  });
  const link = sealedLink(siteOrigin(), data.id);
  const text = [words.before, link, `The link works once, for ${span}. ${words.after}`].join("\n\n");
  await queueMail(scope, { to: user.email, subject: words.subject, text, about: subjectOf(user) });
  return link;
}

export interface Invitation {
  readonly id: string;
  readonly email: string;
  /** Only where no mail server is set, for the administrator to pass on. */
  readonly link?: string;
}

async function invite(scope: Scope, user: User): Promise<Invitation> {
  const { id, email } = user;
  const role = user.role as Role;
  const provider = isStaff(role) ? configuredProvider() : undefined;
  const link = await mailLink(scope, user, "invitation", {
    subject: "Your invitation to Plumbline",
    before: `You have an account on Plumbline, in the role ${ROLE_NAMES[role]}. Choose your password here:`,
    after: provider
      ? `You need no password if you sign in with ${provider.name}, at ${siteOrigin()}/sign-in`
      : "After that, ask an administrator for another.",
  });
  await record(scope, "account.invited", subjectOf(user), { email });
  return { id, email, link: configuredMailServer() ? undefined : unsealLinks(link, email) };
}

export async function inviteAccount(context: Context, input: unknown): Promise<Invitation> {
  authorise(context, "manage accounts");
  const account = parseInput(newAccount, input);
  return writing(context, async (scope) =>
    invite(scope, await loadEnabledUser(scope.db, (await addAccount(scope, account)).id)),
  );
}

export async function inviteAgain(context: Context, id: unknown): Promise<Invitation> {
  authorise(context, "manage accounts");
  return writing(context, async (scope) => {
    const user = await loadEnabledUser(scope.db, id);
    if (await findPasswordHash(scope.db, user.id))
      throw new Refusal("conflict", `${user.email} already has a password.`);
    const invitation = await invite(scope, user);
    // The account may be in use through the provider, and the link is a way into it.
    const isInUse = (await scope.db.account.count({ where: { userId: user.id } })) > 0;
    if (invitation.link) await (isInUse ? markOpened : markNewcomer)(scope, user.id);
    return invitation;
  });
}

/** Open to anyone, and it answers alike whether or not the address has an account. */
export async function requestPasswordReset(context: Context, address: unknown, sender: string): Promise<void> {
  const email = parseInput(emailInput, address);
  await countAttempt(
    context.db,
    { key: `reset from ${sha256(sender)}`, most: 20, minutes: 60 },
    { key: `reset of ${sha256(email)}`, most: 3, minutes: 60 },
  );
  await writing(context, async (scope) => {
    const user = await scope.db.user.findUnique({ where: { email, disabled: false } });
    // Someone who signs in only through the provider must not gain a way round it.
    if (!user || !(await findPasswordHash(scope.db, user.id))) return;
    await mailLink(scope, user, "reset", {
      subject: "Choose a new password for Plumbline",
      before: "Someone asked to reset the password of your account on Plumbline. Choose a new one here:",
      after: "If you did not ask, do nothing: your password stands.",
    });
  });
}

async function openLink(db: Queries, link: string): Promise<{ user: User; purpose: Purpose }> {
  const [, id, proof] = /^([\w-]{22})\.([\w-]{43})$/.exec(link) ?? [];
  const where = { id, expiresAt: { gt: new Date() }, user: { disabled: false } };
  const found = id && (await db.passwordLink.findFirst({ where, include: { user: true } }));
  if (!found || !constantTimeEqual(proof!, proofOf(id, found.user.email))) {
    throw new Refusal("not-found", "This link has been used, has expired, or was replaced by a newer one.");
  }
  return { user: found.user, purpose: found.purpose as Purpose };
}

/** Reading a link does not use it up, as mail scanners open links too. */
export async function readPasswordLink(context: Context, link: string): Promise<{ email: string; purpose: Purpose }> {
  const { user, purpose } = await openLink(context.db, link);
  return { email: user.email, purpose };
}

const choice = z.object({ link: z.string("The link is missing."), password: newPassword });

/** A second factor stays as it is: a mailbox alone is not enough to get in. */
export async function choosePassword(context: Context, input: unknown): Promise<void> {
  const { link, password } = parseInput(choice, input);
  await refuseGuessable(password, (await openLink(context.db, link)).user);
  await writing(context, async (scope) => {
    const { id, name, role } = (await openLink(scope.db, link)).user;
    await replacePassword({ ...scope, actor: { id, name, role: role as Role } }, { id }, password);
  });
}
