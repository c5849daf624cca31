import { plural } from "../../core/numbers/format";
import type { IndexDefinition } from "../../engine/rules";
import type { ReviewDates } from "../../engine/schedule/dates";
import { closeTime, reviewsBetween } from "../../engine/schedule/review-dates";
import type { Calendars } from "../../engine/schedule/sessions";
import { addDays, daysBetween, formatMonth, later, type Day } from "../../core/time/day";
import { startOfDay, utcDay, type Instant } from "../../core/time/instant";
import type { Methodology } from "../../methodology/schema";
import { latestVersion } from "./documents";
import { leadDays, type CessationContent, type ChangeContent } from "./terms";

// Further than any review's dates lie from one another, and than a yearly index's next review.
const NEAR_DAYS = 100;
const YEAR_AND_MORE_DAYS = 500;

/** An index as it is, and as a proposal would leave it. A cessation leaves its rules alone. */
export interface Transition {
  readonly index: Methodology;
  readonly next?: Methodology;
  readonly calendars: Calendars;
  readonly now: Instant;
}

/** The index with the next version in force from a day. */
export function from({ index, next }: Pick<Transition, "index" | "next">, effective: Day): Methodology {
  return next ? { ...index, ...next, versions: [...index.versions, { ...latestVersion(next), effective }] } : index;
}

/** When a proposal for a day is carried out: as the day starts in UTC, or at its close if that comes sooner. */
export function momentOf(transition: Pick<Transition, "index" | "next">, day: Day): Instant {
  return Math.min(startOfDay(day), closeTime(transition.index, day), closeTime(from(transition, day), day)) as Instant;
}

/** A review whose data date is before the day, and which a new schedule from that day would undo or hold again. */
function reviewUpset(transition: Transition, day: Day): ReviewDates | undefined {
  const [before, after] = [transition.index, from(transition, day)].map((index) =>
    reviewsBetween(index, addDays(day, -NEAR_DAYS), addDays(day, NEAR_DAYS), transition.calendars),
  );
  const kept = new Set(after!.map((dates) => JSON.stringify(dates)));
  return before!.find((dates) => dates.dataDate < day && !kept.has(JSON.stringify(dates)));
}

/** The first day from `wanted` on that is still to come, follows the last version, and upsets no review. */
export function firstFreeDay(transition: Transition, wanted: Day): Day {
  let day = transition.next ? later(wanted, addDays(latestVersion(transition.index).effective, 1)) : wanted;
  while (momentOf(transition, day) <= transition.now || reviewUpset(transition, day)) day = addDays(day, 1);
  return day;
}

export const earliestDay = (transition: Transition, lead: number, noticeOn: Day): Day =>
  firstFreeDay(transition, addDays(noticeOn, lead));

/** Why the day that a proposal asks for is not lawful, if its notice goes out on `noticeOn`. */
export function dateFaults(transition: Transition, content: ChangeContent | CessationContent, noticeOn: Day): string[] {
  const [{ requested, noticeDays, commentDays }, lead] = [content, leadDays(content)];
  if (!requested || (requested >= addDays(noticeOn, lead) && firstFreeDay(transition, requested) === requested)) {
    return [];
  }
  const earliest = earliestDay(transition, lead, noticeOn);
  const upset = requested > earliest && reviewUpset(transition, requested);
  if (upset) {
    return [
      `From ${requested}, the new schedule would move the ${formatMonth(upset.month)} review after its data date, ${upset.dataDate}. The next lawful date is ${firstFreeDay(transition, requested)}.`,
    ];
  }
  const given = daysBetween(noticeOn, requested);
  const when = noticeOn === utcDay(transition.now) ? "today" : `on ${noticeOn}`;
  const needed =
    lead > noticeDays ? `comments are taken for ${plural(commentDays!, "day")}` : `the period is ${noticeDays} days`;
  const why =
    given > 0 && given < lead
      ? `${requested} is ${plural(given, "day")} after a notice ${when}, and ${needed}.`
      : `${requested} is too soon.`;
  return [`${why} The earliest lawful date is ${earliest}.`];
}

/** The first review whose data date is on or after a day. */
export function firstReviewFrom(index: IndexDefinition, day: Day, calendars: Calendars): ReviewDates | undefined {
  return reviewsBetween(index, day, addDays(day, YEAR_AND_MORE_DAYS), calendars).find(
    ({ dataDate }) => dataDate >= day,
  );
}
