import { addDays, type Day } from "../../engine/time/day";
import { utcDay, type Instant } from "../../engine/time/instant";
import { bringsTicks } from "../../market/connectors/terms";
import { authorise } from "../../platform/accounts/roles";
import { reading, type Context } from "../../platform/context";
import { loadFeeds, SILENT_MS, type Feed } from "./store";

export const FEED_HEALTHS = ["paused", "failing", "pulling", "new", "silent", "catching-up", "good"] as const;
export type FeedHealth = (typeof FEED_HEALTHS)[number];

export interface FeedReport extends Feed {
  readonly health: FeedHealth;
  /** Of a daily feed: the last day that it has given. */
  readonly lastDay?: Day;
}

function healthOf({ terms, paused, problem, isPulling, heardAt, through, nextAt }: Feed, now: Instant): FeedHealth {
  const isDaily = !bringsTicks(terms);
  if (paused) return "paused";
  if (isPulling && isDaily) return "pulling";
  if (problem) return "failing";
  if (heardAt === undefined) return "new";
  if (now - (isDaily ? nextAt : heardAt) > SILENT_MS) return "silent";
  return !isDaily && now - (through ?? 0) > SILENT_MS ? "catching-up" : "good";
}

export async function readFeeds(context: Context): Promise<FeedReport[]> {
  authorise(context, "read unpublished work");
  const { db, now } = await reading(context);
  return (await loadFeeds(db)).map((feed) => {
    const { terms, through } = feed;
    const lastDay = !bringsTicks(terms) && through !== undefined ? addDays(utcDay(through), -1) : undefined;
    return { ...feed, health: healthOf(feed, now), lastDay };
  });
}
