import { Market } from "../../engine/market/market";
import { versionOn, type IndexDefinition } from "../../engine/rules";
import { closeTime } from "../../engine/schedule/review-dates";
import { startOfDay, utcDay, type Instant } from "../../engine/time/instant";
import { bringsTicks } from "../../market/connectors/terms";
import { dropOldTicks, takeOldestDay } from "../../market/store/staged-ticks";
import type { Scope } from "../../platform/context";
import { loadIndices } from "../../publication/indices";
import { lastCloseDue } from "../../publication/publish-closes";
import { recordMarket } from "../record-market";
import { isWaitedFor, type Feed } from "./store";

/** Moves a feed's ticks up to a moment into the market store, and says whether there were any. */
export async function sealFeed(scope: Scope, name: string, through: Instant): Promise<boolean> {
  const ticks = await takeOldestDay(scope.db, name, through);
  if (!ticks) return false;
  await recordMarket(scope, new Market(new Map(), ticks), { source: name });
  await sealFeed(scope, name, through);
  return true;
}

/** The last closing time of any index that is priced from ticks. With no such index, ticks are sealed each midnight. */
export function lastClosingTime(indices: readonly IndexDefinition[], by: Instant): Instant {
  const times = indices
    .filter((index) => versionOn(index, utcDay(by)).close.pricing.method !== "daily")
    .map((index) => closeTime(index, lastCloseDue(index, by)));
  return times.length > 0 ? times.reduce((a, b) => (a > b ? a : b)) : startOfDay(utcDay(by));
}

/** Seals all that a close may need. The caller must then bring open proposals up to date. */
export async function sealTicks(scope: Scope, feeds: readonly Feed[]): Promise<void> {
  const { db, now } = scope;
  const ticking = feeds.filter(({ terms }) => bringsTicks(terms));
  const indices = ticking.length > 0 ? await loadIndices(db) : [];
  for (const feed of ticking) {
    // Each sealing writes the venue's whole day again, so it waits until the feed has passed the closing time.
    const heard = feed.terms.connector !== "push" && isWaitedFor(feed, now) ? feed.through : now;
    if (heard !== undefined) await sealFeed(scope, feed.name, lastClosingTime(indices, heard));
    await dropOldTicks(db, feed.name, now);
  }
}
