import { getOrAdd } from "../../core/collections";
import { beforeOpen, type Opening } from "../../engine/models/holdings/before-open";
import { countsCash } from "../../engine/models/holdings/dividends";
import { bareBook, type Book } from "../../engine/models/holdings/holdings";
import { changesUntilOpen, quotesAtOpen, quotesUntilTraded } from "../../engine/models/holdings/next-open";
import { realTimePositionOf, type RealTimePosition, type Board } from "../../engine/models/holdings/real-time";
import { holdingsRulesOn } from "../../engine/models/holdings/rules";
import { holdingsState } from "../../engine/models/holdings/state";
import { quotesOn, type Quotes } from "../../engine/models/holdings/valuation";
import { Market } from "../../engine/market/market";
import { marketFor, viewKey } from "../../engine/overrides/overridden-market";
import { pricingRule, type OtcRule, type PricingRule, type TradeRule } from "../../engine/pricing/pricing-rule";
import { reviewsOf, type ReviewOutcome } from "../../engine/review/review";
import { isAliveOn, priceTermsOn } from "../../engine/rules";
import { closeTime } from "../../engine/schedule/review-dates";
import { addDays, earlier, later, type Day } from "../../core/time/day";
import { utcDay, type Instant } from "../../core/time/instant";
import { closesAwaitedBy } from "../../engine/series-graph";
import { presentKnowledge } from "../../market/store/knowledge";
import { loadMarket } from "../../market/store/load-market";
import { reasonOf } from "../../platform/attempt";
import type { Scope } from "../../platform/context";
import type { Queries } from "../../platform/database/client";
import { log } from "../../platform/watch/log";
import { loadIndexStates } from "../../calculation/index-state";
import { loadIndices, type GovernedIndex } from "../../calculation/indices";
import { heldByCurrency } from "../../governance/corrections/revaluations";
import { eventWaits } from "../../governance/corporate-actions/waits";
import { loadDecided } from "../../governance/proposals/waits";

// What an index holds is no more than a guess once its closes are further behind than this.
const MOST_DAYS_BEHIND = 7;

/** How some indices price an asset now. */
export interface PriceBoard extends Board {
  readonly rule: TradeRule | OtcRule;
  /** Any one of them: they have the same overrides. */
  readonly index: GovernedIndex;
  /** Their last close, whose price stands until there is a later one. */
  readonly closedAt: Instant;
}

export interface RealTimePositions {
  readonly open: readonly { readonly index: GovernedIndex; readonly position: RealTimePosition<PriceBoard> }[];
  /** By ticker, why a running index has no position, and so no real-time level. */
  readonly left: ReadonlyMap<string, string>;
  /** With the calendars and the events, and nothing else. */
  readonly records: Market;
}

/** A daily row or an average over a window says nothing of this moment, so there the latest trades count. */
function realTimeRule(rule: PricingRule): PriceBoard["rule"] {
  if (rule.method === "daily") return pricingRule.parse({ method: "aggregate" }) as TradeRule;
  return rule.method === "vwap" ? { ...rule, method: "aggregate" } : rule;
}

interface Standing {
  readonly index: GovernedIndex;
  readonly day: Day;
  readonly book: Book;
  readonly review?: ReviewOutcome;
}

/** After today's corporate actions, and after any rebalance whose close is still to be published. */
function positionToday(
  { index, review, ...last }: Standing,
  today: Day,
  whole: Market,
): [Pick<Book, "holdings" | "divisor"> & Pick<Opening, "dividends">, Quotes] {
  const market = marketFor(index, whole);
  const moves = today > last.day ? changesUntilOpen({ index, market, day: today }, last, review) : [];
  const eve = later(last.day, addDays(today, -1));
  const held = moves.findLast(({ day }) => day < today) ?? last.book;
  const todays = moves.filter(({ day }) => day === today);
  const closing = quotesOn(market, eve, priceTermsOn(index, eve));
  const opening = quotesAtOpen(closing, held.holdings, todays, { index, market });
  // Once today's close is out, its prices have followed today's events.
  const quotes = eve < today ? quotesUntilTraded(closing, opening, { index, market, day: today }) : opening;
  const inputs = { index, market, day: today };
  const dividends = eve < today && countsCash(index, today) ? beforeOpen(inputs, bareBook(held, eve)).dividends : [];
  const { holdings, divisor } = moves.at(-1) ?? last.book;
  return [{ holdings, divisor, dividends }, quotes];
}

