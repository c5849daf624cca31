import type { Queries } from "../../platform/database/client";
import type { Audience } from "../audience";
import type { Message } from "../mail/outbox";
import type { Notice } from "../notices";
import { noticeFor } from "../readable-notices";
import { loadNotice } from "./interest";
import { noticeText } from "./notice-text";

/** `shown` is the notice as that address may read it. */
export function noticeMail(to: string, shown: Notice): Message {
  return { to, subject: shown.title, text: noticeText(shown), about: shown.reference, noticeId: shown.id };
}

/** The mail of a notice as its recipient may read it now, if they may at all. */
export async function noticeMailNow(
  db: Queries,
  audience: Audience,
  to: string,
  noticeId: number,
): Promise<Message | undefined> {
  const shown = noticeFor(audience, await loadNotice(db, noticeId));
  return shown && noticeMail(to, shown);
}
