import { randomUUID } from "node:crypto";
import type { Context, Scope } from "../../platform/context";
import { audienceOfAddress } from "../audience";
import { queueMail } from "../../platform/mail/outbox";
import { listNotices, type Notice } from "../notices";
import { topicOf, wantedBy } from "./interest";
import { noticeMail } from "./notice-mail";
import { ACTIVE } from "./subscriptions/store";
import type { Topic } from "./topics";
import { audienceOfOwner } from "./webhooks/owner";

const AT_ONCE = 50;
const LONGEST_MS = 30 * 60_000;

type Batch = readonly { readonly notice: Notice; readonly topic?: Topic }[];

async function addressMail(scope: Scope, batch: Batch): Promise<void> {
  const { db, now } = scope;
  // Clients are mailed some notices whether or not they subscribe.
  const mailed = await db.mail.findMany({
    where: { noticeId: { in: batch.map(({ notice }) => notice.id) } },
    select: { noticeId: true, recipient: true },
  });
  const done = new Set(mailed.map(({ noticeId, recipient }) => `${noticeId} ${recipient}`));
  for (const subscription of await db.subscription.findMany({
    where: ACTIVE,
    orderBy: { id: "desc" },
    distinct: "email",
  })) {
    const { id: subscriptionId, email } = subscription;
    const audience = await audienceOfAddress(db, email, now);
    for (const { notice, topic } of batch) {
      const shown = !done.has(`${notice.id} ${email}`) && wantedBy(subscription, audience, notice, topic);
      if (shown) await queueMail(scope, { ...noticeMail(email, shown), subscriptionId });
    }
  }
}

async function addressWebhooks(scope: Scope, batch: Batch): Promise<void> {
  const { db, now } = scope;
  for (const webhook of await db.webhook.findMany({ where: { removedAt: null, goneAt: null } })) {
    const audience = await audienceOfOwner(scope, webhook);
    const wanted = batch.filter(({ notice, topic }) => audience && wantedBy(webhook, audience, notice, topic));
    await db.webhookDelivery.createMany({
      data: wanted.map(({ notice }) => ({
        key: randomUUID(),
        webhookId: webhook.id,
        noticeId: notice.id,
        queuedAt: new Date(now),
        status: "waiting",
      })),
    });
  }
}

/**
 * Puts each newly published notice in the outbox, for every subscriber and webhook that wants it. It is outside the
 * writers' queue, so that no approval waits for a long list. A worker takes a notice and addresses it in one
 * transaction, so each is addressed once.
 */
export async function dispatchNotices({ db: database, clock }: Context): Promise<void> {
  let taken = await database.dispatch.count();
  while (taken > 0) {
    taken = await database.$transaction(
      async (db) => {
        const rows = await db.$queryRaw<{ noticeId: number }[]>`
          DELETE FROM "Dispatch" WHERE "noticeId" = ANY (ARRAY (
            SELECT "noticeId" FROM "Dispatch" ORDER BY 1 LIMIT ${AT_ONCE} FOR UPDATE SKIP LOCKED))
          RETURNING "noticeId"`;
        if (rows.length === 0) return 0;
        const { notices } = await listNotices(db, { ids: rows.map(({ noticeId }) => noticeId) });
        const batch = [];
        for (const notice of notices.reverse()) batch.push({ notice, topic: await topicOf(db, notice) });
        const scope = { db, now: await clock(db) };
        await addressMail(scope, batch);
        await addressWebhooks(scope, batch);
        return rows.length;
      },
      { timeout: LONGEST_MS, maxWait: 60_000 },
    );
  }
}
