import { holdingsSettings } from "../../engine/models/holdings/rules";
import {
  announcementTime,
  closeTime,
  reviewsBetween,
  type HeldOn,
  type ReviewDates,
} from "../../engine/schedule/review-dates";
import { addDays, type Day } from "../../core/time/day";
import type { Instant } from "../../core/time/instant";
import { presentKnowledge } from "../../market/store/knowledge";
import { loadRecords } from "../../market/store/load-market";
import type { Methodology } from "../../methodology/schema";
import type { Scope } from "../../platform/context";
import { changesOf } from "../../calculation/changes";
import type { Terms } from "../proposals/proposal";

const HALF_A_DAY_MS = 12 * 3_600_000;

/** An index's reviews that take effect from one day through another. */
export type Schedule = (index: Methodology, from: Day, through: Day) => Promise<ReviewDates[]>;

async function membership({ db }: Scope, ticker: string): Promise<HeldOn> {
  const changes = await changesOf(db, ticker, { withoutDividends: true });
  return (day) => {
    const held = new Set<string>();
    for (const { added, removed } of changes.filter((change) => change.day <= day)) {
      for (const asset of added) held.add(asset);
      for (const asset of removed) held.delete(asset);
    }
    return held;
  };
}

export async function loadSchedule(scope: Scope): Promise<Schedule> {
  const calendars = await loadRecords(scope.db, await presentKnowledge(scope), ["holidays", "assets"]);
  return async (index, from, through) => {
    const followsExchanges = index.versions.some((rules) => holdingsSettings(rules).schedule?.fullSessions);
    return reviewsBetween(
      index,
      from,
      through,
      calendars,
      followsExchanges ? await membership(scope, index.ticker) : undefined,
    );
  };
}

/** It takes effect at the very close that it reads, as an index's first review may. */
export const isSameDay = ({ dataDate, rebalance }: ReviewDates): boolean => dataDate === rebalance;

/** No one can approve a same-day review before its close, so it is not late until a day after. */
export function timesOf(index: Methodology, dates: ReviewDates): Pick<Terms, "deadline" | "expiresAt"> {
  const close = closeTime(index, dates.rebalance);
  return isSameDay(dates)
    ? { deadline: (close + HALF_A_DAY_MS) as Instant, expiresAt: closeTime(index, addDays(dates.rebalance, 1)) }
    : { deadline: announcementTime(index, dates), expiresAt: close };
}
