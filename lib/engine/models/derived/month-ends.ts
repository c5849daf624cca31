import { addDays, addMonths, firstDayOf, monthOf, type Day, type Month } from "../../../core/time/day";
import type { Calendar } from "../../calendars/calendar";

export function lastBusinessDay(month: Month, calendar: Calendar): Day {
  const last = addDays(firstDayOf(addMonths(month, 1)), -1);
  return calendar.isBusinessDay(last) ? last : calendar.addBusinessDays(last, -1);
}

export const endsMonth = (day: Day, calendar: Calendar): boolean => day === lastBusinessDay(monthOf(day), calendar);
