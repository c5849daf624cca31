"use server";

import { actionFor } from "@/components/request/refusals";
import type { Outcome } from "@/components/ui/use-action";
import { retryRefusedMail, retryWaitingMail } from "@/lib/publication/mail/retry";

export async function retryMailAction(about: string): Promise<Outcome> {
  return actionFor((context) => retryRefusedMail(context, about));
}

export async function retryWaitingMailAction(): Promise<Outcome> {
  return actionFor(retryWaitingMail);
}
