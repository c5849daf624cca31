import { Refusal } from "../../core/errors";
import { record } from "../../ledger/chain";
import { isStaff } from "../roles";
import type { Role } from "../../platform/actor";
import type { Scope } from "../../platform/context";
import type { Queries } from "../../platform/database/client";
import type { Organisation, User } from "../../platform/database/generated/client";
import { parseInput, typedText } from "../../platform/input";

export async function loadOrganisation(db: Queries, given: unknown): Promise<Organisation> {
  const id = parseInput(typedText("The organisation", 60), given);
  const organisation = await db.organisation.findUnique({ where: { id } });
  if (!organisation) throw new Refusal("not-found", `There is no organisation "${id}".`);
  return organisation;
}

/** A client is a member of one organisation, or with null of none. */
export async function placeMember(scope: Scope, user: User, organisationId: string | null): Promise<void> {
  const { id, email, role } = user;
  if (user.organisationId === organisationId) return;
  if (organisationId !== null) {
    if (isStaff(role as Role)) throw new Refusal("invalid-input", "Only a client can be a member of an organisation.");
    await loadOrganisation(scope.db, organisationId);
  }
  await scope.db.user.update({ where: { id }, data: { organisationId } });
  if (user.organisationId) await record(scope, "organisation.left", user.organisationId, { email });
  if (organisationId) await record(scope, "organisation.joined", organisationId, { email });
}
