import { z } from "zod";
import * as field from "../fields";
import type { Market } from "../market/market";
import { plural } from "../../core/numbers/format";
import { addDays, addMonths, firstDayOf, lastDayOf, weekday, type Day, type Month } from "../../core/time/day";

const ANCHORS = {
  "month-start": "the first day of the month",
  "month-end": "the last day of the month",
  "next-month": "the first day of the next month",
  dataDate: "the data date",
  announcement: "the announcement",
  rebalance: "the rebalance",
} as const;
type Anchor = keyof typeof ANCHORS;

const WEEKDAYS = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"] as const;
const ORDINALS = ["first", "second", "third", "fourth", "last"] as const;

/** A date as an anchor, and then each of the moves below in turn. */
export const dateRule = z.strictObject({
  from: z.enum(Object.keys(ANCHORS) as Anchor[]),
  /** The first such weekday on or after the anchor, and so on. The last is on or before it. */
  weekday: z.strictObject({ which: z.enum(ORDINALS), day: z.enum(WEEKDAYS) }).optional(),
  businessDays: field.offset.optional(),
  days: field.offset.optional(),
  /** Where to go from a day that is not a business day. */
  roll: z.enum(["following", "preceding"]).optional(),
  /** The schedule's, if left out. */
  calendar: field.text.optional(),
});
export type DateRule = z.output<typeof dateRule>;

export const DATE_NAMES = ["dataDate", "announcement", "rebalance"] as const;
export type DateName = (typeof DATE_NAMES)[number];
type DateRules = Readonly<Record<DateName, DateRule>>;

const isDateName = (anchor: Anchor): anchor is DateName => DATE_NAMES.some((name) => name === anchor);

/** False if the date is defined, through the others, by itself. */
export function reachesMonth(rules: DateRules, name: DateName, hops = 0): boolean {
  const { from } = rules[name];
  return !isDateName(from) || (hops < DATE_NAMES.length && reachesMonth(rules, from, hops + 1));
}

function toWeekday(anchor: Day, { which, day }: NonNullable<DateRule["weekday"]>): Day {
  const ahead = (WEEKDAYS.indexOf(day) + 1 - weekday(anchor) + 7) % 7;
  return addDays(anchor, which === "last" ? (ahead - 7) % 7 : ahead + 7 * ORDINALS.indexOf(which));
}

/** `fixed` holds dates that are already settled. Those that depend on them follow. */
export function resolveDate(
  rules: DateRules & { readonly calendar: string },
  name: DateName,
  month: Month,
  calendars: Pick<Market, "calendar">,
  fixed: Partial<Record<DateName, Day>>,
): Day {
  if (fixed[name]) return fixed[name];
  const rule = rules[name];
  const { from, businessDays = 0, days = 0, roll } = rule;
  const calendar = calendars.calendar(rule.calendar ?? rules.calendar);
  const anchor = isDateName(from)
    ? resolveDate(rules, from, month, calendars, fixed)
    : from === "month-end"
      ? lastDayOf(month)
      : firstDayOf(addMonths(month, from === "next-month" ? 1 : 0));
  const day = addDays(
    calendar.addBusinessDays(rule.weekday ? toWeekday(anchor, rule.weekday) : anchor, businessDays),
    days,
  );
  return roll && !calendar.isBusinessDay(day) ? calendar.addBusinessDays(day, roll === "following" ? 1 : -1) : day;
}

export function describeDate({ from, weekday: nth, businessDays, days, roll, calendar }: DateRule): string {
  const move = (count: number | undefined, unit: string): string =>
    count ? `${plural(Math.abs(count), unit)} ${count < 0 ? "before" : "after"} ` : "";
  const isOfMonth = from === (nth?.which === "last" ? "month-end" : "month-start");
  const anchor = nth
    ? `the ${nth.which} ${nth.day} ${isOfMonth ? "of the month" : `on or ${nth.which === "last" ? "before" : "after"} ${ANCHORS[from]}`}`
    : ANCHORS[from];
  return [
    `${move(days, "calendar day")}${move(businessDays, "business day")}${anchor}`,
    roll && ` (or else the ${roll} business day)`,
    calendar && ` on the ${calendar} calendar`,
  ]
    .filter(Boolean)
    .join("");
}
