import { getOrAdd } from "../../core/collections";
import { Refusal } from "../../core/errors";
import { addMonths, MONTH_NAMES, monthNumber, monthOf, type Day, type Month } from "../../core/time/day";
import { BUILT_IN_CALENDARS } from "../calendars/built-in";
import { Calendar } from "../calendars/calendar";
import { everyDay } from "../calendars/plain";
import { resolveDate } from "./date-rule";
import type { ScheduleRule } from "./schedule-rule";

/** Dates and weekdays pair up in the same way every 28 years. */
const CYCLE_MONTHS = 28 * 12;

const known = new Map<string, Calendar>();
/** The holidays of any other calendar come with the data, so the calculation is left to find an overlap there. */
const calendar = (name: string): Calendar =>
  getOrAdd(known, name, () => new Calendar(name, BUILT_IN_CALENDARS.get(name) ?? everyDay));

/** Two rebalances in a row, in the years around a day, of which the second falls inside the phase of the first. */
export function phaseOverlap(schedule: ScheduleRule, closeCalendar: string, around: Day): [Day, Day] | undefined {
  const { phaseOver = 1, months = MONTH_NAMES, never, exceptions } = schedule;
  if (phaseOver === 1 || never) return undefined;
  const rebalanceIn = (month: Month): Day =>
    resolveDate(schedule, "rebalance", month, { calendar }, exceptions.find((one) => one.month === month) ?? {});
  const reviewed = Array.from({ length: CYCLE_MONTHS }, (_, at) =>
    addMonths(monthOf(around), at - CYCLE_MONTHS / 2),
  ).filter((month) => months.includes(MONTH_NAMES[monthNumber(month) - 1]!));
  const overlaps = reviewed.slice(1).flatMap((month, at): [Day, Day][] => {
    try {
      const [first, next] = [rebalanceIn(reviewed[at]!), rebalanceIn(month)];
      return next <= calendar(closeCalendar).addBusinessDays(first, phaseOver - 1) ? [[first, next]] : [];
    } catch (error) {
      // A calendar knows only some years.
      if (error instanceof Refusal) return [];
      throw error;
    }
  });
  return overlaps.find(([first]) => first >= around) ?? overlaps.at(-1);
}
