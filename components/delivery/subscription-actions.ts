"use server";

import { headers } from "next/headers";
import { actionFor, asAction } from "@/components/request/refusals";
import type { Outcome } from "@/components/ui/use-action";
import { senderOf } from "@/lib/access/sign-in/attempts";
import { confirmSubscription, leaveSubscription } from "@/lib/publication/delivery/subscriptions/manage";
import { subscribe } from "@/lib/publication/delivery/subscriptions/subscribe";
import type { Letter } from "@/lib/publication/mail/read-mail";

export async function subscribeAction(input: unknown): Promise<Outcome<{ letter?: Letter }>> {
  return actionFor(async (context) => subscribe(context, input, senderOf(await headers())));
}

export const confirmAction = asAction(confirmSubscription);
export const leaveAction = asAction(leaveSubscription);
