import { getOrAdd } from "../../core/collections";
import { daysBetween, weekday, type Day } from "../../core/time/day";
import { hasField } from "./columns";
import { splitCount } from "./date-text";
import { askAbout } from "./problems";
import { leniently, type Column, type Table } from "./table";

// Prices are daily. These tell bars that are shorter or longer.

const FEWEST_PERIODS = 3;

/** Whether it has several times of one day, in its column of dates or in another. */
export function hasIntradayBars(table: Table, dayAt: Column<Day | null | undefined>): boolean {
  const stamps = table.header.columns.filter(({ field, spare }) => (field ?? spare) === "date");
  const times = new Map<Day | null | undefined, Set<string>>();
  return table.sample.some((row) => {
    const cells = stamps.map(({ at }) => row.cell(at));
    const timed = cells.filter(
      (cell, at) =>
        /\d:\d\d/.test(cell) || splitCount(cell)?.kind === "unix" || (!stamps[at]!.field && /^\d+$/.test(cell)),
    );
    return timed.length > 0 && getOrAdd(times, leniently(dayAt)(row), () => new Set()).add(timed.join()).size > 1;
  });
}

/** A weekly or monthly bar is stamped with its first day, and closes on its last. */
export function refuseLongBars(table: Table, dayAt: Column<Day | null | undefined>): void {
  if (table.mapping.stamp || !hasField(table.header.columns, "bar")) return;
  const days = [...new Set(table.sample.flatMap((row) => leniently(dayAt)(row) ?? []))].sort();
  // The period that is still running may have today's date.
  const starts = days.length > FEWEST_PERIODS ? days.slice(0, -1) : days;
  if (starts.length < FEWEST_PERIODS) return;
  const gaps = starts.slice(1).map((day, at) => daysBetween(starts[at]!, day));
  const isWeekly = gaps.every((gap) => gap === 7) && [1, 7].includes(weekday(starts[0]!));
  const isMonthly = gaps.every((gap) => gap <= 31) && starts.every((day) => day.endsWith("-01"));
  if (!isWeekly && !isMonthly) return;
  const text = `${table.file} seems to hold ${isWeekly ? "weekly" : "monthly"} bars, which close later than the day that they name. Prices are daily: export them by day, unless each row is that day's close.`;
  throw askAbout("stamp", text, ["same-day"]);
}
