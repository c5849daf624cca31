"use server";

import { actionFor } from "@/components/request/refusals";
import type { Typed } from "@/components/accounts/action-form";
import type { Outcome } from "@/components/ui/use-action";
import { changeAccount, createAccount } from "@/lib/access/accounts/accounts";
import { grantEntitlement, licenseOrganisation, withdrawEntitlement } from "@/lib/governance/licences/entitlements";
import { changeVisibility } from "@/lib/publication/index-visibility";
import { createOrganisation, renameOrganisation } from "@/lib/governance/licences/organisations";
import { inviteAccount, inviteAgain, type Invitation } from "@/lib/access/accounts/password-links";
import { resetPassword } from "@/lib/access/accounts/passwords";
import { resetSecondFactor } from "@/lib/access/accounts/second-factor";
import { signOutEverywhere } from "@/lib/access/accounts/sessions";

export async function createAccountAction(input: unknown): Promise<Outcome<string>> {
  return actionFor((context) => createAccount(context, input));
}

export async function inviteAccountAction(input: unknown): Promise<Outcome<Invitation>> {
  return actionFor((context) => inviteAccount(context, input));
}

export async function inviteAgainAction(id: string): Promise<Outcome<Invitation>> {
  return actionFor((context) => inviteAgain(context, id));
}

export async function changeAccountAction(input: unknown): Promise<Outcome> {
  return actionFor((context) => changeAccount(context, input));
}

export async function resetPasswordAction(id: string): Promise<Outcome<string>> {
  return actionFor((context) => resetPassword(context, id));
}

export async function resetSecondFactorAction(id: string): Promise<Outcome> {
  return actionFor((context) => resetSecondFactor(context, id));
}

export async function signOutEverywhereAction(id: string): Promise<Outcome> {
  return actionFor((context) => signOutEverywhere(context, id));
}

export async function createOrganisationAction(input: unknown): Promise<Outcome<string>> {
  return actionFor((context) => createOrganisation(context, input));
}

export async function renameOrganisationAction(id: string, input: unknown): Promise<Outcome> {
  return actionFor((context) => renameOrganisation(context, id, input));
}

export async function addMemberAction(organisationId: string, { id }: Typed): Promise<Outcome> {
  return actionFor((context) => changeAccount(context, { id, organisationId }));
}

export async function licenseAction(id: string, terms: unknown): Promise<Outcome<string>> {
  return actionFor((context) => licenseOrganisation(context, id, terms));
}

export async function grantAction(id: string, { licence }: Typed): Promise<Outcome> {
  return actionFor((context) => grantEntitlement(context, id, licence));
}

export async function withdrawAction(id: string, licence: string): Promise<Outcome> {
  return actionFor((context) => withdrawEntitlement(context, id, licence));
}

export async function changeVisibilityAction(input: unknown): Promise<Outcome> {
  return actionFor((context) => changeVisibility(context, input));
}
