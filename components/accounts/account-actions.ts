"use server";

import { currentVisit } from "@/components/request/context";
import { actionFor } from "@/components/request/refusals";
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

export async function changePasswordAction(input: unknown): Promise<Outcome> {
  return actionFor((context) => changeOwnPassword(context, input));
}

export async function renewBackupCodesAction(code: unknown): Promise<Outcome<string[]>> {
  return actionFor((context) => renewBackupCodes(context, code));
}

export async function removeSecondFactorAction(code: unknown): Promise<Outcome> {
  return actionFor((context) => removeOwnSecondFactor(context, code));
}

export async function endSessionAction(id: string): Promise<Outcome> {
  return actionFor((context) => endOwnSession(context, id));
}

export async function issueKeyAction(input: unknown): Promise<Outcome<{ key: string }>> {
  return actionFor((context) => issueKey(context, input));
}

export async function revokeKeyAction(id: string): Promise<Outcome> {
  return actionFor((context) => revokeKey(context, id));
}

export async function confirmColleagueAction(id: string): Promise<Outcome> {
  return actionFor((context) => confirmColleague(context, id));
}
