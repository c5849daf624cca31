"use server";

import { setTimeout as pause } from "node:timers/promises";
import { headers } from "next/headers";
import { actionFor } from "@/components/request/refusals";
import { signingInAction } from "@/components/request/visit";
import type { Typed } from "@/components/accounts/action-form";
import type { Outcome } from "@/components/ui/use-action";
import { choosePassword, requestPasswordReset } from "@/lib/access/accounts/password-links";
import { replaceGeneratedPassword } from "@/lib/access/accounts/passwords";
import { giveSecondFactor } from "@/lib/access/accounts/second-factor";
import { senderOf } from "@/lib/access/sign-in/attempts";

// Longer than queueing a mail takes, so that the time does not tell who has an account.
const RESET_ANSWER_MS = 500;

export async function giveCodeAction({ code }: Typed): Promise<Outcome> {
  return signingInAction("code", (context, sessionId) => giveSecondFactor(context, sessionId, code));
}

export async function replaceGeneratedPasswordAction({ password }: Typed): Promise<Outcome> {
  return signingInAction("password", (context, sessionId) => replaceGeneratedPassword(context, sessionId, password));
}

export async function requestResetAction({ email }: Typed): Promise<Outcome> {
  const sender = senderOf(await headers());
  const [outcome] = await Promise.all([
    actionFor((context) => requestPasswordReset(context, email, sender)),
    pause(RESET_ANSWER_MS),
  ]);
  return outcome;
}

export async function choosePasswordAction(link: string, { password }: Typed): Promise<Outcome> {
  return actionFor((context) => choosePassword(context, { link, password }));
}
