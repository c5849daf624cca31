"use server";

import { headers } from "next/headers";
import { actionFor } from "@/components/request/refusals";
import type { Outcome } from "@/components/ui/use-action";
import { senderOf } from "@/lib/access/sign-in/attempts";
import { confirmSubscription, leaveSubscription } from "@/lib/publication/delivery/subscriptions/manage";
import { subscribe } from "@/lib/publication/delivery/subscriptions/subscribe";
import type { Letter } from "@/lib/publication/mail/read-mail";

export async function subscribeAction(input: unknown): Promise<Outcome<{ letter?: Letter }>> {
  return actionFor(async (context) => subscribe(context, input, senderOf(await headers())));
}

export async function confirmAction(key: string): Promise<Outcome> {
  return actionFor((context) => confirmSubscription(context, key));
}

export async function leaveAction(key: string): Promise<Outcome> {
  return actionFor((context) => leaveSubscription(context, key));
}
