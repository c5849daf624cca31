import { plural } from "../../../core/numbers/format";
import { instantOf, utcDay, type Instant } from "../../../core/time/instant";
import { record } from "../../../ledger/chain";
import type { Scope } from "../../../platform/context";
import type { Prisma, Queries } from "../../../platform/database/client";
import { queueMail } from "../../../platform/mail/outbox";
import { publishNotice } from "../../../publication/notices";
import { loadProposal } from "../../proposals/store";
import { countUnanswered, findTimetables, runningTimetable, takesComments, type Timetable } from "../timetable";

export interface Comment {
  readonly id: string;
  readonly timetableId: number;
  readonly name: string;
  readonly email: string;
  readonly text: string;
  readonly confidential: boolean;
  readonly receivedAt: Instant;
  readonly response?: { readonly material: boolean; readonly text: string };
  /** Its consultation has ended, so its response is final. */
  readonly isSettled: boolean;
}

/** Oldest first, confidential ones too. */
export async function findComments(db: Queries, where: Prisma.CommentWhereInput): Promise<Comment[]> {
  const rows = await db.comment.findMany({
    where,
    include: { timetable: true, responses: { orderBy: { id: "desc" }, take: 1 } },
    orderBy: [{ receivedAt: "asc" }, { id: "asc" }],
  });
  return rows.map(({ id, name, email, text, confidential, receivedAt, timetable, responses: [response] }) => ({
    id,
    timetableId: timetable.id,
    name,
    email,
    text,
    confidential,
    receivedAt: instantOf(receivedAt),
    response: response && { material: response.material, text: response.text },
    isSettled: timetable.answeredAt !== null,
  }));
}

export const isPublished = ({ confidential, response, isSettled }: Comment): boolean =>
  !confidential && isSettled && response?.material === true;

/** An amended proposal is consulted on afresh, so the one that ends may not be the one that clients can see. */
async function describeEnd({ db, now }: Scope, ended: Timetable, published: number): Promise<string> {
  const readable = `${plural(published, "comment")} can be read with the response to each.`;
  if (ended.stoppedAt === undefined) return `The consultation has closed, and ${readable}`;
  const next = await runningTimetable(db, ended.proposalId);
  const earlier = `On the proposal as it was published on ${utcDay(ended.openedAt)}, and withdrawn on ${utcDay(ended.stoppedAt)}, ${readable}`;
  return next && takesComments(next, now)
    ? `${earlier} A new consultation is open until the end of ${next.commentsUntil} (UTC).`
    : earlier;
}

const NOT_MATERIAL = "Your comment was found not to be material, so it is not published.";

/** Ends each consultation that has closed and has a response to every comment. Each author gets theirs by mail. */
export async function publishAnswers(scope: Scope): Promise<void> {
  const { db, now } = scope;
  for (const timetable of await findTimetables(db, { answeredAt: null, commentsUntil: { not: null } })) {
    if (takesComments(timetable, now) || (await countUnanswered(db, timetable)) > 0) continue;
    const { id, tickers } = await loadProposal(db, timetable.proposalId);
    await db.timetable.update({ where: { id: timetable.id }, data: { answeredAt: new Date(now) } });
    await record(scope, "consultation.answered", id, {});

    const comments = await findComments(db, { timetableId: timetable.id });
    for (const { email, response } of comments) {
      const subject = `${tickers[0]}: the response to your comment`;
      const text = [...(response!.material ? [] : [NOT_MATERIAL]), response!.text, `Reference: ${id}`].join("\n\n");
      await queueMail(scope, { to: email, subject, text, about: id });
    }
    const published = comments.filter(isPublished).length;
    if (published === 0) continue;
    // Under an id of its own, or it would pass for the withdrawal of the proposal's notice.
    await publishNotice(
      scope,
      { id: `${id}.comments`, tickers },
      {
        kind: "consultation",
        consultation: id,
        title: `${tickers[0]}: responses to ${timetable.stoppedAt === undefined ? "the" : "an earlier"} consultation`,
        text: await describeEnd(scope, timetable, published),
      },
    );
  }
}
