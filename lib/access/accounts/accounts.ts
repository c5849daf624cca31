import { randomUUID } from "node:crypto";
import { z } from "zod";
import { Refusal } from "../../core/errors";
import { record } from "../../ledger/chain";
import { authorise, isStaff, may } from "../roles";
import { ROLES, type Actor, type Role } from "../../platform/actor";
import { writing, type Context, type Scope } from "../../platform/context";
import type { Prisma, Queries } from "../../platform/database/client";
import { parseInput, typedText } from "../../platform/input";
import { markNewcomer } from "./confirmation";
import { revokeKeys } from "./keys";
import { placeMember } from "./membership";
import { PASSWORD_PROVIDER, storePassword, temporaryPassword } from "./passwords";
import { emailInput, loadUser, subjectOf } from "./store";

export interface AccountListing extends Actor {
  readonly email: string;
  readonly disabled: boolean;
  readonly organisation?: { readonly id: string; readonly name: string };
  readonly hasPassword: boolean;
  readonly hasSecondFactor: boolean;
  readonly awaitsConfirmation: boolean;
  /** Of someone who has neither chosen a password nor signed in through the provider. */
  readonly invitation?: "open" | "expired";
}

const role = z.enum(ROLES, "Choose a role.");
const organisationId = typedText("The organisation", 60);
export const newAccount = z.object({
  name: typedText("The name", 120).min(1, "Give the person's name."),
  email: emailInput,
  role,
  organisationId: organisationId.optional().describe("For a client: the organisation whose licences they read under."),
});
export type NewAccount = z.output<typeof newAccount>;

/** With no password, it cannot sign in with one. */
export async function addAccount(scope: Scope, account: NewAccount, password?: string): Promise<Actor> {
  const { name, email, role } = account;
  if (await scope.db.user.findUnique({ where: { email } })) {
    throw new Refusal("conflict", `There is already an account for ${email}.`);
  }
  const user = await scope.db.user.create({ data: { id: randomUUID(), name, email, role } });
  if (password) await storePassword(scope, user.id, password);
  await record(scope, "account.created", subjectOf(user), { email, role });
  await markNewcomer(scope, user.id);
  await placeMember(scope, user, account.organisationId || null);
  return { id: user.id, name, role };
}

/** Returns the new account's first password, which is shown once and never stored. */
export async function createAccount(context: Context, input: unknown): Promise<string> {
  authorise(context, "manage accounts");
  const [account, password] = [parseInput(newAccount, input), temporaryPassword()];
  await writing(context, (scope) => addAccount(scope, account, password));
  return password;
}

/** What is left out stays as it is. */
export const accountChange = z.object({
  role: role.optional().describe("A new role revokes the account's keys."),
  disabled: z
    .boolean("disabled must be true or false.")
    .optional()
    .describe("Disabling ends its sessions, keys and links. Its records stay."),
  organisationId: organisationId
    .min(1, "Choose an organisation.")
    .nullable()
    .optional()
    .describe("A client's organisation, or null for none."),
});

export async function changeAccount(context: Context, input: unknown): Promise<void> {
  const actor = authorise(context, "manage accounts");
  const { id, ...change } = parseInput(accountChange.extend({ id: typedText("The account", 100) }), input);
  // So an administrator cannot become an approver, and one administrator always remains.
  if (id === actor.id) throw new Refusal("forbidden", "Another administrator must change your own account.");
  await writing(context, async (scope) => {
    const { db } = scope;
    if (!(await db.user.findUnique({ where: { id: actor.id, role: "administrator", disabled: false } }))) {
      throw new Refusal("forbidden", "Your own account has just been changed.");
    }
    const user = await loadUser(db, id);
    const { role = user.role as Role, disabled = user.disabled } = change;
    const { organisationId = isStaff(role) ? null : user.organisationId } = change;
    if (user.role !== role || user.disabled !== disabled) {
      await db.user.update({ where: { id }, data: { role, disabled } });
      await record(scope, "account.changed", subjectOf(user), { email: user.email, role, disabled });
      // Nobody confirms a client or an auditor, so who holds that account has yet to be asked.
      if (!may({ role: user.role as Role }, "confirm a colleague")) await markNewcomer(scope, id);
      // A key that was handed to a program for one role must not wake up with another.
      await revokeKeys(scope, { userId: id });
    }
    if (disabled) {
      await db.session.deleteMany({ where: { userId: id } });
      await db.passwordLink.deleteMany({ where: { userId: id } });
    }
    await placeMember(scope, { ...user, role }, organisationId);
  });
}

/** By role, then by name. */
export async function findAccounts(db: Queries, where: Prisma.UserWhereInput = {}): Promise<AccountListing[]> {
  const users = await db.user.findMany({
    where,
    include: {
      organisation: { select: { id: true, name: true } },
      accounts: true,
      secondFactor: true,
      passwordLink: true,
    },
    orderBy: [{ name: "asc" }, { email: "asc" }],
  });
  return users
    .map(
      ({
        id,
        name,
        email,
        disabled,
        role,
        organisation,
        accounts,
        secondFactor,
        openedBy,
        passwordLink: link,
      }): AccountListing => ({
        id,
        name,
        email,
        disabled,
        role: role as Role,
        organisation: organisation ?? undefined,
        hasPassword: accounts.some(({ providerId }) => providerId === PASSWORD_PROVIDER),
        hasSecondFactor: secondFactor?.isActive ?? false,
        awaitsConfirmation: openedBy.length > 0 && may({ role: role as Role }, "confirm a colleague"),
        invitation: link && accounts.length === 0 ? (link.expiresAt > new Date() ? "open" : "expired") : undefined,
      }),
    )
    .sort((a, b) => ROLES.indexOf(a.role) - ROLES.indexOf(b.role));
}

export async function listAccounts(context: Context): Promise<AccountListing[]> {
  authorise(context, "read the accounts");
  return findAccounts(context.db);
}

export async function readAccount(context: Context, id: unknown): Promise<AccountListing> {
  authorise(context, "read the accounts");
  return (await findAccounts(context.db, { id: (await loadUser(context.db, id)).id }))[0]!;
}

export async function readOwnAccount(context: Context): Promise<AccountListing> {
  const { id } = authorise(context, "look after their own account");
  return (await findAccounts(context.db, { id }))[0]!;
}
