import type { Context } from "../../platform/context";
import type { Mail } from "../../platform/database/generated/client";
import { siteOrigin } from "../../platform/runtime";
import { audienceOfAddress } from "../audience";
import { loadNotice } from "../delivery/interest";
import { noticeMail } from "../delivery/notice-mail";
import { noticePath } from "../delivery/notice-text";
import { leaveUrlOf } from "../delivery/subscriptions/store";
import { noticeFor } from "../readable-notices";
import type { Links } from "../../platform/mail/footer";
import { queueMail, wordingOf } from "../../platform/mail/outbox";

/**
 * Whether a message may still go, as things stand at the moment of sending. A notice is withheld from someone who
 * has left or may no longer read it. If they may now read another part of it, a message with that part takes its place.
 */
export async function clearForSending({ db, clock }: Context, mail: Mail): Promise<Links | undefined> {
  const { id: mailId, recipient, noticeId, subscriptionId } = mail;
  if (noticeId === null) return {};
  const leaveUrl = subscriptionId === null ? undefined : await leaveUrlOf(db, recipient);
  const hasLeft = subscriptionId !== null && !leaveUrl;
  const notice = await loadNotice(db, noticeId);
  const shown = hasLeft ? undefined : noticeFor(await audienceOfAddress(db, recipient), notice);
  const fresh = shown && noticeMail(recipient, shown);
  const wording = fresh && (await wordingOf(db, fresh));
  if (wording?.subject === mail.subject && wording.text === mail.text) {
    return { pageUrl: siteOrigin() + noticePath(notice), leaveUrl };
  }

  const now = await clock(db);
  await db.$transaction(async (transaction) => {
    await transaction.delivery.update({ where: { mailId }, data: { status: "withheld", retryAt: null } });
    if (fresh) await queueMail({ db: transaction, now }, { ...fresh, subscriptionId: subscriptionId ?? undefined });
  });
  return undefined;
}
