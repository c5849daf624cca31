import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { Refusal } from "../../core/errors";
import type { Instant } from "../../core/time/instant";
import { heldBy } from "../../engine/models/holdings/state";
import { pullCoinGecko } from "../../market/connectors/coingecko";
import type { Call, PullResult } from "../../market/connectors/connector";
import { pullEcb } from "../../market/connectors/ecb";
import { pullExchange } from "../../market/connectors/exchange";
import { PassingFault } from "../../market/connectors/retrying";
import { presentKnowledge } from "../../market/store/knowledge";
import { lastRowDays, loadRecords } from "../../market/store/load-market";
import { stageTicks } from "../../market/store/staged-ticks";
import { saveGaps } from "../../market/store/trade-gaps";
import { reading, writing, type Context } from "../../platform/context";
import { fromJson, toJson, type Queries } from "../../platform/database/client";
import { readSettings } from "../../platform/settings";
import { backFillHistory } from "../../calculation/back-fill";
import { loadIndexStates } from "../../calculation/index-state";
import { receiveMarket } from "../imports/import-market";
import { dailyRun } from "../daily-run";
import { meterOf } from "../../market/feeds/meter";
import { lastClosePublished } from "./seal";
import {
  enqueuePull,
  hasFailedLong,
  isWaitedFor,
  loadFeed,
  loadFeeds,
  PATIENCE_MS,
  type Feed,
} from "../../market/feeds/store";

const LEASE_MS = 60_000;
const STAGING_MS = 120_000;
const RETRY_TRADES_MS = 30_000;
const RETRY_DAILY_MS = 5 * 60_000;

/** The way out to the services. */
export type Line = Omit<Call, "now">;

export const realLine = (): Line => ({ settings: readSettings(), pause: (ms) => sleep(ms) });

export async function queueDuePulls(context: Context): Promise<void> {
  const { db, now } = await reading(context);
  for (const { name, terms, isPulling } of await loadFeeds(db, { paused: false, nextAt: { lte: new Date(now) } })) {
    if (terms.connector !== "push" && !isPulling) await enqueuePull(db, name);
  }
}

async function harvestOf(context: Context, { name, terms, lacking }: Feed, line: Line): Promise<PullResult<object>> {
  const scope = await reading(context);
  const [{ db, now }, { cursor }] = [scope, await scope.db.feed.findUniqueOrThrow({ where: { name } })];
  const call = { ...line, now };
  if (terms.connector === "exchange")
    return pullExchange(call, terms, fromJson(cursor), (await lastClosePublished(scope)) + 1);
  if (terms.connector === "ecb") return pullEcb(call, terms, fromJson(cursor));
  if (terms.connector === "push") throw new Refusal("conflict", `${name} is pushed, and cannot be pulled.`);
  const known = await presentKnowledge(scope);
  const { assets } = (await loadRecords(db, known, ["assets"])).records;
  const holdings = [...(await loadIndexStates(db)).values()].flatMap(({ state }) => heldBy(state));
  const onRecord = {
    assets,
    lastRows: await lastRowDays(db, known),
    held: new Set(holdings.map(({ asset }) => asset)),
    lacking,
  };
  return pullCoinGecko(call, terms, fromJson(cursor), onRecord, await meterOf(db, name, now));
}

function failing({ failingSince, waitedUntil }: Feed, now: Instant): Record<"failingSince" | "waitedUntil", Date> {
  return { failingSince: new Date(failingSince ?? now), waitedUntil: new Date(waitedUntil ?? now + PATIENCE_MS) };
}

/** The longer a daily feed has failed, the less often it is tried. */
const dailyRetryMs = ({ failingSince }: Feed, now: Instant): number =>
  Math.max(RETRY_DAILY_MS, Math.min(now - (failingSince ?? now), PATIENCE_MS));

/** One feed is back after a long outage, which others may have shared. Closes must not go out ahead of those. */
async function giveAnotherChance(db: Queries, now: Instant): Promise<void> {
  const data = { nextAt: new Date(now), waitedUntil: new Date(now + PATIENCE_MS) };
  await db.feed.updateMany({ where: { failingSince: { not: null } }, data });
}

