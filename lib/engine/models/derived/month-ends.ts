import { lastDayOf, monthOf, type Day, type Month } from "../../../core/time/day";
import type { Calendar } from "../../calendars/calendar";

export function lastBusinessDay(month: Month, calendar: Calendar): Day {
  const last = lastDayOf(month);
  return calendar.isBusinessDay(last) ? last : calendar.addBusinessDays(last, -1);
}

export const endsMonth = (day: Day, calendar: Calendar): boolean => day === lastBusinessDay(monthOf(day), calendar);
