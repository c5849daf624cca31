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
import { instant, next, numberCursor, optionalText, routesOf } from "../_api";
import { texts } from "./shapes";

const subscriptionRoute = routesOf("Subscriptions", { isOpen: true });
const webhookRoute = routesOf("Webhooks");
const outboxRoute = routesOf("Outbox");
const byKey = { params: z.object({ key: z.string().describe("From a link in the subscription's mail.") }) };
const byId = { params: z.object({ id: z.string() }) };
const status = z.enum(["held", "waiting", "sent", "refused", "withheld"]);
const tally = z.record(z.string(), z.int().optional()).describe("How many have each status.");

const SUBSCRIPTIONS = [
  subscriptionRoute(
    "POST /subscriptions",
    {
      id: "subscribe",
      summary: "Asks for notices by mail. Nothing changes until the link that is mailed is followed.",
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
  subscriptionRoute(
    "GET /subscriptions/{key}",
    {
      ...byKey,
      id: "readSubscription",
      summary: "How a subscription stands.",
      reply: z.object({ email: z.string(), status: z.enum(["unconfirmed", "active", "ended"]), summary: z.string() }),
    },
    ({ context, params }) => readSubscription(context, params.key),
  ),
  subscriptionRoute(
    "POST /subscriptions/{key}/confirm",
    { ...byKey, id: "confirmSubscription", summary: "Confirms a subscription, in place of the address's earlier one." },
    ({ context, params }) => confirmSubscription(context, params.key),
  ),
  subscriptionRoute(
    "DELETE /subscriptions/{key}",
    { ...byKey, id: "leaveSubscription", summary: "Ends a subscription." },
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
  webhookRoute(
    "GET /webhooks",
    {
      id: "listWebhooks",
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
  webhookRoute(
    "POST /webhooks",
    {
      id: "addWebhook",
      summary: "Adds a webhook, which is sent the notices that you may read.",
      description:
        "Requests are signed as Standard Webhooks says. A body has type, timestamp, sandbox, simulated, and the notice as data.",
      body: webhookRequest,
      status: 201,
      reply: z.object({ id: z.string(), secret: z.string().describe("It is not shown again.") }),
    },
    ({ context, input }) => addWebhook(context, input),
  ),
  webhookRoute(
    "DELETE /webhooks/{id}",
    { ...byId, id: "removeWebhook", summary: "Removes a webhook." },
    ({ context, params }) => removeWebhook(context, params.id),
  ),
  webhookRoute(
    "POST /webhooks/{id}/test",
    { ...byId, id: "testWebhook", summary: "Sends a webhook a test, once." },
    ({ context, params }) => testWebhook(context, params.id),
  ),
  webhookRoute(
    "POST /webhooks/{id}/retry",
    { ...byId, id: "retryWebhook", summary: "Sends a webhook's failed notices again now." },
    ({ context, params }) => retryWebhook(context, params.id),
  ),
];

export const DELIVERY = [
  ...SUBSCRIPTIONS,
  ...WEBHOOKS,
  outboxRoute(
    "GET /outbox",
    {
      id: "readOutbox",
      summary: "How each notice's delivery stands, and what has failed.",
      query: z.object({ cursor: numberCursor }),
      reply: z.object({
        hasMailServer: z.boolean(),
        unsentMail: z.int().describe("Mail of any kind that has not yet gone."),
        mailError: optionalText("Why the latest of it did not."),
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
  outboxRoute(
    "POST /outbox/retry",
    {
      id: "retryMail",
      summary: "Has mail that failed tried again now.",
      body: z.object({
        about: optionalText("The refused mail about this reference. By default, all that waits after a failure."),
      }),
    },
    ({ context, body }) =>
      body.about === undefined ? retryWaitingMail(context) : retryRefusedMail(context, body.about),
  ),
];
