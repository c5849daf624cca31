import { instantOf, type Instant } from "../../engine/time/instant";
import { authorise } from "../../platform/accounts/roles";
import type { Context } from "../../platform/context";
import type { Queries } from "../../platform/database/client";
import type { Delivery, Mail } from "../../platform/database/generated/client";
import { parseInput, typedText } from "../../platform/input";
import { audienceOfAddress } from "../audience";
import { noticeMailNow } from "../delivery/notice-mail";
import { leaveUrlOf, withLeaveLink } from "../delivery/subscriptions/store";
import { wordingOf } from "./outbox";
import { configuredMailServer } from "./server";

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

/** A page of the mail to an address, newest first. A notice reads as that address may read it now. */
export async function lettersTo(
  db: Queries,
  address: string,
  { before, subscriptionId }: { before?: number; subscriptionId?: number },
): Promise<{ letters: Letter[]; older?: number }> {
  const rows = await db.mail.findMany({
    where: { recipient: address, id: { lt: before }, subscriptionId, delivery: { status: { not: "withheld" } } },
    include: { delivery: true },
    orderBy: { id: "desc" },
    take: PAGE + 1,
  });
  const [audience, leaveUrl] = [await audienceOfAddress(db, address), await leaveUrlOf(db, address)];
  const letters: Letter[] = [];
  for (const row of rows.slice(0, PAGE)) {
    const fresh = row.noticeId === null ? undefined : await noticeMailNow(db, audience, address, row.noticeId);
    if (row.noticeId !== null && !fresh) continue;
    const { subject, text } = fresh ? await wordingOf(db, fresh) : row;
    letters.push(
      toLetter({ ...row, subject, text: withLeaveLink(text, row.subscriptionId === null ? undefined : leaveUrl) }),
    );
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
