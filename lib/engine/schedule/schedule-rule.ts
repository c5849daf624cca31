import { z } from "zod";
import * as field from "../fields";
import { formatMonth, MONTH_NAMES } from "../../core/time/day";
import { DATE_NAMES, dateRule, describeDate, reachesMonth } from "./date-rule";

export const scheduleRule = z
  .strictObject({
    cites: field.cites,
    /** Every month, if left out. */
    months: z.array(z.enum(MONTH_NAMES)).min(1, "expected at least one month").optional(),
    /** The first review is the only one. */
    never: field.flag.default(false),
    calendar: field.text.default("every-day"),
    dataDate: dateRule.prefault({ from: "rebalance", days: "-1" }),
    announcement: dateRule.extend(field.wallTime).prefault({ from: "dataDate", time: "23:59", zone: "UTC" }),
    rebalance: dateRule.prefault({ from: "month-end" }),
    /** The rebalance is spread over this many closes, of which its own is the first. */
    phaseOver: field.span.optional(),
    /** The rebalance waits for a full session on every constituent's exchange. */
    fullSessions: z
      .strictObject({
        /** The exchanges to go by where the constituents are not known. */
        assume: z.array(field.text).default([]),
      })
      .optional(),
    /** Dates that were decided rather than derived. */
    exceptions: z
      .array(
        z.strictObject({
          month: field.month,
          dataDate: field.day.optional(),
          announcement: field.day.optional(),
          rebalance: field.day.optional(),
        }),
      )
      .refine((list) => new Set(list.map(({ month }) => month)).size === list.length, "expected each month once")
      .default([]),
  })
  .refine(({ never, months }) => !never || !months, { path: ["months"], error: "expected no months beside never" })
  .superRefine((rule, context) => {
    const circular = DATE_NAMES.find((name) => !reachesMonth(rule, name));
    if (!circular) return;
    const message = "expected a date that leads back to the month, not round in a circle";
    context.addIssue({ code: "custom", path: [circular, "from"], message });
  });
export type ScheduleRule = z.output<typeof scheduleRule>;

export function describeSchedule(rule: ScheduleRule): string {
  const { months, announcement, phaseOver = 1 } = rule;
  if (rule.never) return "The index is never reviewed: it keeps its first composition.";
  return [
    `The index is reviewed ${months ? `in ${months.join(", ")}` : "every month"}, on the ${rule.calendar} calendar.`,
    `The result is announced ${describeDate(announcement)}, at ${announcement.time} ${announcement.zone}.`,
    `It uses the closes of ${describeDate(rule.dataDate)}, and takes effect after the close of ${describeDate(rule.rebalance)}.`,
    phaseOver > 1 &&
      `The rebalance is spread over ${phaseOver} closes, of which that is the first. There the new quantities are scaled, once, to the market value of the old. After the k-th close the index holds (1 − k/${phaseOver}) × the old and k/${phaseOver} × the new, through cap factors that are not rounded. Corporate actions and deletions in between act on both. The first composition is not phased.`,
    rule.fullSessions &&
      "The rebalance waits for a day with a full session on the exchange of every constituent that leaves, stays or joins.",
    ...rule.exceptions.map((exception) => {
      const dates = DATE_NAMES.flatMap((name) =>
        exception[name] ? `${describeDate({ from: name })} is ${exception[name]}` : [],
      );
      return `In ${formatMonth(exception.month)}, ${dates.join(" and ")}.`;
    }),
  ]
    .filter(Boolean)
    .join(" ");
}
