import { z } from "zod";
import { Refusal } from "../../../core/errors";
import { record } from "../../../ledger/chain";
import { authorise } from "../../../access/roles";
import { asSystem, writing, type Context } from "../../../platform/context";
import { toJson } from "../../../platform/database/client";
import { hashOf } from "../../../platform/hash";
import { parseInput, typedText } from "../../../platform/input";
import { requireNoConflict } from "../../independence/independence";
import { loadProposal } from "../../proposals/store";
import { publishAnswers } from "./answers";

export const responseInput = z.object({
  /** A comment that is not material is not published, and `text` tells its author why. */
  material: z.boolean("Say whether the comment is material."),
  text: typedText("The response", 10_000).min(1, "Write the response, or why the comment is not material."),
});
export type ResponseInput = z.input<typeof responseInput>;

/** Gives a comment its response, or a better one while its consultation has not ended. */
export async function respondToComment(context: Context, commentId: string, given: ResponseInput): Promise<void> {
  const actor = authorise(context, "discuss proposals");
  const response = parseInput(responseInput, given);
  await writing(context, async (scope) => {
    const { db, now } = scope;
    const comment = z.uuid().safeParse(commentId).success
      ? await db.comment.findUnique({ where: { id: commentId }, include: { timetable: true } })
      : null;
    if (!comment) throw new Refusal("not-found", "There is no such comment.");
    if (comment.timetable.answeredAt)
      throw new Refusal("conflict", "Its consultation has ended, so its response is final.");
    await requireNoConflict(scope, await loadProposal(db, comment.timetable.proposalId));
    await db.response.create({ data: { ...response, commentId, author: toJson(actor), at: new Date(now) } });
    const hash = hashOf({ commentId, ...response });
    await record(scope, "consultation.responded", comment.timetable.proposalId, { hash });
    await publishAnswers(asSystem(scope));
  });
}

/** The proposals with comments that have no response, and how many each has. */
export async function listUnanswered(context: Context): Promise<{ id: string; count: number }[]> {
  authorise(context, "read unpublished work");
  return context.db.$queryRaw`
    SELECT t."proposalId" AS id, count(*)::int AS count FROM "Comment" c JOIN "Timetable" t ON t.id = c."timetableId"
    WHERE t."answeredAt" IS NULL AND NOT EXISTS (SELECT FROM "Response" r WHERE r."commentId" = c.id) GROUP BY 1 ORDER BY 1`;
}
