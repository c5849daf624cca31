import type { Day } from "../../core/time/day";
import { instantOf, utcDay, type Instant } from "../../core/time/instant";
import { toDay, type Prisma, type Queries } from "../../platform/database/client";

/** One public airing of a change or a cessation. */
export interface Timetable {
  readonly id: number;
  readonly proposalId: string;
  /** The revision that clients were shown. */
  readonly hash: string;
  readonly openedAt: Instant;
  readonly commentsUntil?: Day;
  readonly noticeAt?: Instant;
  readonly effective?: Day;
  readonly stoppedAt?: Instant;
  readonly answeredAt?: Instant;
}

/** Newest first. */
export async function findTimetables(db: Queries, where: Prisma.TimetableWhereInput): Promise<Timetable[]> {
  const moment = (date: Date | null): Instant | undefined => (date ? instantOf(date) : undefined);
  const day = (date: Date | null): Day | undefined => (date ? toDay(date) : undefined);
  return (await db.timetable.findMany({ where, orderBy: { id: "desc" } })).map((row) => ({
    ...row,
    openedAt: instantOf(row.openedAt),
    commentsUntil: day(row.commentsUntil),
    noticeAt: moment(row.noticeAt),
    effective: day(row.effective),
    stoppedAt: moment(row.stoppedAt),
    answeredAt: moment(row.answeredAt),
  }));
}

export async function runningTimetable(db: Queries, proposalId: string): Promise<Timetable | undefined> {
  return (await findTimetables(db, { proposalId, stoppedAt: null }))[0];
}

export const takesComments = ({ commentsUntil, stoppedAt }: Timetable, now: Instant): boolean =>
  commentsUntil !== undefined && stoppedAt === undefined && utcDay(now) <= commentsUntil;

/** How many of its comments have no response yet. */
export function countUnanswered(db: Queries, { id }: Timetable): Promise<number> {
  return db.comment.count({ where: { timetableId: id, responses: { none: {} } } });
}
