import { firstDayOf, monthOf } from "../../core/time/day";
import { utcDay, type Instant } from "../../core/time/instant";
import type { Meter } from "../connectors/coingecko-budget";
import { toDate, toDay, type Queries } from "../../platform/database/client";

/** Each call is counted as it is made, so one whose pull is then lost still counts. */
export async function meterOf(db: Queries, feed: string, now: Instant): Promise<Meter> {
  const today = utcDay(now);
  const days = await db.feedCalls.findMany({ where: { feed, day: { gte: toDate(firstDayOf(monthOf(today))) } } });
  return {
    thisMonth: days.reduce((sum, { calls }) => sum + calls, 0),
    today: days.find(({ day }) => toDay(day) === today)?.calls ?? 0,
    async count() {
      const key = { feed, day: toDate(today) };
      await db.feedCalls.upsert({
        where: { feed_day: key },
        create: { ...key, calls: 1 },
        update: { calls: { increment: 1 } },
      });
    },
  };
}
