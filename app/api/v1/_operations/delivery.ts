import { z } from "zod";
import { readOutbox } from "@/lib/publication/delivery/read-outbox";
import {
  confirmSubscription,
  leaveSubscription,
  readSubscription,
} from "@/lib/publication/delivery/subscriptions/manage";
import { subscribe, subscriptionRequest } from "@/lib/publication/delivery/subscriptions/subscribe";
import {
  addWebhook,
  removeWebhook,
  retryWebhook,
  testWebhook,
  webhookRequest,
} from "@/lib/publication/delivery/webhooks/manage";
import { listOwnWebhooks } from "@/lib/publication/delivery/webhooks/read-webhooks";
import { retryRefusedMail, retryWaitingMail } from "@/lib/publication/mail/retry";
import { instant, next, numberCursor, operation } from "../_api";
import { texts } from "./shapes";

const byKey = {
  tag: "Subscriptions",
  isOpen: true,
  params: z.object({ key: z.string().describe("From a link in the subscription's mail.") }),
};
const byId = { tag: "Webhooks", params: z.object({ id: z.string() }) };
const status = z.enum(["held", "waiting", "sent", "refused", "withheld"]);
const tally = z.record(z.string(), z.int().optional()).describe("How many have each status.");

const SUBSCRIPTIONS = [
  operation(
    {
      id: "subscribe",
      method: "POST",
      path: "/subscriptions",
      tag: "Subscriptions",
      summary: "Asks for notices by mail. Nothing changes until the link that is mailed is followed.",
      isOpen: true,
      maxBytes: 2 ** 16,
      body: subscriptionRequest,
      status: 202,
      reply: z.object({
        letter: z
          .object({ subject: z.string(), text: z.string() })
          .optional()
          .describe("The mail, in a sandbox with no mail server."),
      }),
    },
    ({ context, input, address }) => subscribe(context, input, address),
  ),
  operation(
    {
      ...byKey,
      id: "readSubscription",
      method: "GET",
      path: "/subscriptions/{key}",
      summary: "How a subscription stands.",
      reply: z.object({ email: z.string(), status: z.enum(["unconfirmed", "active", "ended"]), summary: z.string() }),
    },
    ({ context, params }) => readSubscription(context, params.key),
  ),
  operation(
    {
      ...byKey,
      id: "confirmSubscription",
      method: "POST",
      path: "/subscriptions/{key}/confirm",
      summary: "Confirms a subscription, in place of the address's earlier one.",
    },
    ({ context, params }) => confirmSubscription(context, params.key),
  ),
  operation(
    {
      ...byKey,
      id: "leaveSubscription",
      method: "DELETE",
      path: "/subscriptions/{key}",
      summary: "Ends a subscription.",
    },
    ({ context, params }) => leaveSubscription(context, params.key),
  ),
];

const report = z.object({
  key: z.string().describe("Its webhook-id."),
  noticeId: z.int().optional().describe("Absent for a test."),
  title: z.string(),
  status: status.exclude(["held"]),
  attempts: z.int(),
  queuedAt: instant,
  sentAt: instant.optional(),
  retryAt: instant.optional(),
  lastError: z.string().optional(),
});

const WEBHOOKS = [
  operation(
    {
      id: "listWebhooks",
      method: "GET",
      path: "/webhooks",
      tag: "Webhooks",
      summary: "Your webhooks, each with its latest 30 deliveries.",
      reply: z.object({
        webhooks: z.array(
          z.object({
            id: z.string(),
            url: z.string(),
            tickers: texts,
            topics: texts,
            createdAt: instant,
            isGone: z.boolean().describe("Its receiver answered 410."),
            deliveries: z.array(report),
          }),
        ),
      }),
    },
    async ({ context }) => ({ webhooks: await listOwnWebhooks(context) }),
  ),
  operation(
    {
      id: "addWebhook",
      method: "POST",
      path: "/webhooks",
      tag: "Webhooks",
      summary: "Adds a webhook, which is sent the notices that you may read.",
      description:
        "Requests are signed as Standard Webhooks says. A body has type, timestamp, sandbox, simulated, and the notice as data.",
      body: webhookRequest,
      status: 201,
      reply: z.object({ id: z.string(), secret: z.string().describe("It is not shown again.") }),
    },
    ({ context, input }) => addWebhook(context, input),
  ),
  operation(
    { ...byId, id: "removeWebhook", method: "DELETE", path: "/webhooks/{id}", summary: "Removes a webhook." },
    ({ context, params }) => removeWebhook(context, params.id),
  ),
  operation(
    {
      ...byId,
      id: "testWebhook",
      method: "POST",
      path: "/webhooks/{id}/test",
      summary: "Sends a webhook a test, once.",
    },
    ({ context, params }) => testWebhook(context, params.id),
  ),
  operation(
    {
      ...byId,
      id: "retryWebhook",
      method: "POST",
      path: "/webhooks/{id}/retry",
      summary: "Sends a webhook's failed notices again now.",
    },
    ({ context, params }) => retryWebhook(context, params.id),
  ),
];

export const DELIVERY = [
  ...SUBSCRIPTIONS,
  ...WEBHOOKS,
  operation(
    {
      id: "readOutbox",
      method: "GET",
      path: "/outbox",
      tag: "Outbox",
      summary: "How each notice's delivery stands, and what has failed.",
      query: z.object({ cursor: numberCursor }),
      reply: z.object({
        hasMailServer: z.boolean(),
        unsentMail: z.int().describe("Mail of any kind that has not yet gone."),
        mailError: z.string().optional().describe("Why the latest of it did not."),
        subscribers: z.int(),
        webhooks: z.int(),
        notices: z.array(
          z.object({
            id: z.int(),
            title: z.string(),
            reference: z.string(),
            publishedAt: instant,
            isPending: z.boolean(),
            mail: tally,
            webhooks: tally,
          }),
        ),
        failures: z.array(
          z.object({
            channel: z.enum(["mail", "webhook"]),
            to: z.string(),
            about: z.string().describe("What a retry names."),
            noticeId: z.int(),
            status,
            attempts: z.int(),
            lastError: z.string(),
          }),
        ),
        next,
      }),
    },
    async ({ context, query }) => {
      const outbox = await readOutbox(context, { before: query.cursor });
      return { ...outbox, next: outbox.hasMore ? String(outbox.notices.at(-1)!.id) : undefined };
    },
  ),
  operation(
    {
      id: "retryMail",
      method: "POST",
      path: "/outbox/retry",
      tag: "Outbox",
      summary: "Has mail that failed tried again now.",
      body: z.object({
        about: z
          .string()
          .optional()
          .describe("The refused mail about this reference. By default, all that waits after a failure."),
      }),
    },
    ({ context, body }) =>
      body.about === undefined ? retryWaitingMail(context) : retryRefusedMail(context, body.about),
  ),
];