/** Stores what a pull brought together with its cursor, unless the lease was lost meanwhile. */
async function keep(context: Context, feed: Feed, lease: string, harvest: PullResult<object>): Promise<void> {
  const [{ name }, { data, cursor, through, nextAt, problem, notes, gaps = [], lacking = [] }] = [feed, harvest];
  const isTrades = feed.terms.connector === "exchange";
  // Closes wait afresh for an asset that has only now failed.
  const waited = lacking.every((asset) => feed.lacking.includes(asset)) ? feed : { ...feed, waitedUntil: undefined };
  const advance = async (db: Queries, now: Instant): Promise<boolean> => {
    const { count } = await db.feed.updateMany({
      where: { name, lease },
      data: {
        cursor: toJson(cursor),
        through: through === undefined ? undefined : new Date(through),
        heardAt: new Date(now),
        nextAt: new Date(lacking.length > 0 ? Math.max(nextAt, now + dailyRetryMs(feed, now)) : nextAt),
        problem: problem ?? null,
        ...(problem ? failing(waited, now) : { failingSince: null, waitedUntil: null }),
        notes: [...notes],
        lacking: [...lacking],
      },
    });
    if (count > 0 && !problem && hasFailedLong(feed, now)) await giveAnotherChance(db, now);
    return count > 0;
  };
  if (isTrades) {
    // The lease is looked at first, so that a feed that was paused or removed meanwhile leaves nothing behind.
    await context.db.$transaction(
      async (db) => {
        const now = await context.clock(db);
        if (!(await advance(db, now))) return;
        await stageTicks(db, name, data);
        await saveGaps(db, gaps, now);
      },
      { timeout: STAGING_MS },
    );
    return;
  }
  await writing(context, async (scope) => {
    if (await advance(scope.db, scope.now)) await receiveMarket(scope, name, data);
  });
}

async function noteFailure(context: Context, feed: Feed, lease: string, error: unknown): Promise<void> {
  const { db, now } = await reading(context);
  const usual = feed.terms.connector === "exchange" ? RETRY_TRADES_MS : dailyRetryMs(feed, now);
  const wait = Math.max(usual, (error instanceof PassingFault && error.waitMs) || 0);
  const problem =
    error instanceof Refusal ? error.message : "The pull failed in Plumbline itself. The server's log says why.";
  // As it stands now, because another feed may have given it a new chance meanwhile.
  const [latest] = await loadFeeds(db, { name: feed.name, lease });
  if (!latest) return;
  await db.feed.updateMany({
    where: { name: feed.name, lease },
    data: { problem, ...failing(latest, now), nextAt: new Date(now + wait) },
  });
}

/**
 * Pulls a feed if it is due and no other worker has it. The services are called with no lock held and no
 * transaction open. A failure is noted on the feed, and tried again later.
 */
export async function pullFeed(context: Context, name: string, line: Line): Promise<void> {
  const [{ db }, lease] = [context, randomUUID()];
  const extended = (): { lease: string; leasedUntil: Date } => ({
    lease,
    leasedUntil: new Date(Date.now() + LEASE_MS),
  });
  const isFree = { OR: [{ leasedUntil: null }, { leasedUntil: { lt: new Date() } }] };
  const isDue = { paused: false, nextAt: { lte: new Date(await context.clock(db)) } };
  if ((await db.feed.updateMany({ where: { name, ...isFree, ...isDue }, data: extended() })).count === 0) return;

  const mine = { name, lease };
  const renewal = setInterval(
    () => db.feed.updateMany({ where: mine, data: extended() }).catch(() => {}),
    LEASE_MS / 3,
  );
  let [feed, harvest]: [Feed?, PullResult<object>?] = [];
  try {
    feed = await loadFeed(db, name);
    harvest = await harvestOf(context, feed, line);
    await keep(context, feed, lease, harvest);
  } catch (error) {
    if (feed) await noteFailure(context, feed, lease, error);
    if (error instanceof Refusal) return;
    throw error;
  } finally {
    clearInterval(renewal);
    await db.feed.updateMany({ where: mine, data: { lease: null, leasedUntil: null } });
  }
  if (feed.terms.connector === "exchange") return;
  await writing(context, async (scope) => {
    // History is back-filled once, so not on a part of the coins while the rest may still come.
    const wanting = await loadFeeds(scope.db, { lacking: { isEmpty: false } });
    const isWhole = wanting.every((one) => one.name === name && !harvest.isCutShort && !isWaitedFor(one, scope.now));
    if (isWhole) await backFillHistory(scope);
    await dailyRun(scope);
  });
}
