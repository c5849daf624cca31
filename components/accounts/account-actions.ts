"use server";

import { currentVisit } from "@/components/request/context";
import { actionFor, asAction } from "@/components/request/refusals";
import { signingInAction } from "@/components/request/visit";
import type { Outcome } from "@/components/ui/use-action";
import { confirmColleague } from "@/lib/access/accounts/confirmation";
import { issueKey, revokeKey } from "@/lib/access/accounts/keys";
import { changeOwnPassword } from "@/lib/access/accounts/passwords";
import {
  beginSecondFactor,
  confirmSecondFactor,
  removeOwnSecondFactor,
  renewBackupCodes,
  type Enrolment,
} from "@/lib/access/accounts/second-factor";
import { endOtherSessions, endOwnSession } from "@/lib/access/accounts/sessions";

export async function beginSecondFactorAction(): Promise<Outcome<Enrolment>> {
  return signingInAction("second-factor", beginSecondFactor);
}

export async function confirmSecondFactorAction(code: unknown): Promise<Outcome<string[]>> {
  return signingInAction("second-factor", (context, sessionId) => confirmSecondFactor(context, sessionId, code));
}

export async function endOtherSessionsAction(): Promise<Outcome> {
  return actionFor(async (context) => endOtherSessions(context, (await currentVisit())?.sessionId ?? ""));
}

export const changePasswordAction = asAction(changeOwnPassword);
export const renewBackupCodesAction = asAction(renewBackupCodes);
export const removeSecondFactorAction = asAction(removeOwnSecondFactor);
export const endSessionAction = asAction(endOwnSession);
export const issueKeyAction = asAction(issueKey);
export const revokeKeyAction = asAction(revokeKey);
export const confirmColleagueAction = asAction(confirmColleague);
