import { instantOf, type Instant } from "../../core/time/instant";
import { authorise } from "../../access/roles";
import type { Context } from "../../platform/context";
import type { Queries } from "../../platform/database/client";
import type { Delivery, Mail } from "../../platform/database/generated/client";
import { parseInput, typedText } from "../../platform/input";
import { audienceOfAddress, type Audience } from "../audience";
import { noticeMail } from "../delivery/notice-mail";
import { leaveUrlOf } from "../delivery/subscriptions/store";
import { listNotices } from "../notices";
import { noticeFor } from "../readable-notices";
import { withLinks } from "../../platform/mail/footer";
import { wordingOf } from "../../platform/mail/outbox";
import { configuredMailServer } from "../../platform/mail/server";

const PAGE = 30;

/** A message is "held" while no mail server is set, and "withheld" if its recipient left or lost the right to it. */
export type DeliveryStatus = "held" | "waiting" | "sent" | "refused" | "withheld";

export interface Letter {
  readonly id: number;
  readonly to: string;
  readonly subject: string;
  readonly text: string;
  readonly queuedAt: Instant;
  readonly status: DeliveryStatus;
}

export interface DeliveryReport extends Letter {
  readonly attempts: number;
  readonly sentAt?: Instant;
  readonly lastError?: string;
}

export const FAILED_FOR_NOW = { status: "waiting", lastError: { not: null } };

export const aboutInput = typedText("The reference", 100);

export const statusOf = (stored: string): DeliveryStatus =>
  stored === "waiting" && !configuredMailServer() ? "held" : (stored as DeliveryStatus);

export function toLetter({
  id,
  recipient,
  subject,
  text,
  queuedAt,
  delivery,
}: Mail & { delivery: Delivery | null }): Letter {
  return { id, to: recipient, subject, text, queuedAt: instantOf(queuedAt), status: statusOf(delivery!.status) };
}

/**
 * A page of the mail to an address, newest first. A notice reads as that address may read it now, and
 * as `onlooker` may, if whoever looks has not shown that the address is theirs.
 */
export async function lettersTo(
  db: Queries,
  address: string,
  { before, subscriptionId, onlooker }: { before?: number; subscriptionId?: number; onlooker?: Audience },
): Promise<{ letters: Letter[]; older?: number }> {
  const rows = await db.mail.findMany({
    where: { recipient: address, id: { lt: before }, subscriptionId, delivery: { status: { not: "withheld" } } },
    include: { delivery: true },
    orderBy: { id: "desc" },
    take: PAGE + 1,
  });
  const [audience, leaveUrl] = [await audienceOfAddress(db, address), await leaveUrlOf(db, address)];
  const page = rows.slice(0, PAGE);
  const { notices } = await listNotices(db, { ids: page.flatMap(({ noticeId }) => noticeId ?? []) });
  const letters: Letter[] = [];
  for (const row of page) {
    const notice = notices.find(({ id }) => id === row.noticeId);
    const own = notice && noticeFor(audience, notice);
    const shown = own && onlooker ? noticeFor(onlooker, own) : own;
    if (notice && !shown) continue;
    const { subject, text } = shown ? await wordingOf(db, noticeMail(address, shown)) : row;
    letters.push(toLetter({ ...row, subject, text: withLinks(text, row.subscriptionId === null ? {} : { leaveUrl }) }));
  }
  return { letters, older: rows.length > PAGE ? rows[PAGE - 1]!.id : undefined };
}

export async function readOwnMail(
  context: Context,
  { before }: { before?: number } = {},
): Promise<{ address: string; letters: Letter[]; older?: number }> {
  const { id } = authorise(context, "read their own mail");
  const { email } = await context.db.user.findUniqueOrThrow({ where: { id } });
  return { address: email, ...(await lettersTo(context.db, email.toLowerCase(), { before })) };
}

/** Every message about one thing, oldest first, with how its delivery stands. */
export async function readDeliveries(context: Context, about: string): Promise<DeliveryReport[]> {
  authorise(context, "read unpublished work");
  const rows = await context.db.mail.findMany({
    where: { about: parseInput(aboutInput, about) },
    include: { delivery: true },
    orderBy: { id: "asc" },
  });
  return rows.map((row) => {
    const { attempts, sentAt, lastError } = row.delivery!;
    return {
      ...toLetter(row),
      attempts,
      sentAt: sentAt ? instantOf(sentAt) : undefined,
      lastError: lastError ?? undefined,
    };
  });
}
