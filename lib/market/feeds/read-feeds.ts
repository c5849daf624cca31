import { addDays, MS_PER_DAY, type Day } from "../../core/time/day";
import { utcDay, type Instant } from "../../core/time/instant";
import { bringsTicks } from "../connectors/terms";
import { loadGaps, type TradeGap } from "../store/trade-gaps";
import { authorise } from "../../access/roles";
import { reading, type Context } from "../../platform/context";
import { meterOf } from "./meter";
import { loadFeeds, SILENT_MS, type Feed } from "./store";

const GAPS_SHOWN_DAYS = 7;

export const FEED_HEALTHS = ["paused", "failing", "pulling", "new", "silent", "catching-up", "gap", "good"] as const;
export type FeedHealth = (typeof FEED_HEALTHS)[number];

export interface FeedReport extends Feed {
  readonly health: FeedHealth;
  /** Of a daily feed: the last day that it has given. */
  readonly lastDay?: Day;
  /** Of an exchange: the trades of late that it no longer listed. */
  readonly gaps: readonly TradeGap[];
  /** Of CoinGecko. */
  readonly callsThisMonth?: number;
}

function healthOf(feed: Feed, gaps: readonly TradeGap[], now: Instant): FeedHealth {
  const { terms, paused, problem, isPulling, heardAt, through, nextAt } = feed;
  const isDaily = !bringsTicks(terms);
  if (paused) return "paused";
  if (isPulling && isDaily) return "pulling";
  if (problem) return "failing";
  if (heardAt === undefined) return "new";
  if (now - (isDaily ? nextAt : heardAt) > SILENT_MS) return "silent";
  if (!isDaily && now - (through ?? 0) > SILENT_MS) return "catching-up";
  return gaps.length > 0 ? "gap" : "good";
}

export async function readFeeds(context: Context): Promise<FeedReport[]> {
  authorise(context, "read unpublished work");
  const { db, now } = await reading(context);
  const allGaps = await loadGaps(db, (now - GAPS_SHOWN_DAYS * MS_PER_DAY) as Instant);
  const reports: FeedReport[] = [];
  for (const feed of await loadFeeds(db)) {
    const { name, terms, through } = feed;
    const lastDay = !bringsTicks(terms) && through !== undefined ? addDays(utcDay(through), -1) : undefined;
    const gaps = allGaps.filter(({ exchange }) => exchange === name);
    const callsThisMonth = terms.connector === "coingecko" ? (await meterOf(db, name, now)).thisMonth : undefined;
    reports.push({ ...feed, health: healthOf(feed, gaps, now), lastDay, gaps, callsThisMonth });
  }
  return reports;
}
