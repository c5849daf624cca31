"use server";

import { actionFor } from "@/components/request/refusals";
import type { Outcome } from "@/components/ui/use-action";
import { addWebhook, removeWebhook, retryWebhook, testWebhook } from "@/lib/publication/delivery/webhooks/manage";

export async function addWebhookAction(input: unknown): Promise<Outcome<{ secret: string }>> {
  return actionFor((context) => addWebhook(context, input));
}

export async function removeWebhookAction(id: string): Promise<Outcome> {
  return actionFor((context) => removeWebhook(context, id));
}

export async function testWebhookAction(id: string): Promise<Outcome> {
  return actionFor((context) => testWebhook(context, id));
}

export async function retryWebhookAction(id: string): Promise<Outcome> {
  return actionFor((context) => retryWebhook(context, id));
}
