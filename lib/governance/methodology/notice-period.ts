import { daysBetween } from "../../core/time/day";
import { utcDay } from "../../core/time/instant";
import type { Methodology } from "../../methodology/schema";
import { policyOf } from "./approval-workflow";
import type { Noticed } from "./terms";
import type { Timetable } from "./timetable";

export type NoticePeriod = Pick<Noticed, "noticeDays" | "shorterBecause">;

/** As it was drafted, until the notice is given. From then on as it runs, for its date may have been put off. */
export function noticePeriod(
  index: Methodology,
  { noticeDays, shorterBecause }: Noticed,
  { noticeAt, effective }: Pick<Timetable, "noticeAt" | "effective"> = {},
): NoticePeriod {
  if (noticeAt === undefined || !effective) return { noticeDays, shorterBecause };
  const days = daysBetween(utcDay(noticeAt), effective);
  return { noticeDays: days, shorterBecause: days < policyOf(index, noticeAt).noticeDays ? shorterBecause : undefined };
}
