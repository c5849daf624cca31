import type { Market } from "../../engine/market/market";
import type { MarketEvent } from "../../engine/market/records";
import { isAliveOn, versionOn } from "../../engine/rules";
import { closeTime } from "../../engine/schedule/review-dates";
import { addDays, MS_PER_DAY, type Day } from "../../engine/time/day";
import { startOfDay, utcDay, type Instant } from "../../engine/time/instant";
import { presentKnowledge } from "../../market/store/knowledge";
import { loadRecords } from "../../market/store/load-market";
import { describeNotice, earliestEventDay } from "../../methodology/notice";
import { APPROVER_ROLES, policy, type ApproverRole } from "../../methodology/policy";
import type { Methodology } from "../../methodology/schema";
import type { Scope } from "../../platform/context";
import { hashOf } from "../../platform/hash";
import { loadCursors } from "../../publication/cursors";
import { loadIndices } from "../../publication/indices";
import { holdingFindings } from "../findings/holds";
import type { Draft } from "../proposals/proposal";
import { contentOf, findProposals } from "../proposals/store";
import type { ReviewContent } from "../reviews/work-out";
import type { EventEntry } from "./entry";
import { holdingsAhead } from "./forecast";
import { eventTitle } from "./terms";

const MINUTE = 60_000;
const LATE_ENTRY_MS = 30 * MS_PER_DAY;

export interface EventContent extends EventEntry {
  readonly tickers: readonly string[];
}

/** What an event is set against. */
export interface Surroundings {
  readonly now: Instant;
  /** Names, calendars and events only. */
  readonly market: Market;
  /** The indices that hold an asset, have announced that they will, or take it on by `day` through an approved event. */
  holdersOf(asset: string, day?: Day): Methodology[];
  /** Since when a close that an event would change has been held over its asset, if one is. */
  heldSince(event: MarketEvent): Instant | undefined;
}

export async function loadNames(scope: Scope): Promise<Market> {
  return loadRecords(scope.db, await presentKnowledge(scope), ["assets", "holidays", "events"]);
}

export async function loadSurroundings(scope: Scope): Promise<Surroundings> {
  const { db, now } = scope;
  const [indices, cursors] = [await loadIndices(db), await loadCursors(db)];
  const coming: ReviewContent[] = [];
  // An unannounced review does not count: an event's notice would give its result away.
  for (const proposal of await findProposals(db, { kind: "review", status: "approved", announced: true })) {
    coming.push(await contentOf(db, proposal));
  }
  const market = await loadNames(scope);
  const ahead = await holdingsAhead(scope, { indices, cursors }, { events: market.records.events, approved: coming });
  const assetsOf = (ticker: string, day?: Day): readonly { asset: string }[] => [
    ...(cursors.get(ticker)?.state.book?.holdings ?? []),
    ...coming.flatMap((review) => (review.ticker === ticker ? review.outcome.components : [])),
    ...(ahead.get(ticker) ?? []).flatMap((change) => (!day || change.day <= day ? change.holdings : [])),
  ];
  const holding = await holdingFindings(db);
  return {
    now,
    market,
    heldSince: ({ asset, date }) =>
      holding.find((one) => one.asset === asset && one.holds.some((ticker) => cursors.get(ticker)!.state.day < date))
        ?.foundAt,
    holdersOf: (wanted, day) =>
      indices.filter(
        (index) =>
          isAliveOn(index, day ?? utcDay(now)) && assetsOf(index.ticker, day).some(({ asset }) => asset === wanted),
      ),
  };
}

export interface NoticePeriod {
  readonly ticker: string;
  readonly period: string;
  readonly cites: string;
  /** The first date that the event may bear. */
  readonly earliest: Day;
  readonly isKept: boolean;
}

/** Each notice period that bears on an event, if it is announced on `day`. */
export function noticePeriods(
  { asset, date }: MarketEvent,
  holders: readonly Methodology[],
  market: Market,
  day: Day,
): NoticePeriod[] {
  return holders.flatMap((index) => {
    const { notice } = versionOn(index, day).policy.event;
    const earliest = earliestEventDay(index, day, market, asset);
    if (!notice || !earliest) return [];
    return {
      ticker: index.ticker,
      period: describeNotice(notice),
      cites: notice.cites,
      earliest,
      isKept: earliest <= date,
    };
  });
}

/** What clients are told when a period is not kept. */
export const BY_EXCEPTION = "By exception, this notice is shorter than the methodology provides.";

/** Says, of each period that is not kept, what is wrong and what to do. */
export function shortNotice(periods: readonly NoticePeriod[], remedy: string): string[] {
  return periods
    .filter(({ isKept }) => !isKept)
    .map(
      ({ ticker, period, earliest }) =>
        `${ticker} gives ${period} of notice, so the earliest date is now ${earliest}. ${remedy}`,
    );
}

/** The first close that the event would change. */
export function firstCloseOf({ asset, date }: MarketEvent, { holdersOf }: Surroundings): Instant {
  const closes = holdersOf(asset, date).map((index) => closeTime(index, date));
  return (closes.length > 0 ? Math.min(...closes) : startOfDay(addDays(date, 1))) as Instant;
}

/** Until when it can be approved. A close that is held over its asset still waits for it. */
export function momentOf(event: MarketEvent, around: Surroundings): Instant {
  const [close, held] = [firstCloseOf(event, around), around.heldSince(event)];
  return held && close <= around.now ? ((held + LATE_ENTRY_MS) as Instant) : close;
}

/** The end of the last day that gives full notice; failing that, the eve of the event; failing that, its close. */
function deadlineOf(event: MarketEvent, around: Surroundings): Instant {
  const [holders, today] = [around.holdersOf(event.asset, event.date), utcDay(around.now)];
  const eve = addDays(event.date, -1);
  let day = eve;
  while (day >= today && noticePeriods(event, holders, around.market, day).some(({ isKept }) => !isKept))
    day = addDays(day, -1);
  const last = day >= today ? day : eve;
  return last >= today ? ((startOfDay(addDays(last, 1)) - MINUTE) as Instant) : firstCloseOf(event, around);
}

export function draftEvent(entry: EventEntry, around: Surroundings): Draft<EventContent> {
  const { event, reason, exception, excludes, criteria } = entry;
  const holders = around.holdersOf(event.asset, event.date);
  const policies = holders.map((index) => versionOn(index, event.date).policy.event);
  if (policies.length === 0) policies.push(policy.parse({}).event);
  const everyone = (key: "approvers" | "escalateTo"): ApproverRole[] =>
    APPROVER_ROLES.filter((role) => policies.some((one) => one[key].includes(role)));
  const tickers = holders.map(({ ticker }) => ticker);
  // The indicative effect moves with every close, so what is signed is the terms and the indices that they reach.
  const content = { event, reason, exception, excludes, criteria, tickers };
  return {
    title: eventTitle(event),
    tickers,
    assets: [event.asset, ...(event.other ? [event.other] : [])],
    approvers: everyone("approvers"),
    escalateTo: everyone("escalateTo"),
    dependsOn: [],
    deadline: deadlineOf(event, around),
    expiresAt: momentOf(event, around),
    hash: hashOf(content),
    content,
    explanation: {},
  };
}
