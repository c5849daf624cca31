import { randomUUID } from "node:crypto";
import { z } from "zod";
import { Refusal } from "../../../core/errors";
import { startOfDay, utcDay } from "../../../core/time/instant";
import { record } from "../../../ledger/chain";
import { asSystem, writing, type Context, type Scope } from "../../../platform/context";
import { hashOf, sha256 } from "../../../platform/hash";
import { parseInput, typedText } from "../../../platform/input";
import { takesComments } from "../timetable";
import { loadPublicProposals } from "./read-consultations";

// Nothing is ever purged, so what strangers can add in a day has a bound.
export const COMMENTS_A_DAY = { fromOneSender: 10, inAll: 200 } as const;

export const commentInput = z.object({
  name: typedText("Your name or firm", 200).min(1, "Give your name, or your firm's."),
  email: typedText("The e-mail address", 254).pipe(z.email("Give an e-mail address, for the response.")),
  text: typedText("The comment", 10_000).min(1, "Write your comment first."),
  confidential: z.boolean("Say whether the comment is confidential."),
});
export type CommentInput = z.input<typeof commentInput>;

async function checkRoom({ db, now }: Scope, timetableId: number, sender: string): Promise<void> {
  const today = { timetableId, receivedAt: { gte: new Date(startOfDay(utcDay(now))) } };
  const again = "Send yours after midnight UTC, or write to the administrator.";
  const { fromOneSender, inAll } = COMMENTS_A_DAY;
  // By network address alone: a count by e-mail address would tell a stranger who has commented.
  if ((await db.comment.count({ where: { ...today, sender } })) >= fromOneSender) {
    throw new Refusal("conflict", `A consultation takes ${fromOneSender} comments a day from one sender. ${again}`);
  }
  if ((await db.comment.count({ where: today })) >= inAll) {
    throw new Refusal("unavailable", `A consultation takes ${inAll} comments a day in all. ${again}`);
  }
}

/** Open to anyone who may read the index. `address` is the network address that it came from. */
export async function commentOnConsultation(
  context: Context,
  id: string,
  given: CommentInput,
  address: string,
): Promise<void> {
  const input = parseInput(commentInput, given);
  await writing(context, async (scope) => {
    const { db, now } = scope;
    const { timetable } = await loadPublicProposals(scope, id);
    if (!takesComments(timetable, now)) throw new Refusal("conflict", `${id} takes no more comments.`);
    const sender = sha256(`${utcDay(now)} ${address}`);
    await checkRoom(scope, timetable.id, sender);
    const comment = { ...input, id: randomUUID() };
    await db.comment.create({ data: { ...comment, sender, timetableId: timetable.id, receivedAt: new Date(now) } });
    // The ledger would otherwise name a client who is signed in. The random id keeps the hash from being guessed.
    await record(asSystem(scope), "consultation.commented", id, { hash: hashOf(comment) });
  });
}
