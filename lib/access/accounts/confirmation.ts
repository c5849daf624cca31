import { Refusal } from "../../core/errors";
import { record } from "../../ledger/chain";
import { authorise, may } from "../roles";
import type { Actor, Role } from "../../platform/actor";
import { mustHaveSecondFactor } from "../sign-in/sessions";
import { writing, type Context, type Scope } from "../../platform/context";
import type { Queries } from "../../platform/database/client";
import { findInstallation } from "../../platform/installation";
import { subjectOf } from "./store";

// An administrator who can get into an account could sign with it. So once one has had that chance, the account counts
// for nothing until somebody else confirms that it is in its holder's hands.

/** Notes that the administrator who is acting may now be able to sign in to an account. */
export async function markOpened({ db, actor }: Scope, id: string): Promise<void> {
  if (!actor || (await findInstallation(db))?.kind !== "live") return;
  await db.user.update({ where: { id }, data: { openedBy: { push: actor.id } } });
}

/** For a newcomer. The first team has nobody to confirm it, and is taken on trust until the first approval. */
export async function markNewcomer(scope: Scope, id: string): Promise<void> {
  if (await scope.db.ledgerEntry.findFirst({ where: { type: "proposal.approved" } })) await markOpened(scope, id);
}

export interface Colleague extends Actor {
  readonly email: string;
  /** Why the reader cannot confirm them now. */
  readonly obstacle?: string;
}

async function findColleagues(db: Queries, reader: Actor): Promise<Colleague[]> {
  const users = await db.user.findMany({
    where: { openedBy: { isEmpty: false }, disabled: false, id: { not: reader.id } },
    include: { accounts: true, secondFactor: true },
    orderBy: { name: "asc" },
  });
  return users
    .map((user) => ({ ...user, role: user.role as Role }))
    .filter((user) => may(user, "confirm a colleague"))
    .map(({ id, name, email, role, openedBy, hasGeneratedPassword, accounts, secondFactor }) => {
      const isSetUp =
        accounts.length > 0 && !hasGeneratedPassword && (secondFactor?.isActive || !mustHaveSecondFactor(role));
      const obstacle = openedBy.includes(reader.id)
        ? "You made or reset this account, so somebody else must confirm it."
        : isSetUp
          ? undefined
          : "They have yet to sign in and set up their account.";
      return { id, name, email, role, obstacle };
    });
}

export function listUnconfirmed(context: Context): Promise<Colleague[]> {
  return findColleagues(context.db, authorise(context, "confirm a colleague"));
}

export async function confirmColleague(context: Context, id: unknown): Promise<void> {
  const actor = authorise(context, "confirm a colleague");
  await writing(context, async (scope) => {
    const { db } = scope;
    if (!(await db.user.findFirst({ where: { id: actor.id, openedBy: { isEmpty: true } } })))
      throw new Refusal("forbidden", "Your own account awaits confirmation.");
    const colleague = (await findColleagues(db, actor)).find((one) => one.id === id);
    if (!colleague) throw new Refusal("not-found", "No such account awaits confirmation.");
    if (colleague.obstacle) throw new Refusal("conflict", colleague.obstacle);
    await confirmAccount(scope, colleague);
  });
}

export async function confirmAccount(scope: Scope, { email }: { email: string }): Promise<void> {
  const user = await scope.db.user.findUnique({ where: { email } });
  if (!user) throw new Refusal("not-found", "There is no such account.");
  if (user.openedBy.length === 0) throw new Refusal("conflict", `${email} awaits no confirmation.`);
  await scope.db.user.update({ where: { email }, data: { openedBy: [] } });
  // A link that an administrator has seen would otherwise still choose a password.
  await scope.db.passwordLink.deleteMany({ where: { userId: user.id } });
  await record(scope, "account.confirmed", subjectOf(user), { email });
}
