"use server";

import { actionFor, asAction } from "@/components/request/refusals";
import type { Outcome } from "@/components/ui/use-action";
import { retryRefusedMail, retryWaitingMail } from "@/lib/publication/mail/retry";

export const retryMailAction = asAction(retryRefusedMail);

export async function retryWaitingMailAction(): Promise<Outcome> {
  return actionFor(retryWaitingMail);
}