async function fill(scope: Scope): Promise<RealTimePositions> {
  const [{ db }, today] = [scope, utcDay(scope.now)];
  const [indices, indexStates, { approved, waitOf }] = [
    await loadIndices(db),
    await loadIndexStates(db),
    await loadDecided(scope),
  ];
  const [left, revalued] = [new Map<string, string>(), await heldByCurrency(scope)];
  const positioned = indices.flatMap((index): Standing[] => {
    const indexState = indexStates.get(index.ticker);
    const { day, book } = holdingsState(indexState?.state);
    if (!day || !book) return [];
    const problem =
      indexState!.problem ??
      revalued.get(index.ticker)?.reason ??
      (day < addDays(today, -MOST_DAYS_BEHIND) && `Its last close is that of ${day}.`);
    if (problem && isAliveOn(index, today)) left.set(index.ticker, problem);
    if (problem) return [];
    const review = reviewsOf(index, approved).find(({ dates }) => dates.rebalance > day);
    return [{ index, day, book, review }];
  });
  // An event acts from its day's open, and a review only after its close. Until they are decided, the holdings are unknown.
  const eventWaitOf = await eventWaits(scope, approved);
  for (const { index } of positioned) {
    const { state } = indexStates.get(index.ticker)!;
    try {
      const wait = (await waitOf(index, state, addDays(today, -1))) ?? (await eventWaitOf(index, state, today));
      if (wait) left.set(index.ticker, wait.reason);
    } catch (error) {
      left.set(index.ticker, reasonOf(error).message);
    }
  }
  for (const { index } of positioned) {
    const held = closesAwaitedBy(index).find((ticker) => left.has(ticker));
    if (held && !left.has(index.ticker)) left.set(index.ticker, `It waits for ${held}. ${left.get(held)}`);
  }
  const standings = positioned.filter(({ index }) => !left.has(index.ticker));
  const assets = new Set(
    standings.flatMap(({ book, review }) =>
      [...book.holdings, ...book.reserves, ...(review?.components ?? [])].map(({ asset }) => asset),
    ),
  );
  const days = standings.map(({ day }) => day);
  const market = await loadMarket(db, {
    known: await presentKnowledge(scope),
    indices,
    from: days.reduce(earlier, today),
    through: days.reduce(later, today),
    assets: [...assets],
  });

  const boards = new Map<string, PriceBoard>();
  const open = standings.flatMap((standing) => {
    const { index, day } = standing;
    const { close, formula } = holdingsRulesOn(index, today);
    const terms = {
      rule: realTimeRule(close.pricing),
      places: formula.rounding.price,
      closedAt: closeTime(index, day),
    };
    const key = JSON.stringify([{ ...terms.rule, cites: "" }, terms.places, terms.closedAt, viewKey(index)]);
    try {
      const board = getOrAdd(boards, key, () => ({ ...terms, index }));
      return {
        index,
        position: realTimePositionOf(...positionToday(standing, today, market), board, formula.rounding.level),
      };
    } catch (error) {
      left.set(index.ticker, reasonOf(error).message);
      return [];
    }
  });
  const { holidays, events } = market.records;
  return { open, left, records: new Market(new Map(), { holidays, events }) };
}

const kept = new WeakMap<Queries, { readonly key: string; readonly positions: RealTimePositions }>();

/** Each process keeps them until the day, the data, a methodology, a decision or any index's position changes. */
export async function loadPositions(scope: Scope): Promise<RealTimePositions> {
  const { db, now } = scope;
  // A row's xmin changes whenever it is written, which spares reading thousands of books.
  const stamps = await db.$queryRaw`SELECT
    (SELECT max(id) FROM "Batch") AS batch,
    (SELECT max(id) FROM "Methodology") AS methodology,
    (SELECT md5(string_agg(xmin::text, ' ' ORDER BY ticker)) FROM "IndexCursor") AS cursors,
    (SELECT md5(string_agg(hash || status, ' ' ORDER BY id)) FROM "Proposal"
      WHERE kind IN ('review', 'event', 'ratification') AND status IN ('draft', 'submitted', 'returned', 'approved')) AS decisions`;
  const key = JSON.stringify([utcDay(now), stamps]);
  const before = kept.get(db);
  if (before?.key === key) return before.positions;
  const positions = await fill(scope);
  kept.set(db, { key, positions });
  for (const [ticker, reason] of positions.left) {
    if (before?.positions.left.get(ticker) !== reason)
      log.warn({ ticker, reason }, "The index has no real-time level.");
  }
  return positions;
}
