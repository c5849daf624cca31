import { Market } from "../../engine/market/market";
import { isAliveOn, versionOn, type IndexDefinition } from "../../engine/rules";
import { closeTime } from "../../engine/schedule/review-dates";
import { startOfDay, utcDay, type Instant } from "../../core/time/instant";
import { bringsTicks } from "../../market/connectors/terms";
import { dropOldTicks, takeOldestDay } from "../../market/store/staged-ticks";
import type { Scope } from "../../platform/context";
import { loadIndexStates } from "../../calculation/index-state";
import { loadIndices } from "../../calculation/indices";
import { lastCloseDue } from "../../calculation/publish-closes";
import { recordMarket } from "../../market/store/record-market";
import { isWaitedFor, type Feed } from "../../market/feeds/store";

/** Moves a feed's ticks up to a moment into the market store, and says whether there were any. */
export async function sealFeed(scope: Scope, name: string, through: Instant): Promise<boolean> {
  const ticks = await takeOldestDay(scope.db, name, through);
  if (!ticks) return false;
  await recordMarket(scope, new Market(new Map(), ticks), { source: name });
  await sealFeed(scope, name, through);
  return true;
}

const isPricedFromTicks = (index: IndexDefinition, at: Instant): boolean =>
  versionOn(index, utcDay(at)).close.pricing.method !== "daily";

/** The last closing time of any index that is priced from ticks. With no such index, ticks are sealed each midnight. */
function lastClosingTime(indices: readonly IndexDefinition[], by: Instant): Instant {
  const times = indices
    .filter((index) => isPricedFromTicks(index, by))
    .map((index) => closeTime(index, lastCloseDue(index, by)));
  return times.length > 0 ? times.reduce((a, b) => (a > b ? a : b)) : startOfDay(utcDay(by));
}

/** Where a new pair starts. Older trades would change a close that has gone out, and newer ones may be needed for the next. */
export async function lastClosePublished({ db, now }: Scope): Promise<number> {
  const [indices, indexStates] = [await loadIndices(db), await loadIndexStates(db)];
  const times = indices.flatMap((index) => {
    const state = indexStates.get(index.ticker)?.state;
    return state?.book && isAliveOn(index, utcDay(now)) && isPricedFromTicks(index, now)
      ? closeTime(index, state.day)
      : [];
  });
  return times.length > 0 ? Math.max(...times) : lastClosingTime(indices, now);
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
