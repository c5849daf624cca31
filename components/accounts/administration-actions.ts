"use server";

import { actionFor, asAction } from "@/components/request/refusals";
import type { Typed } from "@/components/accounts/action-form";
import type { Outcome } from "@/components/ui/use-action";
import { changeAccount, createAccount } from "@/lib/access/accounts/accounts";
import { grantEntitlement, licenseOrganisation, withdrawEntitlement } from "@/lib/governance/licences/entitlements";
import { changeVisibility } from "@/lib/publication/index-visibility";
import { createOrganisation, renameOrganisation } from "@/lib/governance/licences/organisations";
import { inviteAccount, inviteAgain } from "@/lib/access/accounts/password-links";
import { resetPassword } from "@/lib/access/accounts/passwords";
import { resetSecondFactor } from "@/lib/access/accounts/second-factor";
import { signOutEverywhere } from "@/lib/access/accounts/sessions";

export const createAccountAction = asAction(createAccount);
export const inviteAccountAction = asAction(inviteAccount);
export const inviteAgainAction = asAction(inviteAgain);
export const changeAccountAction = asAction(changeAccount);
export const resetPasswordAction = asAction(resetPassword);
export const resetSecondFactorAction = asAction(resetSecondFactor);
export const signOutEverywhereAction = asAction(signOutEverywhere);
export const createOrganisationAction = asAction(createOrganisation);
export const renameOrganisationAction = asAction(renameOrganisation);

export async function addMemberAction(organisationId: string, { id }: Typed): Promise<Outcome> {
  return actionFor((context) => changeAccount(context, { id, organisationId }));
}

export const licenseAction = asAction(licenseOrganisation);

export async function grantAction(id: string, { licence }: Typed): Promise<Outcome> {
  return actionFor((context) => grantEntitlement(context, id, licence));
}

export const withdrawAction = asAction(withdrawEntitlement);
export const changeVisibilityAction = asAction(changeVisibility);
