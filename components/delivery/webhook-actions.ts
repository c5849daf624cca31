"use server";

import { asAction } from "@/components/request/refusals";
import { addWebhook, removeWebhook, retryWebhook, testWebhook } from "@/lib/publication/delivery/webhooks/manage";

export const addWebhookAction = asAction(addWebhook);
export const removeWebhookAction = asAction(removeWebhook);
export const testWebhookAction = asAction(testWebhook);
export const retryWebhookAction = asAction(retryWebhook);
