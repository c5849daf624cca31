import {
  addDays,
  addMonths,
  dayNumber,
  daysBetween,
  firstDayOf,
  MONTH_NAMES,
  monthNumber,
  monthOf,
  weekday,
  yearOf,
  type Day,
} from "../core/time/day";

const shortMonth = (day: Day): string => MONTH_NAMES[monthNumber(day) - 1]!.slice(0, 3);

/** Mondays, months or years, by the span. Keyed by day number. */
export function dayTicks(first: Day, last: Day): Map<number, string> {
  const span = daysBetween(first, last);
  const ticks = new Map<number, string>();
  if (span <= 62) {
    for (let day = first; day <= last; day = addDays(day, 1)) {
      if (span <= 10 || weekday(day) === 1) ticks.set(dayNumber(day), `${Number(day.slice(8))} ${shortMonth(day)}`);
    }
    return ticks;
  }
  for (let month = addMonths(monthOf(first), 1); month <= monthOf(last); month = addMonths(month, 1)) {
    const day = firstDayOf(month);
    if (monthNumber(day) === 1) ticks.set(dayNumber(day), String(yearOf(day)));
    else if (span <= 800) ticks.set(dayNumber(day), shortMonth(day));
  }
  return ticks;
}

/** Round values for a logarithmic axis. Over a narrow span they are evenly spaced instead. */
export function logTicks(low: number, high: number): number[] {
  const ratio = high / low;
  const steps = ratio > 300 ? [1] : ratio > 30 ? [1, 3] : [1, 2, 5];
  if (ratio < 6) {
    const rough = (high - low || high) / 4;
    const unit = 10 ** Math.floor(Math.log10(rough));
    const step = unit * (rough / unit >= 5 ? 5 : rough / unit >= 2 ? 2 : 1);
    return Array.from({ length: 12 }, (_, at) => (Math.ceil(low / step) + at) * step).filter((tick) => tick <= high);
  }
  const start = Math.floor(Math.log10(low));
  return Array.from({ length: Math.ceil(Math.log10(high)) - start + 1 }, (_, at) =>
    steps.map((step) => step * 10 ** (start + at)),
  )
    .flat()
    .filter((tick) => tick >= low && tick <= high);
}
