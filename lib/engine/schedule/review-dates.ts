import { compareText } from "../../core/collections";
import { Refusal } from "../../core/errors";
import { basketLists } from "../market/kinds/baskets";
import { hasHoldings, hasLists, holdingsRulesOn, holdingsSettings } from "../models/holdings/rules";
import { ofKind, type Override } from "../overrides/override";
import { isAliveOn, versionOn, type IndexDefinition, type Rules } from "../rules";
import {
  addDays,
  addMonths,
  earlier,
  firstDayOf,
  isMonth,
  lastDayOf,
  later,
  MONTH_NAMES,
  monthNumber,
  monthOf,
  type Day,
  type Month,
} from "../../core/time/day";
import { instantAt, type Instant } from "../../core/time/instant";
import { resolveDate, type DateName } from "./date-rule";
import { isOfList, listReview, type ReviewDates } from "./dates";
import type { ScheduleRule } from "./schedule-rule";
import { exchangesOf, firstFullSession, type Calendars } from "./sessions";

/** No review's data date lies further than this before its rebalance. */
export const LEAD_DAYS = 93;

/**
 * The index's constituents after a day's close, or the latest ones for a day yet to come. Only a schedule that
 * waits for full sessions asks. Without it, that schedule goes by the exchanges that it assumes.
 */
export type HeldOn = (day: Day) => Iterable<string>;

/** How far from its own month a review's dates may fall. */
const MONTHS_OF_REACH = 1;

type Scheduled = Rules & { readonly schedule: ScheduleRule };
const isScheduled = (rules: Rules): rules is Scheduled => holdingsSettings(rules).schedule !== undefined;

function datesUnder(
  { schedule }: Scheduled,
  month: Month,
  calendars: Calendars,
  held?: HeldOn,
  overrides?: readonly Override[],
): ReviewDates {
  const fixed = { ...schedule.exceptions.find((exception) => exception.month === month) };
  for (const move of ofKind(overrides, "move").filter((one) => one.month === month)) {
    fixed.announcement = move.announcement ?? fixed.announcement;
    fixed.rebalance = move.rebalance ?? fixed.rebalance;
  }
  const resolve = (name: DateName): Day => resolveDate(schedule, name, month, calendars, fixed);
  if (schedule.fullSessions) {
    const exchanges = held ? exchangesOf(held(resolve("dataDate")), calendars) : schedule.fullSessions.assume;
    fixed.rebalance = firstFullSession(resolve("rebalance"), exchanges, calendars);
  }
  const [dataDate, announcement, rebalance] = [resolve("dataDate"), resolve("announcement"), resolve("rebalance")];
  if (dataDate > announcement || announcement > rebalance) {
    throw new Refusal(
      "invalid-input",
      `The schedule for ${month} is out of order: data date ${dataDate}, announcement ${announcement}, rebalance ${rebalance}.`,
    );
  }
  if (
    monthOf(dataDate) < addMonths(month, -MONTHS_OF_REACH) ||
    monthOf(rebalance) > addMonths(month, MONTHS_OF_REACH)
  ) {
    throw new Refusal(
      "invalid-input",
      `The schedule for ${month} runs from ${dataDate} to ${rebalance}. A review's dates must fall in its month or a neighbouring one.`,
    );
  }
  return { id: month, month, dataDate, announcement, rebalance };
}

const reviewsIn = ({ schedule }: Scheduled, month: Month): boolean =>
  !schedule.never && (schedule.months?.includes(MONTH_NAMES[monthNumber(month) - 1]!) ?? true);

/** The latest version that is in force on its own data date for the month. */
function rulesFor(index: IndexDefinition, month: Month, calendars: Calendars): Scheduled {
  const isInForce = (version: Scheduled): boolean =>
    monthOf(version.effective) <= addMonths(month, MONTHS_OF_REACH) &&
    version.effective <= datesUnder(version, month, calendars).dataDate;
  const [first, ...later] = index.versions.filter(isScheduled);
  return later.findLast(isInForce) ?? first!;
}

/** What the schedule gives for a month, whether or not the index existed then. */
export function scheduledReview(
  index: IndexDefinition,
  month: Month,
  calendars: Calendars,
  held?: HeldOn,
): ReviewDates | undefined {
  if (!index.versions.some((version) => isScheduled(version) && reviewsIn(version, month))) return undefined;
  const rules = rulesFor(index, month, calendars);
  const dates = reviewsIn(rules, month) ? datesUnder(rules, month, calendars, held, index.overrides) : undefined;
  return dates && isScheduled(versionOn(index, dates.dataDate)) ? dates : undefined;
}

