import { addDays, dayOf, weekday, yearOf, type Day } from "../../core/time/day";
import type { CalendarRule } from "./calendar";
import { easterSunday } from "./easter";

// The words in which holidays are stated.

export const MONDAY = 1;
export const THURSDAY = 4;
export const FRIDAY = 5;
export const SATURDAY = 6;
export const SUNDAY = 7;

export const maundyThursday = (year: number): Day => addDays(easterSunday(year), -3);
export const goodFriday = (year: number): Day => addDays(easterSunday(year), -2);
export const easterMonday = (year: number): Day => addDays(easterSunday(year), 1);
export const ascension = (year: number): Day => addDays(easterSunday(year), 39);
export const whitMonday = (year: number): Day => addDays(easterSunday(year), 50);
export const corpusChristi = (year: number): Day => addDays(easterSunday(year), 60);

export const onOrAfter = (wanted: number, day: Day): Day => addDays(day, (wanted - weekday(day) + 7) % 7);
export const onOrBefore = (wanted: number, day: Day): Day => onOrAfter(wanted, addDays(day, -6));

export function nth(count: number, wanted: number, year: number, month: number): Day {
  return onOrAfter(wanted, dayOf(year, month, 7 * count - 6));
}

export const last = (wanted: number, year: number, month: number): Day => onOrBefore(wanted, dayOf(year, month + 1, 0));

export const mondayIfWeekend = (day: Day): Day => (weekday(day) > FRIDAY ? onOrAfter(MONDAY, day) : day);
export const fridayIfWeekend = (day: Day): Day => (weekday(day) > FRIDAY ? onOrBefore(FRIDAY, day) : day);

/** Christmas Day and Boxing Day where a weekend takes neither away: the first two weekdays from the 25th. */
export function christmasWeekdays(year: number): Day[] {
  const first = mondayIfWeekend(dayOf(year, 12, 25));
  return [first, mondayIfWeekend(addDays(first, 1))];
}

/** Those of the days that fall in the year. */
export const once = (year: number, ...days: string[]): Day[] => (days as Day[]).filter((day) => yearOf(day) === year);

/** The days, in the years from `first` through `last`, and otherwise none. */
export const during = (year: number, [first, last = year]: readonly [number, number?], ...days: Day[]): Day[] =>
  year >= first && year <= last ? days : [];

/** Holidays, and for each that `isMadeUp` the next day that is neither a holiday nor a day of rest. */
export function withSubstitutes(
  holidays: readonly Day[],
  isMadeUp: (day: Day, coincidesWithAnother: boolean) => boolean,
  isRestDay: (day: Day) => boolean,
): Day[] {
  const days = [...holidays];
  const nextFree = (day: Day): Day => (days.includes(day) || isRestDay(day) ? nextFree(addDays(day, 1)) : day);
  for (const [at, day] of holidays.entries()) if (isMadeUp(day, holidays.indexOf(day) < at)) days.push(nextFree(day));
  return days;
}

/**
 * Exchanges fix their days a year or two ahead. Later years carry the same rules forward. Closures that no rule gives,
 * and the years in which rules changed before 2014, were checked against exchange_calendars 4.8.
 */
const EXCHANGE_YEARS = [2000, 2035] as const;

/** An exchange's calendar. A day in both lists is closed. */
export function exchange(daysOf: (year: number) => { closed: Day[]; shortened?: Day[] }): CalendarRule {
  return {
    years: EXCHANGE_YEARS,
    holidays(year) {
      const { closed, shortened = [] } = daysOf(year);
      return [...shortened.map((day) => [day, "shortened"] as const), ...closed.map((day) => [day, "closed"] as const)];
    },
  };
}
