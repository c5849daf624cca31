import { instantOf, type Instant } from "../../../core/time/instant";
import { authorise } from "../../../access/roles";
import type { Context } from "../../../platform/context";
import { audienceOf, tickersOf } from "../../audience";
import type { DeliveryStatus } from "../../mail/read-mail";
import { listNotices } from "../../notices";
import { noticeFor } from "../../readable-notices";
import { describeInterest, type Interest } from "../topics";

const DELIVERIES_SHOWN = 30;

export interface WebhookReport {
  /** Its webhook-id. */
  readonly key: string;
  /** Absent for a test. */
  readonly noticeId?: number;
  readonly title: string;
  readonly queuedAt: Instant;
  readonly status: Exclude<DeliveryStatus, "held">;
  readonly attempts: number;
  readonly sentAt?: Instant;
  /** In real time. */
  readonly retryAt?: Instant;
  readonly lastError?: string;
}

export interface WebhookView extends Interest {
  readonly id: string;
  readonly url: string;
  readonly summary: string;
  readonly createdAt: Instant;
  /** Its receiver answered 410, so it gets nothing more. */
  readonly isGone: boolean;
  /** The latest first. */
  readonly deliveries: readonly WebhookReport[];
}

const momentOf = (date: Date | null): Instant | undefined => (date ? instantOf(date) : undefined);

export async function listOwnWebhooks(context: Context): Promise<WebhookView[]> {
  const { id: ownerId } = authorise(context, "look after their own account");
  const { db } = context;
  const audience = await audienceOf(context);
  const views: WebhookView[] = [];
  for (const { id, url, topics, createdAt, goneAt, ...webhook } of await db.webhook.findMany({
    where: { ownerId, removedAt: null },
    orderBy: [{ createdAt: "asc" }, { url: "asc" }],
  })) {
    const rows = await db.webhookDelivery.findMany({
      where: { webhookId: id },
      orderBy: { id: "desc" },
      take: DELIVERIES_SHOWN,
    });
    const { notices } = await listNotices(db, { ids: rows.flatMap(({ noticeId }) => noticeId ?? []) });
    const titles = new Map(notices.map((notice) => [notice.id, noticeFor(audience, notice)?.title]));
    const deliveries = rows.map(({ key, noticeId, queuedAt, status, attempts, sentAt, retryAt, lastError }) => ({
      key,
      noticeId: noticeId ?? undefined,
      title: noticeId === null ? "Test" : (titles.get(noticeId) ?? "A notice that you may no longer read"),
      queuedAt: instantOf(queuedAt),
      status: status as WebhookReport["status"],
      attempts,
      sentAt: momentOf(sentAt),
      retryAt: lastError ? momentOf(retryAt) : undefined,
      lastError: lastError ?? undefined,
    }));
    const tickers = webhook.tickers.filter((ticker) => tickersOf(audience).includes(ticker));
    views.push({
      id,
      url,
      tickers,
      topics,
      summary: describeInterest({ tickers: webhook.tickers, topics }, tickersOf(audience)),
      createdAt: instantOf(createdAt),
      isGone: goneAt !== null,
      deliveries,
    });
  }
  return views;
}
