import type { Context } from "../../platform/context";
import type { Mail } from "../../platform/database/generated/client";
import { audienceOfAddress } from "../audience";
import { noticeMailNow } from "../delivery/notice-mail";
import { leaveUrlOf } from "../delivery/subscriptions/store";
import { queueMail, wordingOf } from "./outbox";

/**
 * Whether a message may still go, as things stand at the moment of sending. A notice is withheld from someone who
 * has left or may no longer read it. If they may now read another part of it, a message with that part takes its place.
 */
export async function clearForSending({ db, clock }: Context, mail: Mail): Promise<{ leaveUrl?: string } | undefined> {
  const { id: mailId, recipient, noticeId, subscriptionId } = mail;
  if (noticeId === null) return {};
  const leaveUrl = subscriptionId === null ? undefined : await leaveUrlOf(db, recipient);
  const hasLeft = subscriptionId !== null && !leaveUrl;
  const fresh = hasLeft
    ? undefined
    : await noticeMailNow(db, await audienceOfAddress(db, recipient), recipient, noticeId);
  const wording = fresh && (await wordingOf(db, fresh));
  if (wording?.subject === mail.subject && wording.text === mail.text) return { leaveUrl };

  const now = await clock(db);
  await db.$transaction(async (transaction) => {
    await transaction.delivery.update({ where: { mailId }, data: { status: "withheld", retryAt: null } });
    if (fresh) await queueMail({ db: transaction, now }, { ...fresh, subscriptionId: subscriptionId ?? undefined });
  });
  return undefined;
}
