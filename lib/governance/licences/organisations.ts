import { z } from "zod";
import { Refusal } from "../../core/errors";
import type { Day } from "../../core/time/day";
import { utcDay } from "../../core/time/instant";
import { record } from "../../ledger/chain";
import { authorise } from "../../access/roles";
import { reading, writing, type Context, type Scope } from "../../platform/context";
import { parseInput, typedText } from "../../platform/input";
import { loadVisibilities } from "../../publication/visibility";
import { findAccounts, type AccountListing } from "../../access/accounts/accounts";
import { findKeys, type KeyListing } from "../../access/accounts/keys";
import { loadOrganisation } from "../../access/accounts/membership";
import { LICENCES } from "../registers/licences";
import { statusOf } from "../registers/register";
import { findEntries } from "../registers/store";

/** An entry of the licence register, as far as it bears on access. */
export interface LicenceListing {
  readonly id: string;
  readonly licensee: string;
  readonly product: string;
  readonly indices: readonly string[];
  readonly from: Day;
  readonly through?: Day;
  /** "In force", "Not begun", "Lapsed" or "Ended". */
  readonly status: string;
  readonly organisationId?: string;
}

export interface OrganisationListing {
  readonly id: string;
  readonly name: string;
  readonly members: readonly AccountListing[];
  readonly licences: readonly LicenceListing[];
}

async function findLicences({ db, now }: Scope): Promise<LicenceListing[]> {
  const holders = new Map(
    (await db.entitlement.findMany()).map(({ licence, organisationId }) => [licence, organisationId]),
  );
  return (await findEntries(db, LICENCES)).map((entry) => {
    const { licensee, product, indices, from, due } = entry.values;
    const status = statusOf(LICENCES, entry, utcDay(now));
    return {
      id: entry.id,
      licensee,
      product,
      indices,
      from,
      through: due,
      status,
      organisationId: holders.get(entry.id),
    };
  });
}

export async function listOrganisations(context: Context): Promise<OrganisationListing[]> {
  authorise(context, "read the accounts");
  const { db } = context;
  const [members, licences] = [
    await findAccounts(db, { organisationId: { not: null } }),
    await findLicences(await reading(context)),
  ];
  return (await db.organisation.findMany({ orderBy: { name: "asc" } })).map(({ id, name }) => ({
    id,
    name,
    members: members.filter(({ organisation }) => organisation?.id === id),
    licences: licences.filter(({ organisationId }) => organisationId === id),
  }));
}

export interface OrganisationView extends OrganisationListing {
  readonly keys: readonly KeyListing[];
  /** Licences of the register that no organisation holds, and that are not ended. */
  readonly freeLicences: readonly LicenceListing[];
}

export async function readOrganisation(context: Context, given: unknown): Promise<OrganisationView> {
  authorise(context, "read the accounts");
  const { db } = context;
  const { id, name } = await loadOrganisation(db, given);
  const licences = await findLicences(await reading(context));
  return {
    id,
    name,
    members: await findAccounts(db, { organisationId: id }),
    licences: licences.filter(({ organisationId }) => organisationId === id),
    keys: await findKeys(db, { user: { organisationId: id } }),
    freeLicences: licences.filter(({ organisationId, status }) => !organisationId && status !== "Ended"),
  };
}

/** The licences of the reader's organisation. An internal index is left out, even where a licence names it. */
export async function listOwnLicences(context: Context): Promise<LicenceListing[]> {
  const { id } = authorise(context, "look after their own account");
  const { organisationId } = await context.db.user.findUniqueOrThrow({ where: { id } });
  const visibilityOf = await loadVisibilities(context.db);
  return (await findLicences(await reading(context)))
    .filter((licence) => licence.organisationId === organisationId)
    .map((licence) => ({
      ...licence,
      indices: licence.indices.filter((ticker) => visibilityOf(ticker) !== "internal"),
    }))
    .filter(({ indices }) => indices.length > 0);
}

export const organisationName = z.object({
  name: typedText("The name", 120)
    .overwrite((name) => name.replace(/\s+/g, " "))
    .min(1, "Give the organisation's name."),
});

async function checkUnused({ db }: Scope, name: string, own?: string): Promise<void> {
  const other = (await db.organisation.findMany()).find(
    (one) => one.id !== own && one.name.toLowerCase() === name.toLowerCase(),
  );
  if (other) throw new Refusal("conflict", `There is already an organisation named ${other.name}: ${other.id}.`);
}

/** Returns its id. */
export async function createOrganisation(context: Context, input: unknown): Promise<string> {
  authorise(context, "manage clients");
  const { name } = parseInput(organisationName, input);
  return writing(context, async (scope) => {
    await checkUnused(scope, name);
    const id = `ORG-${String((await scope.db.organisation.count()) + 1).padStart(4, "0")}`;
    await scope.db.organisation.create({ data: { id, name, createdAt: new Date(scope.now) } });
    await record(scope, "organisation.created", id, { name });
    return id;
  });
}

export async function renameOrganisation(context: Context, given: unknown, input: unknown): Promise<void> {
  authorise(context, "manage clients");
  const { name } = parseInput(organisationName, input);
  await writing(context, async (scope) => {
    const { id, name: old } = await loadOrganisation(scope.db, given);
    if (name === old) return;
    await checkUnused(scope, name, id);
    await scope.db.organisation.update({ where: { id }, data: { name } });
    await record(scope, "organisation.renamed", id, { name });
  });
}
