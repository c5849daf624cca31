import { isoInstant } from "../../../core/time/instant";
import { record } from "../../../ledger/chain";
import { systemClock, type Clock } from "../../../platform/clock";
import { reading, writing, type Context } from "../../../platform/context";
import type { Prisma } from "../../../platform/database/client";
import type { Webhook, WebhookDelivery } from "../../../platform/database/generated/client";
import { findInstallation } from "../../../platform/installation";
import { noticeFor } from "../../readable-notices";
import { loadNotice } from "../interest";
import { noticeJson } from "../notice-json";
import { audienceOfOwner } from "./owner";
import { post, type DeliveryFailure } from "./post";
import { decryptSecret } from "./secret";

const [SECOND, MINUTE, HOUR] = [1000, 60_000, 3600_000];
/** About three days in all. */
const WAITS_MS = [
  5 * SECOND,
  30 * SECOND,
  5 * MINUTE,
  30 * MINUTE,
  2 * HOUR,
  5 * HOUR,
  10 * HOUR,
  14 * HOUR,
  20 * HOUR,
  24 * HOUR,
];
const LEASE_MS = 2 * MINUTE;
const RECEIVERS_AT_ONCE = 50;

/** Made at each attempt, from what the owner may read at that moment. */
async function payloadOf(
  context: Context,
  webhook: Webhook,
  { noticeId, queuedAt }: WebhookDelivery,
): Promise<string | undefined> {
  const { db } = context;
  const audience = await audienceOfOwner(await reading(context), webhook);
  if (!audience) return undefined;
  const { kind, simulated } = (await findInstallation(db)) ?? {};
  const source = { sandbox: kind === "sandbox", simulated };
  if (noticeId === null) return JSON.stringify({ type: "webhook.test", timestamp: queuedAt, ...source });
  const shown = noticeFor(audience, await loadNotice(db, noticeId));
  return (
    shown &&
    JSON.stringify({
      type: `notice.${shown.kind}`,
      timestamp: isoInstant(shown.publishedAt),
      ...source,
      data: noticeJson(shown),
    })
  );
}

function afterFailure(
  { attempts, noticeId }: WebhookDelivery,
  { reason, isGone, waitMs = 0 }: DeliveryFailure,
  now: number,
): Prisma.WebhookDeliveryUpdateInput {
  const wait = WAITS_MS[attempts];
  // Whoever sends a test is waiting to hear how it went.
  if (isGone || noticeId === null || wait === undefined) return { status: "refused", lastError: reason, retryAt: null };
  return {
    lastError: reason,
    retryAt: new Date(now + Math.max(wait * (1 + Math.random() / 10), Math.min(waitMs, 24 * HOUR))),
  };
}

async function retire(context: Context, { id, url }: Webhook): Promise<void> {
  await writing(context, async (scope) => {
    const { count } = await scope.db.webhook.updateMany({
      where: { id, goneAt: null },
      data: { goneAt: new Date(scope.now) },
    });
    if (count > 0) await record(scope, "webhook.gone", id, { host: new URL(url).host });
  });
}

async function attempt(context: Context, delivery: WebhookDelivery, realTime: Clock): Promise<void> {
  const { db, clock } = context;
  const { id, key, attempts, webhookId } = delivery;
  // Of two workers, only one can count this attempt. If it dies, the delivery falls due again.
  const claim = await db.webhookDelivery.updateMany({
    where: { id, attempts, status: "waiting" },
    data: { attempts: attempts + 1, lastError: null, retryAt: new Date((await realTime(db)) + LEASE_MS) },
  });
  if (claim.count === 0) return;
  const settle = (data: Prisma.WebhookDeliveryUpdateInput): Promise<unknown> =>
    db.webhookDelivery.update({ where: { id }, data });

  const webhook = await db.webhook.findUniqueOrThrow({ where: { id: webhookId } });
  const payload = (webhook.removedAt ?? webhook.goneAt) ? undefined : await payloadOf(context, webhook, delivery);
  if (!payload) return void (await settle({ status: "withheld", retryAt: null }));
  const secret = await decryptSecret(webhook.secret);
  const failure: DeliveryFailure | undefined = secret
    ? await post({ url: webhook.url, secret }, key, payload)
    : {
        reason: "The installation's secret has changed, so this webhook's cannot be read. Remove it, and add it again.",
      };
  await settle(
    failure
      ? afterFailure(delivery, failure, await realTime(db))
      : { status: "sent", sentAt: new Date(await clock(db)), retryAt: null },
  );
  if (failure?.isGone) await retire(context, webhook);
}

/**
 * Sends what is due: to each receiver one at a time, oldest first, and to many receivers at once. Calls that share
 * `busy` may overlap, so that a slow receiver holds up no other. Retries go by `realTime`, as a sandbox's clock stands still.
 */
export async function deliverWebhooks(
  context: Context,
  busy = new Set<string>(),
  realTime: Clock = systemClock,
): Promise<void> {
  const { db } = context;
  const isDue = { status: "waiting", OR: [{ retryAt: null }, { retryAt: { lte: new Date(await realTime(db)) } }] };
  const waiting = await db.webhookDelivery.groupBy({ by: ["webhookId"], where: isDue });
  const free = waiting.map(({ webhookId }) => webhookId).filter((id) => !busy.has(id));
  const serve = async (webhookId: string): Promise<void> => {
    busy.add(webhookId);
    try {
      const due = await db.webhookDelivery.findMany({ where: { webhookId, ...isDue }, orderBy: { id: "asc" } });
      for (const delivery of due) await attempt(context, delivery, realTime);
    } finally {
      busy.delete(webhookId);
    }
  };
  await Promise.all(free.slice(0, RECEIVERS_AT_ONCE - busy.size).map(serve));
}
