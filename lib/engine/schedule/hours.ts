import { getOrAdd } from "../../core/collections";
import type { Market } from "../market/market";
import { isAliveOn, versionOn, type IndexDefinition } from "../rules";
import { addDays, type Day } from "../../core/time/day";
import { instantAt, utcDay, type Instant } from "../../core/time/instant";
import type { CloseRule } from "../pricing/close-rule";

/** Says of any index whether it has real-time levels at one moment. Its days and hours are those of its close's zone. */
export function inHoursAt(calendars: Market, at: Instant): (index: IndexDefinition) => boolean {
  const today = utcDay(at);
  const days = [addDays(today, -1), today, addDays(today, 1)];
  const sessionOf = ({ zone, calendar, hours }: CloseRule): Day | undefined =>
    days.find((day) => {
      const start = instantAt(day, { time: hours?.from ?? "00:00", zone });
      const end = hours
        ? instantAt(day, { time: hours.to, zone })
        : instantAt(addDays(day, 1), { time: "00:00", zone }) - 1;
      return start <= at && at <= end && calendars.calendar(calendar).isBusinessDay(day);
    });

  // Time zones are slow, and thousands of indices have but a few timetables.
  const sessions = new Map<string, Day | undefined>();
  return (index) => {
    const { close } = versionOn(index, today);
    const key = [close.zone, close.calendar, close.hours?.from, close.hours?.to].join();
    const day = getOrAdd(sessions, key, () => sessionOf(close));
    return day !== undefined && isAliveOn(index, day);
  };
}
