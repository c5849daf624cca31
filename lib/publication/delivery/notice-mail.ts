import type { Message } from "../../platform/mail/outbox";
import type { Notice } from "../notices";
import { noticeText } from "./notice-text";

/** `shown` is the notice as that address may read it. */
export function noticeMail(to: string, shown: Notice): Message {
  return { to, subject: shown.title, text: noticeText(shown), about: shown.reference, noticeId: shown.id };
}
