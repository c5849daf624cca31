import { interned } from "../collections";

/** A calendar day, "2025-06-30". It has no zone, and days compare as text. */
export type Day = string & { readonly brand: "Day" };
/** A calendar month, "2025-06". */
export type Month = string & { readonly brand: "Month" };

export const MS_PER_DAY = 86_400_000;
/** No valid day is earlier. */
export const EARLIEST_DAY = "1900-01-01" as Day;
const numbers = new Map<Day, number>();
const days = new Map<number, Day>();

/** Days since 1970-01-01. */
export function dayNumber(day: Day): number {
  let number = numbers.get(day);
  if (number === undefined) numbers.set(day, (number = Math.round(Date.parse(day) / MS_PER_DAY)));
  return number;
}

export function dayFromNumber(number: number): Day {
  let day = days.get(number);
  if (!day) days.set(number, (day = interned(new Date(number * MS_PER_DAY).toISOString().slice(0, 10) as Day)));
  return day;
}

/** True for a real date of the years 1900 to 2199, written YYYY-MM-DD. */
export function isDay(text: string): text is Day {
  if (!/^(19|20|21)\d\d-\d\d-\d\d$/.test(text)) return false;
  const time = Date.parse(text);
  return !Number.isNaN(time) && dayFromNumber(time / MS_PER_DAY) === text;
}

export const isMonth = (text: string): text is Month => isDay(`${text}-01`);

export function dayOf(year: number, month: number, date: number): Day {
  return dayFromNumber(Date.UTC(year, month - 1, date) / MS_PER_DAY);
}

export const addDays = (day: Day, count: number): Day => dayFromNumber(dayNumber(day) + count);
export const daysBetween = (from: Day, to: Day): number => dayNumber(to) - dayNumber(from);
export const earlier = (a: Day, b: Day): Day => (a < b ? a : b);
export const later = (a: Day, b: Day): Day => (a > b ? a : b);

/** 1 for Monday to 7 for Sunday. */
export const weekday = (day: Day): number => ((((dayNumber(day) + 3) % 7) + 7) % 7) + 1;

export const yearOf = (date: Day | Month): number => Number(date.slice(0, 4));
export const monthNumber = (date: Day | Month): number => Number(date.slice(5, 7));
export const monthOf = (day: Day): Month => day.slice(0, 7) as Month;
export const firstDayOf = (month: Month): Day => `${month}-01` as Day;
export const lastDayOf = (month: Month): Day => dayOf(yearOf(month), monthNumber(month) + 1, 0);

export function addMonths(month: Month, count: number): Month {
  return count === 0 ? month : monthOf(dayOf(yearOf(month), monthNumber(month) + count, 1));
}

/** The same date `count` months earlier, or that month's last day if it is shorter. */
export function monthsBefore(day: Day, count: number): Day {
  const month = addMonths(monthOf(day), -count);
  return earlier(`${month}${day.slice(7)}` as Day, lastDayOf(month));
}

export const MONTH_NAMES = [
  "January",
  "February",
  "March",
  "April",
  "May",
  "June",
  "July",
  "August",
  "September",
  "October",
  "November",
  "December",
] as const;

/** "June 2025". */
export const formatMonth = (month: Month): string => `${MONTH_NAMES[monthNumber(month) - 1]} ${yearOf(month)}`;
