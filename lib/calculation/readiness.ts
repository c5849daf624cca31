import type { Decisions, IndexState } from "../engine/calculate";
import { ratesNeeded } from "../engine/market/currencies";
import type { Market } from "../engine/market/market";
import { heldBy, holdingsState } from "../engine/models/holdings/state";
import { reviewsOf } from "../engine/review/review";
import { versionOn, type IndexDefinition } from "../engine/rules";
import { closeTime } from "../engine/schedule/review-dates";
import { addDays, earlier, type Day } from "../core/time/day";
import { startOfDay, utcDay, type Instant } from "../core/time/instant";
import { bringsTicks, pairsOf } from "../market/connectors/terms";
import { presentKnowledge } from "../market/store/knowledge";
import { loadRecords } from "../market/store/load-market";
import { allHaveTicks } from "../market/store/staged-ticks";
import type { Scope } from "../platform/context";
import { daysFed } from "./days-fed";
import { lastCloseDue } from "./publish-closes";
import { isWaitedFor, type Feed } from "../market/feeds/store";

// A review then opens without them, to leave time for its approval. It runs again if they come.
const ROWS_AWAITED_MS = 12 * 3_600_000;

/** What a close whose time has come still lacks. */
export type Lack = { readonly of: "rows" } | { readonly of: "feed"; readonly feed: Feed };

interface Closing {
  readonly index: IndexDefinition;
  readonly state: IndexState;
  readonly day: Day;
  /** What it holds, and what an approved review brings in at that close. */
  readonly assets: readonly string[];
}

/** A feed that has yet to bring trades, rates or rows that this close would use. */
function isBehind(
  { terms, lacking, through = -Infinity as Instant }: Feed,
  { index, day, assets }: Closing,
  market: Market,
): boolean {
  if (terms.connector === "ecb") {
    return (
      through < startOfDay(addDays(day, 1)) &&
      assets.some((asset) => ratesNeeded(market.asset(asset).currency, index.currency).length > 0)
    );
  }
  if (terms.connector === "coingecko")
    return through < startOfDay(addDays(day, 1)) && assets.some((asset) => lacking.includes(asset));
  const { method } = versionOn(index, day).close.pricing;
  if (method === "daily" || through >= closeTime(index, day)) return false;
  return terms.connector === "push" || (method !== "otc" && pairsOf(terms).some(({ asset }) => assets.includes(asset)));
}

/** Whether feeds that have passed the closing time give each asset a price, so that the day's rows are not needed. */
async function isPricedByTicks(
  { db }: Scope,
  feeds: readonly Feed[],
  closing: Closing,
  market: Market,
): Promise<boolean> {
  const { index, state, day, assets } = closing;
  const [{ pricing }, before] = [versionOn(index, day).close, closeTime(index, day)];
  const past = feeds.flatMap(({ name, terms, through = 0 }) => (bringsTicks(terms) && through >= before ? name : []));
  // An event may bring in an asset, or need a value, that no feed has.
  const hasEvent =
    holdingsState(state).book?.forks.length || market.eventsOn(day).some(({ asset }) => assets.includes(asset));
  if (pricing.method === "daily" || past.length === 0 || hasEvent || !state.book || day !== addDays(state.day, 1))
    return false;
  const [kind, venues, minutes] =
    pricing.method === "otc"
      ? (["quotes", pricing.platforms, pricing.maxAgeHours * 60] as const)
      : ([
          "trades",
          pricing.fallBack ? undefined : pricing.exchanges,
          pricing.method === "vwap" ? pricing.windowMinutes : pricing.volumeHours * 60,
        ] as const);
  const dayStart = startOfDay(earlier(day, utcDay((before - 1) as Instant)));
  const from = Math.max(dayStart, before - minutes * 60_000) as Instant;
  return allHaveTicks(db, assets, { kind, feeds: past, venues, from, before });
}

export interface Readiness {
  /** The last day that can be closed. */
  readonly through: Day;
  /** Why the next cannot, if its time has come. */
  readonly lack?: Lack;
}

/** What has come in by now. */
export interface Arrivals {
  /**
   * How far an index can be closed. Daily rows take it to their last day, and trades and quotes further, to close at
   * its own time. A feed that is still catching up holds it back, or its close would have to be corrected.
   */
  readiness(index: IndexDefinition, state: IndexState): Promise<Readiness>;
  /** Whether an index has closed on ticks ahead of a day's rows, which a review reads. */
  lacksRows(index: IndexDefinition, state: IndexState, day: Day): Promise<boolean>;
}

export function arrivalsOf(scope: Scope, feeds: readonly Feed[], approved: Decisions["approved"]): Arrivals {
  const { db, now } = scope;
  const awaited = feeds.filter((feed) => isWaitedFor(feed, now));
  // Most daily runs have no close due, and need neither.
  let [records, rows]: [Promise<Market>?, ReturnType<typeof daysFed>?] = [];
  const lastRowDay = async (standsAt: Day, held: readonly { asset: string }[]): Promise<Day> =>
    (await (rows ??= presentKnowledge(scope).then((known) => daysFed(db, known))))(standsAt, held);

  return {
    async readiness(index, state) {
      const due = lastCloseDue(index, now);
      const reviews = reviewsOf(index, approved);
      // An index that has yet to start waits for the prices of its first constituents.
      const rowsThrough = await lastRowDay(state.day, state.book ? heldBy(state) : (reviews[0]?.components ?? []));
      if (feeds.length === 0)
        return rowsThrough < due ? { through: rowsThrough, lack: { of: "rows" } } : { through: due };

      const market = await (records ??= presentKnowledge(scope).then((known) =>
        loadRecords(db, known, ["assets", "events"]),
      ));
      for (let day = addDays(state.day, 1); day <= due; day = addDays(day, 1)) {
        const joining = reviews.flatMap(({ dates, components }) => (dates.rebalance <= day ? components : []));
        const closing = {
          index,
          state,
          day,
          assets: [...heldBy(state), ...joining].map(({ asset }) => asset),
        };
        const [feed, through] = [awaited.find((one) => isBehind(one, closing, market)), addDays(day, -1)];
        if (feed) return { through, lack: { of: "feed", feed } };
        if (day > rowsThrough && !(await isPricedByTicks(scope, feeds, closing, market)))
          return { through, lack: { of: "rows" } };
      }
      return { through: due };
    },

    async lacksRows(index, state, day) {
      const closesOnTicks =
        versionOn(index, day).close.pricing.method !== "daily" && feeds.some(({ terms }) => bringsTicks(terms));
      const isHopedFor = now < closeTime(index, day) + ROWS_AWAITED_MS;
      return closesOnTicks && isHopedFor && (await lastRowDay(addDays(day, -1), heldBy(state))) < day;
    },
  };
}
