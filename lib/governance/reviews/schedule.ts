import { Market } from "../../engine/market/market";
import { hasLists, holdingsSettings } from "../../engine/models/holdings/rules";
import { isOfList, type ReviewDates } from "../../engine/schedule/dates";
import { announcementTime, closeTime, reviewsBetween, type HeldOn } from "../../engine/schedule/review-dates";
import { addDays, type Day } from "../../core/time/day";
import type { Instant } from "../../core/time/instant";
import { presentKnowledge } from "../../market/store/knowledge";
import { loadListDates, loadRecords } from "../../market/store/load-market";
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
  const known = await presentKnowledge(scope);
  const market = await loadRecords(scope.db, known, ["holidays", "assets"]);
  const withLists = async (from: Day, through: Day): Promise<Market> =>
    new Market(new Map(), { ...market.records, baskets: await loadListDates(scope.db, known, from, through) });
  return async (index, from, through) => {
    const calendars = hasLists(index) ? await withLists(from, through) : market;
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
  if (isSameDay(dates))
    return { deadline: (close + HALF_A_DAY_MS) as Instant, expiresAt: closeTime(index, addDays(dates.rebalance, 1)) };
  if (!isOfList(dates)) return { deadline: announcementTime(index, dates), expiresAt: close };
  // A list is announced once it is approved, which should be by the close before its own, if there is time for that.
  const halfway = Math.round((closeTime(index, dates.dataDate) + close) / 2);
  return { deadline: Math.max(closeTime(index, addDays(dates.rebalance, -1)), halfway) as Instant, expiresAt: close };
}