/** The reviews that lists make after the base date, each under the version in force on its data date. */
function listReviews(index: IndexDefinition, calendars: Calendars): ReviewDates[] {
  return index.versions.flatMap((rules) => {
    const { composition } = holdingsSettings(rules);
    return (composition ? basketLists(calendars, composition.basket) : [])
      .filter(({ date, fixed }) => date > index.base.date && versionOn(index, fixed) === rules)
      .map(({ date, fixed }) => listReview(date, fixed));
  });
}

const firstMonth = ({ base }: IndexDefinition): Month => base.review ?? monthOf(base.date);

/** The review that gives the first composition, brought to the base date, and blind to anything after it. */
function firstReview(index: IndexDefinition, calendars: Calendars): ReviewDates {
  const [base, month] = [index.base.date, firstMonth(index)];
  const fixed = index.base.dataDate ?? base;
  if (!isScheduled(versionOn(index, fixed))) return listReview(base, fixed);
  const rules = rulesFor(index, month, calendars);
  const dates = datesUnder(rules, month, calendars);
  const dataDate = index.base.dataDate ?? (rules.schedule.never ? base : earlier(dates.dataDate, base));
  return {
    id: reviewsIn(rules, month) && dates.rebalance > base ? `${month}-base` : month,
    month,
    dataDate,
    announcement: later(earlier(dates.announcement, base), dataDate),
    rebalance: base,
  };
}

/** The reviews that take effect from `from` through `through`, in order. */
export function reviewsBetween(
  index: IndexDefinition,
  from: Day,
  through: Day,
  calendars: Calendars,
  held?: HeldOn,
): ReviewDates[] {
  if (!hasHoldings(index.versions[0])) return [];
  const reviews = [firstReview(index, calendars), ...listReviews(index, calendars)];
  const last = addMonths(monthOf(through), MONTHS_OF_REACH);
  for (let month = addMonths(monthOf(from), -MONTHS_OF_REACH); month <= last; month = addMonths(month, 1)) {
    const dates = scheduledReview(index, month, calendars, held);
    if (dates && dates.rebalance > index.base.date) reviews.push(dates);
  }
  return reviews
    .filter(({ rebalance }) => rebalance >= from && rebalance <= through && isAliveOn(index, addDays(rebalance, 1)))
    .sort((a, b) => compareText(a.rebalance, b.rebalance));
}

/** The lists that take effect in a month, the first composition among them. */
export const listsIn = (index: IndexDefinition, month: Month, calendars: Calendars): ReviewDates[] =>
  hasLists(index) ? reviewsBetween(index, firstDayOf(month), lastDayOf(month), calendars).filter(isOfList) : [];

/** The review with this id, if the index has one. */
export function findReview(
  index: IndexDefinition,
  id: string,
  calendars: Calendars,
  held?: HeldOn,
): ReviewDates | undefined {
  if (isOfList({ id }))
    return [firstReview(index, calendars), ...listReviews(index, calendars)].find((one) => one.id === id);
  const first =
    hasHoldings(index.versions[0]) && id.startsWith(firstMonth(index)) ? firstReview(index, calendars) : undefined;
  if (id === first?.id) return first;
  const dates = isMonth(id) ? scheduledReview(index, id, calendars, held) : undefined;
  return dates && dates.rebalance > index.base.date ? dates : undefined;
}

/** The day on which a review can take effect, once it is known which assets leave, stay and join. */
export function rebalanceDayFor(
  index: IndexDefinition,
  dates: ReviewDates,
  assets: Iterable<string>,
  calendars: Calendars,
): Day {
  const isMonthly = isMonth(dates.id) && dates.rebalance > index.base.date;
  if (!isMonthly || !holdingsRulesOn(index, dates.dataDate).schedule?.fullSessions) return dates.rebalance;
  return firstFullSession(dates.rebalance, exchangesOf(assets, calendars), calendars);
}

/** A review held off the schedule, as if it took effect at its data date's own close. */
export function reviewOnDay(day: Day): ReviewDates {
  return { id: day, month: monthOf(day), dataDate: day, announcement: day, rebalance: day };
}

export function closeTime(index: IndexDefinition, day: Day): Instant {
  return instantAt(day, versionOn(index, day).close);
}

export function announcementTime(index: IndexDefinition, dates: ReviewDates): Instant {
  const { schedule, close } = holdingsRulesOn(index, dates.dataDate);
  const planned = instantAt(dates.announcement, schedule?.announcement ?? close);
  return Math.min(planned, closeTime(index, dates.rebalance)) as Instant;
}

/** The close after which a scheduled review's current constituents are read: never its own rebalance. */
export function lastCloseBefore({ dataDate, rebalance }: ReviewDates): Day {
  return earlier(dataDate, addDays(rebalance, -1));
}
