import { Refusal } from "../../core/errors";
import { record } from "../../ledger/chain";
import { authorise } from "../../access/roles";
import { writing, type Context, type Scope } from "../../platform/context";
import { parseInput, typedText } from "../../platform/input";
import { readableTickers } from "../../publication/audience";
import { LICENCES } from "../registers/licences";
import { possibleOwners } from "../registers/read-form";
import type { FormOptions } from "../registers/read-registers";
import { loadEntry, openEntry } from "../registers/store";
import { loadOrganisation } from "../../access/accounts/membership";

// An entitlement only says whose a licence is. What it covers, and when, is in the licence register.

const licenceId = typedText("The licence", 60).toUpperCase();

async function entitle(scope: Scope, organisationId: string, licence: string): Promise<void> {
  await scope.db.entitlement.create({ data: { licence, organisationId } });
  await record(scope, "entitlement.granted", organisationId, { licence });
}

/** Lets an organisation's members read under a licence that is in the register. */
export async function grantEntitlement(context: Context, organisation: unknown, licence: unknown): Promise<void> {
  authorise(context, "manage clients");
  await writing(context, async (scope) => {
    const { id } = await loadOrganisation(scope.db, organisation);
    const entry = await loadEntry(scope.db, LICENCES, parseInput(licenceId, licence));
    if (entry.closed) throw new Refusal("conflict", `${entry.id} has been ended.`);
    const held = await scope.db.entitlement.findUnique({
      where: { licence: entry.id },
      include: { organisation: true },
    });
    if (!held) return entitle(scope, id, entry.id);
    if (held.organisationId !== id) throw new Refusal("conflict", `${entry.id} is held by ${held.organisation.name}.`);
  });
}

/** Enters a new licence in the register, for this organisation. Returns its id. */
export async function licenseOrganisation(context: Context, organisation: unknown, terms: unknown): Promise<string> {
  authorise(context, "manage clients");
  return writing(context, async (scope) => {
    const { id } = await loadOrganisation(scope.db, organisation);
    const licence = await openEntry(scope, LICENCES, terms);
    await entitle(scope, id, licence);
    return licence;
  });
}

/** Access stops at once. The licence stays in the register, for its register owners to end. */
export async function withdrawEntitlement(context: Context, organisation: unknown, given: unknown): Promise<void> {
  authorise(context, "manage clients");
  const licence = parseInput(licenceId, given);
  await writing(context, async (scope) => {
    const { id, name } = await loadOrganisation(scope.db, organisation);
    const { count } = await scope.db.entitlement.deleteMany({ where: { licence, organisationId: id } });
    if (count === 0) throw new Refusal("not-found", `${name} does not hold ${licence}.`);
    await record(scope, "entitlement.withdrawn", id, { licence });
  });
}

export async function licenceOptions(context: Context): Promise<FormOptions> {
  authorise(context, "manage clients");
  return { people: await possibleOwners(context.db), tickers: await readableTickers(context) };
}
