import { randomBytes, randomUUID } from "node:crypto";
import { Refusal } from "../../../core/errors";
import { record } from "../../../ledger/chain";
import { authorise, may } from "../../../access/roles";
import type { Actor } from "../../../platform/actor";
import { reading, writing, type Context } from "../../../platform/context";
import type { Queries } from "../../../platform/database/client";
import type { Webhook } from "../../../platform/database/generated/client";
import { parseInput, typedText } from "../../../platform/input";
import { takeTurn } from "../../../platform/throttle";
import { interestInput, settleInterest } from "../interest";
import { faultInUrl } from "./address-rule";
import { allowsPrivateAddresses } from "./post";
import { encryptSecret, newSecret } from "./secret";

const MOST_WEBHOOKS = 10;
const BY_HAND = { limit: 60, seconds: 3600 };

export const webhookRequest = interestInput.extend({
  url: typedText("The URL", 2000).describe("Where notices are posted."),
});

async function loadWebhook(db: Queries, id: string, owner?: Actor): Promise<Webhook> {
  const found =
    /^WH-\w+$/.test(id) && (await db.webhook.findFirst({ where: { id, ownerId: owner?.id, removedAt: null } }));
  if (!found) throw new Refusal("not-found", "There is no such webhook.");
  return found;
}

/** Its secret is shown this once. */
export async function addWebhook(context: Context, input: unknown): Promise<{ id: string; secret: string }> {
  const { id: ownerId } = authorise(context, "look after their own account");
  const { url: typed, ...asked } = parseInput(webhookRequest, input);
  const fault = faultInUrl(typed, allowsPrivateAddresses());
  if (fault) throw new Refusal("invalid-input", fault);
  const { href: url, host } = new URL(typed);
  const interest = await settleInterest(context, asked);
  const [id, secret] = [`WH-${randomBytes(6).toString("hex").toUpperCase()}`, newSecret()];
  await writing(context, async (scope) => {
    const own = await scope.db.webhook.findMany({ where: { ownerId, removedAt: null } });
    if (own.some((one) => one.url === url))
      throw new Refusal("conflict", "You have a webhook at this URL already. Remove it first.");
    if (own.length >= MOST_WEBHOOKS)
      throw new Refusal("conflict", `An account can have ${MOST_WEBHOOKS} webhooks. Remove one first.`);
    await scope.db.webhook.create({
      data: { id, ownerId, url, secret: await encryptSecret(secret), ...interest, createdAt: new Date(scope.now) },
    });
    await record(scope, "webhook.added", id, { host });
  });
  return { id, secret };
}

export async function removeWebhook(context: Context, id: string): Promise<void> {
  const actor = authorise(context, "look after their own account");
  await writing(context, async (scope) => {
    const { url } = await loadWebhook(scope.db, id, actor);
    await scope.db.webhook.update({ where: { id }, data: { removedAt: new Date(scope.now), secret: "" } });
    await record(scope, "webhook.removed", id, { host: new URL(url).host });
  });
}

async function allowByHand(db: Queries, { id }: Actor, { goneAt }: Webhook): Promise<void> {
  if (goneAt) throw new Refusal("conflict", "Its receiver answered 410 Gone. Remove it, and add it again.");
  const { left, wait } = await takeTurn(db, `webhooks of ${id}`, BY_HAND);
  if (left < 0)
    throw new Refusal(
      "conflict",
      `An account can send ${BY_HAND.limit} tests and retries an hour. Try again in ${Math.ceil(wait / 60)} min.`,
    );
}

export async function testWebhook(context: Context, id: string): Promise<void> {
  const actor = authorise(context, "look after their own account");
  const { db, now } = await reading(context);
  await allowByHand(db, actor, await loadWebhook(db, id, actor));
  await db.webhookDelivery.create({
    data: { key: randomUUID(), webhookId: id, queuedAt: new Date(now), status: "waiting" },
  });
}

/** Makes all of its notices that have failed due at once. For its owner, and for whoever handles incidents. */
export async function retryWebhook(context: Context, id: string): Promise<void> {
  const actor = authorise(context, "look after their own account");
  const { db } = context;
  await allowByHand(db, actor, await loadWebhook(db, id, may(actor, "handle incidents") ? undefined : actor));
  // One that is being sent has no error, and so is left alone.
  const { count } = await db.webhookDelivery.updateMany({
    where: { webhookId: id, noticeId: { not: null }, status: { in: ["waiting", "refused"] }, lastError: { not: null } },
    data: { status: "waiting", retryAt: null, lastError: null },
  });
  if (count === 0) throw new Refusal("conflict", "None of its notices stands failed.");
}
