import { utcDay } from "../../core/time/instant";
import type { Scope } from "../../platform/context";
import { audienceOfAddress } from "../../publication/audience";
import { loadNotice } from "../../publication/delivery/interest";
import { noticeMail } from "../../publication/delivery/notice-mail";
import { queueMail } from "../../platform/mail/outbox";
import { noticeFor } from "../../publication/readable-notices";
import { licenseeAddresses } from "../registers/licences";

/**
 * Mails the notice that was just published about something to every client's account and to the licensees of its
 * indices, whether or not they subscribe: to each the part that they may read. Returns how many get it.
 */
export async function mailClients(scope: Scope, reference: string): Promise<number> {
  const { db, now } = scope;
  const { id } = await db.notice.findFirstOrThrow({ where: { proposalId: reference }, orderBy: { id: "desc" } });
  const notice = await loadNotice(db, id);
  const accounts = await db.user.findMany({ where: { role: "client", disabled: false }, orderBy: { email: "asc" } });
  const licensees = await licenseeAddresses(db, notice.tickers, utcDay(now));
  let count = 0;
  for (const to of new Set([...accounts.map(({ email }) => email), ...licensees].map((one) => one.toLowerCase()))) {
    const shown = noticeFor(await audienceOfAddress(db, to, now), notice);
    if (!shown) continue;
    await queueMail(scope, noticeMail(to, shown));
    count++;
  }
  return count;
}
