import type { Instant } from "../../core/time/instant";
import { authorise } from "../../access/roles";
import type { Context } from "../../platform/context";
import type { Queries } from "../../platform/database/client";
import { FAILED_FOR_NOW, statusOf, type DeliveryStatus } from "../mail/read-mail";
import { configuredMailServer } from "../../platform/mail/server";
import { listNotices } from "../notices";
import { ACTIVE } from "./subscriptions/store";

const FAILURES_SHOWN = 100;

export type Tally = Partial<Record<DeliveryStatus, number>>;

export interface NoticeDelivery {
  readonly id: number;
  readonly title: string;
  readonly reference: string;
  readonly publishedAt: Instant;
  /** It has not yet been addressed to subscribers and webhooks. */
  readonly isPending: boolean;
  readonly mail: Tally;
  readonly webhooks: Tally;
}

export interface FailedDelivery {
  readonly channel: "mail" | "webhook";
  /** An address, or a webhook's host and owner. */
  readonly to: string;
  /** What a retry names: the mail's reference, or the webhook's id. */
  readonly about: string;
  readonly noticeId: number;
  readonly status: DeliveryStatus;
  readonly attempts: number;
  readonly lastError: string;
}

export interface Outbox {
  readonly hasMailServer: boolean;
  /** Mail of any kind, invitations too, that has not yet gone. */
  readonly unsentMail: number;
  /** Why the latest of it that was tried did not go. */
  readonly mailError?: string;
  readonly subscribers: number;
  readonly webhooks: number;
  /** Newest first. */
  readonly notices: readonly NoticeDelivery[];
  readonly hasMore: boolean;
  readonly failures: readonly FailedDelivery[];
}

async function failuresOf(db: Queries): Promise<FailedDelivery[]> {
  const failed = { status: { in: ["waiting", "refused"] }, lastError: { not: null } };
  const ofNotice = { noticeId: { not: null } };
  const mail = await db.delivery.findMany({
    where: { ...failed, mail: ofNotice },
    include: { mail: true },
    orderBy: { mailId: "desc" },
    take: FAILURES_SHOWN,
  });
  const posts = await db.webhookDelivery.findMany({
    where: { ...failed, ...ofNotice, webhook: { removedAt: null, goneAt: null } },
    include: { webhook: true },
    orderBy: { id: "desc" },
    take: FAILURES_SHOWN,
  });
  const owners = await db.user.findMany({ where: { id: { in: posts.map(({ webhook }) => webhook.ownerId) } } });
  const rows = [
    ...mail.map(({ mail: { recipient, about, noticeId }, ...row }) => ({
      ...row,
      channel: "mail" as const,
      to: recipient,
      about,
      noticeId,
    })),
    ...posts.map(({ webhook: { id, url, ownerId }, ...row }) => ({
      ...row,
      channel: "webhook" as const,
      // The rest of a URL may be a secret of its owner's.
      to: `${new URL(url).host}, of ${owners.find((owner) => owner.id === ownerId)?.name}`,
      about: id,
    })),
  ];
  return rows
    .map(({ channel, to, about, noticeId, status, attempts, lastError }) => ({
      channel,
      to,
      about,
      noticeId: noticeId!,
      status: status as DeliveryStatus,
      attempts,
      lastError: lastError!,
    }))
    .sort((a, b) => b.noticeId - a.noticeId);
}

/** How a page of notices stands on its way out, and what has failed. It names no subscriber whose mail goes well. */
export async function readOutbox(context: Context, { before }: { before?: number } = {}): Promise<Outbox> {
  authorise(context, "read the outbox");
  const { db } = context;
  const { notices, hasMore } = await listNotices(db, { before });
  const ids = notices.map(({ id }) => id);
  const counts = await db.$queryRaw<{ channel: string; noticeId: number; status: string; count: number }[]>`
    SELECT 'mail' AS channel, "noticeId", status, count(*)::int FROM "Mail" JOIN "Delivery" ON "mailId" = id
    WHERE "noticeId" = ANY (${ids}::int[]) GROUP BY 2, 3
    UNION ALL
    SELECT 'webhook', "noticeId", status, count(*)::int FROM "WebhookDelivery" WHERE "noticeId" = ANY (${ids}::int[]) GROUP BY 2, 3`;
  const tally = (id: number, channel: string): Tally =>
    Object.fromEntries(
      counts
        .filter((row) => row.noticeId === id && row.channel === channel)
        .map(({ status, count }) => [channel === "mail" ? statusOf(status) : status, count]),
    );
  const pending = new Set(
    (await db.dispatch.findMany({ where: { noticeId: { in: ids } } })).map(({ noticeId }) => noticeId),
  );
  const stuck = await db.delivery.findFirst({ where: FAILED_FOR_NOW, orderBy: { mailId: "desc" } });
  return {
    hasMailServer: configuredMailServer() !== undefined,
    unsentMail: await db.delivery.count({ where: { status: "waiting" } }),
    mailError: stuck?.lastError ?? undefined,
    subscribers: await db.subscription.count({ where: ACTIVE }),
    webhooks: await db.webhook.count({ where: { removedAt: null, goneAt: null } }),
    notices: notices.map(({ id, title, reference, publishedAt }) => ({
      id,
      title,
      reference,
      publishedAt,
      isPending: pending.has(id),
      mail: tally(id, "mail"),
      webhooks: tally(id, "webhook"),
    })),
    hasMore,
    failures: await failuresOf(db),
  };
}
