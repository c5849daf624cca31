import { addMonths, lastDayOf, monthOf, monthsBefore, yearOf, type Day } from "../core/time/day";

const MONTHS = { "1M": 1, "3M": 3, "1Y": 12, "3Y": 36, "5Y": 60 };

export const RANGES = ["1M", "3M", "YTD", "1Y", "3Y", "5Y", "All"] as const;
export type Range = (typeof RANGES)[number];

/** The day from whose close a range is measured. One that ends with a month starts with a month's end. */
export function rangeStart(range: Range, last: Day): Day | undefined {
  if (range === "All") return undefined;
  if (range === "YTD") return `${yearOf(last) - 1}-12-31` as Day;
  const month = monthOf(last);
  return last === lastDayOf(month) ? lastDayOf(addMonths(month, -MONTHS[range])) : monthsBefore(last, MONTHS[range]);
}

/** The days from the close that stood on `from`, or from the first. */
export function since<Dated extends { readonly date: Day }>(days: readonly Dated[], from: Day | undefined): Dated[] {
  const first = from ? days.findLastIndex(({ date }) => date <= from) : 0;
  return days.slice(Math.max(0, first));
}
