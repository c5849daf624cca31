import { randomUUID } from "node:crypto";
import type { Scope } from "../context";
import type { Queries } from "../database/client";
import { sandboxWarning } from "./sandbox-warning";

export interface Message {
  /** One address. */
  readonly to: string;
  readonly subject: string;
  readonly text: string;
  /** The id of what it is about, such as COR-0001. */
  readonly about: string;
  /** The notice that it carries. It is checked against the recipient's entitlements as it is sent. */
  readonly noticeId?: number;
  /** Set if it goes out only because the address subscribed. */
  readonly subscriptionId?: number;
}

/** A message's words as they are stored and sent. */
export async function wordingOf(db: Queries, { subject, text }: Message): Promise<Pick<Message, "subject" | "text">> {
  const warning = await sandboxWarning(db, "message");
  return {
    subject: `${warning ? "[Sandbox] " : ""}${subject.replace(/\s+/g, " ")}`,
    text: [warning, text].filter(Boolean).join("\n\n"),
  };
}

/** Puts a message in the outbox, inside the caller's transaction: it is sent only if that commits. */
export async function queueMail({ db, now }: Scope, message: Message): Promise<void> {
  const { to, about, noticeId, subscriptionId } = message;
  await db.mail.create({
    data: {
      ...(await wordingOf(db, message)),
      key: randomUUID(),
      recipient: to.trim().toLowerCase(),
      about,
      noticeId,
      subscriptionId,
      queuedAt: new Date(now),
      delivery: { create: { status: "waiting" } },
    },
  });
}
