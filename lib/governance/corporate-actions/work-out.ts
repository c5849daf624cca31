import { getOrAdd } from "../../core/collections";
import type { Market } from "../../engine/market/market";
import type { CorporateAction } from "../../engine/market/records";
import { heldBy } from "../../engine/models/holdings/state";
import { reviewsOf } from "../../engine/review/review";
import { isAliveOn, versionOn } from "../../engine/rules";
import { closeTime } from "../../engine/schedule/review-dates";
import { addDays, daysBetween, EARLIEST_DAY, type Day } from "../../core/time/day";
import { startOfDay, utcDay, type Instant } from "../../core/time/instant";
import { presentKnowledge } from "../../market/store/knowledge";
import { loadRecords } from "../../market/store/load-market";
import { describeNotice, earliestEventDay } from "../../methodology/notice";
import { APPROVER_ROLES, policy, type ApproverRole } from "../../methodology/policy";
import type { Methodology } from "../../methodology/schema";
import type { Scope } from "../../platform/context";
import { hashOf } from "../../platform/hash";
import type { Draft } from "../proposals/proposal";
import { findProposals, withContents } from "../proposals/store";
import type { ReviewContent } from "../reviews/work-out";
import type { ActionEntry } from "./entry";
import { holdingsAhead, loadStartingState, type StartingState } from "./forecast";
import { canChange, eventTitle } from "./terms";

const MINUTE = 60_000;

export interface ActionContent extends ActionEntry {
  readonly tickers: readonly string[];
}

/** What an event is set against. */
export interface ActionContext extends StartingState {
  readonly now: Instant;
  /** Names, calendars and events only. */
  readonly market: Market;
  /** The last day that every running index has closed. */
  readonly closedThrough?: Day;
  /** The indices that hold an asset, have announced that they will, or take it on by `day` through an approved event. */
  holdersOf(asset: string, day?: Day): Methodology[];
  /** For each index that may take the event's asset on by then, why that cannot be calculated. */
  unforeseen(event: CorporateAction): string[];
}

export async function loadNames(scope: Scope): Promise<Market> {
  return loadRecords(scope.db, await presentKnowledge(scope), ["assets", "holidays", "events"]);
}

export async function loadActionContext(scope: Scope): Promise<ActionContext> {
  const { db, now } = scope;
  const { indices, indexStates } = await loadStartingState(scope);
  // An unannounced review does not count: an event's notice would give its result away.
  const announced = await findProposals(db, { kind: "review", status: "approved", announced: true });
  const approved = (await withContents<ReviewContent>(db, announced)).map(({ content: { ticker, outcome } }) => ({
    ticker,
    outcome,
  }));
  const market = await loadNames(scope);
  const ahead = await holdingsAhead(scope, { indices, indexStates }, { names: market, approved });

  /** By ticker and asset, the first day on which it counts as held. */
  const heldFrom = new Map(
    indices.map((index) => {
      const { ticker } = index;
      const certain = [
        ...heldBy(indexStates.get(ticker)?.state),
        ...reviewsOf(index, approved).flatMap(({ components }) => components),
      ];
      const days = new Map(certain.map(({ asset }) => [asset, EARLIEST_DAY]));
      for (const { day, assets } of ahead.get(ticker)?.positions ?? []) {
        for (const asset of assets) getOrAdd(days, asset, () => day);
      }
      return [ticker, days];
    }),
  );
  const holdersOf = (asset: string, day?: Day): Methodology[] =>
    indices.filter((index) => {
      const from = heldFrom.get(index.ticker)!.get(asset);
      return from && from <= (day ?? from) && isAliveOn(index, day ?? utcDay(now));
    });
  const closed = indices.flatMap((index) => {
    const state = indexStates.get(index.ticker)?.state;
    return state?.book && isAliveOn(index, addDays(state.day, 1)) ? state.day : [];
  });
  return {
    now,
    indices,
    indexStates,
    market,
    closedThrough: closed.sort()[0],
    holdersOf,
    unforeseen: ({ asset, date }) =>
      [...ahead].flatMap(([ticker, { failure }]) =>
        failure && failure.day <= date && failure.assets.has(asset) && !heldFrom.get(ticker)!.has(asset)
          ? `Whether ${ticker} holds ${asset} by then could not be calculated. ${failure.cause}`
          : [],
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
  event: CorporateAction,
  holders: readonly Methodology[],
  market: Market,
  day: Day,
): NoticePeriod[] {
  const { asset, date } = event;
  return holders.flatMap((index) => {
    const { notice } = versionOn(index, day).policy.event;
    const earliest = earliestEventDay(index, day, market, asset);
    if (!notice || !earliest || !canChange(event, index)) return [];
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
export function firstCloseOf({ asset, date }: CorporateAction, { holdersOf }: ActionContext): Instant {
  const closes = holdersOf(asset, date).map((index) => closeTime(index, date));
  return (closes.length > 0 ? Math.min(...closes) : startOfDay(addDays(date, 1))) as Instant;
}

export function hasPassed(event: CorporateAction, around: ActionContext): boolean {
  // No zone is two days from UTC, and closing times are slow to work out for thousands of events.
  const days = daysBetween(utcDay(around.now), event.date);
  return Math.abs(days) > 2 ? days < 0 : firstCloseOf(event, around) <= around.now;
}

/** Its time has not come, or an index has yet to close its day. */
export function isOpenToDecision(event: CorporateAction, around: ActionContext): boolean {
  return event.date > (around.closedThrough ?? event.date) || !hasPassed(event, around);
}

/** The end of the last day that gives full notice; failing that, the eve of the event; failing that, its close. */
function deadlineOf(event: CorporateAction, around: ActionContext): Instant {
  const [holders, today] = [around.holdersOf(event.asset, event.date), utcDay(around.now)];
  const eve = addDays(event.date, -1);
  let day = eve;
  while (day >= today && noticePeriods(event, holders, around.market, day).some(({ isKept }) => !isKept))
    day = addDays(day, -1);
  const last = day >= today ? day : eve;
  return last >= today ? ((startOfDay(addDays(last, 1)) - MINUTE) as Instant) : firstCloseOf(event, around);
}

export function draftEvent(entry: ActionEntry, around: ActionContext): Draft<ActionContent> {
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
    expiresAt: firstCloseOf(event, around),
    hash: hashOf(content),
    content,
    explanation: {},
  };
}
