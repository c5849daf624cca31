import { getOrAdd } from "../engine/collections";
import { Refusal } from "../engine/errors";
import { Market } from "../engine/market/market";
import type { MarketEvent, MarketRecords } from "../engine/market/records";
import { Series } from "../engine/market/series";
import type { Day } from "../engine/time/day";
import { utcDay } from "../engine/time/instant";
import type { Arrival, DailyRow, SavedBatch } from "../market/store/save-batch";
import { asSystem, type Scope } from "../platform/context";
import { toDate, toDay } from "../platform/database/client";
import { adoptHistory } from "../publication/adopt-history";
import { loadCursors } from "../publication/cursors";
import { checkPublished } from "./corrections/check-published";
import { haveSameTerms, openDrafts } from "./events/import-events";
import { named, twinFinder } from "./events/propose-event";
import { loadSurroundings, momentOf } from "./events/work-out";
import { mayHold } from "./import-market-reach";
import { refreshOpen } from "./proposals/follow-up";
import { UNDECIDED } from "./proposals/proposal";
import { contentOf, findProposals, withStatus } from "./proposals/store";
import { recordMarket } from "./record-market";
import type { ReviewContent } from "./reviews/work-out";
import { runRoutine } from "./routine";

export interface ImportResult {
  readonly saved?: SavedBatch;
  /** The correction that is open, if published levels no longer follow from their inputs. */
  readonly correction?: string;
  readonly adopted: readonly string[];
  readonly published: readonly { readonly ticker: string; readonly from: Day; readonly through: Day }[];
  readonly drafts: readonly string[];
}

/** The reviews whose day has come, and that are approved or still can be. */
async function reviewsDue({ db, now }: Scope): Promise<ReviewContent[]> {
  const due: ReviewContent[] = [];
  for (const proposal of await findProposals(db, { kind: "review", ...withStatus([...UNDECIDED, "approved"]) })) {
    if (proposal.status !== "approved" && proposal.expiresAt <= now) continue;
    const content = await contentOf<ReviewContent>(db, proposal);
    if (content.outcome.dates.rebalance <= utcDay(now)) due.push(content);
  }
  return due;
}

/**
 * An event whose close is published goes on record, and opens a correction. One whose close is due and not yet struck
 * would change an index with no one's approval, even if its asset only joins as the index catches up.
 */
async function requireHarmless(
  scope: Scope,
  past: readonly MarketEvent[],
  onRecord: readonly MarketEvent[],
): Promise<void> {
  if (past.length === 0) return;
  const [reviews, events] = [await reviewsDue(scope), [...onRecord, ...past]];
  for (const [ticker, { state }] of await loadCursors(scope.db)) {
    const outcomes = reviews.flatMap((review) => (review.ticker === ticker ? review.outcome : []));
    const event = past.find(({ asset, date }) => date > state.day && mayHold(state, date, outcomes, events).has(asset));
    if (!event) continue;
    throw new Refusal(
      "conflict",
      `${named(event)} is new or has new terms, and it is too late to approve it before the close of ${ticker}, so nothing was imported. Import the rest without it, and once that close is published import it again: that opens a correction.`,
    );
  }
}

/** The closes that the routine publishes. */
async function runPublishing(scope: Scope): Promise<ImportResult["published"]> {
  const before = await loadCursors(scope.db);
  await runRoutine(scope);
  const spans = await scope.db.close.groupBy({
    by: ["ticker"],
    where: { OR: [...before].map(([ticker, { state }]) => ({ ticker, day: { gt: toDate(state.day) } })) },
    _min: { day: true },
    _max: { day: true },
    orderBy: { ticker: "asc" },
  });
  return spans.map(({ ticker, _min, _max }) => ({ ticker, from: toDay(_min.day!), through: toDay(_max.day!) }));
}

/** The events that are new or have new terms: those whose moment has passed, and those that can still be approved. */
async function sortEvents(
  scope: Scope,
  events: readonly MarketEvent[],
): Promise<Record<"past" | "coming" | "onRecord", readonly MarketEvent[]>> {
  if (events.length === 0) return { past: [], coming: [], onRecord: [] };
  const around = await loadSurroundings(scope);
  const twinOf = await twinFinder(scope, around);
  const news = events.filter((event) => {
    const twin = twinOf(event);
    return !twin || !haveSameTerms(twin.event, event);
  });
  const isPast = (event: MarketEvent): boolean => momentOf(event, around) <= scope.now;
  return {
    past: news.filter(isPast),
    coming: news.filter((event) => !isPast(event)),
    onRecord: around.market.records.events,
  };
}

async function draftEvents(scope: Scope, events: readonly MarketEvent[], source: string): Promise<readonly string[]> {
  if (events.length === 0) return [];
  const refuse = (_: number, cause: string): Refusal => new Refusal("conflict", `${source}: ${cause}.`);
  return (await openDrafts(scope, events, { source, refuse })).opened;
}

async function openCorrection({ db }: Scope): Promise<string | undefined> {
  const [correction] = await findProposals(db, { kind: "correction", ...withStatus(UNDECIDED) });
  return correction?.id;
}

/** What a source says, in the market folder's terms and by permanent ids. */
export interface SourceData extends Partial<MarketRecords> {
  readonly prices?: readonly DailyRow[];
}

/**
 * Records what a named source says, and brings open proposals and corrections up to date. What that source has said
 * before has no effect. It neither adopts nor publishes, so that several sources can be heard before the routine runs.
 */
export async function receiveMarket(
  scope: Scope,
  source: string,
  { prices = [], ...records }: SourceData,
): Promise<Pick<ImportResult, "saved" | "correction" | "drafts">> {
  const series = new Map<string, Series>();
  for (const { asset, day, price, supply, volume } of prices) {
    const clash = getOrAdd(series, asset, () => new Series()).add(day, { price, supply, volume });
    if (clash)
      throw new Refusal("invalid-input", `${source} gives two values for the ${clash.field} of ${asset} on ${day}.`);
  }
  const { past, coming, onRecord } = await sortEvents(scope, records.events ?? []);
  const saved = await recordMarket(scope, new Market(series, { ...records, events: past }), { source });
  await requireHarmless(scope, past, onRecord);
  const drafts = await draftEvents(scope, coming, source);
  if (saved) {
    await refreshOpen(scope);
    await checkPublished(asSystem(scope));
  }
  return { saved, correction: await openCorrection(scope), drafts };
}

/** Stores a part of an import, but for the events that can still be approved. */
export type Recorder = (market: Market, arrival: Omit<Arrival, "source">) => Promise<SavedBatch | undefined>;

/**
 * Takes in whatever `bring` stores, and does what then falls due. Events still to come become drafts.
 * The first import adopts history; with `adopt`, a later one does so for indices that have published nothing.
 */
export async function takeIn(
  scope: Scope,
  { source, adopt = false }: { source: string; adopt?: boolean },
  bring: (store: Recorder) => Promise<unknown>,
): Promise<ImportResult> {
  const sorted: Awaited<ReturnType<typeof sortEvents>>[] = [];
  let saved: SavedBatch | undefined;
  await bring(async (given, arrival) => {
    const events = await sortEvents(scope, given.records.events);
    if (given.records.events.length > 0) sorted.push(events);
    const prices = new Map(given.assetIds.map((asset) => [asset, given.series(asset)]));
    const batch = await recordMarket(scope, new Market(prices, { ...given.records, events: events.past }), {
      ...arrival,
      source,
    });
    if (batch)
      saved = { ...batch, rows: batch.rows + (saved?.rows ?? 0), records: batch.records + (saved?.records ?? 0) };
    return batch;
  });

  const adopted = await adoptHistory(scope, { again: adopt });
  // Only now is it known where an adopted history ends.
  await requireHarmless(
    scope,
    sorted.flatMap(({ past }) => past),
    sorted[0]?.onRecord ?? [],
  );
  // An index that has just been given a past must have its open reviews run again on it.
  await scope.db.proposal.updateMany({
    where: { kind: "review", tickers: { hasSome: adopted } },
    data: { checkedBatch: 0 },
  });
  const drafts = await draftEvents(
    scope,
    sorted.flatMap(({ coming }) => coming),
    source,
  );
  const published = await runPublishing(scope);
  return { saved, correction: await openCorrection(scope), adopted, published, drafts };
}

/** Takes in a market that is at hand whole. */
export function importMarket(
  scope: Scope,
  market: Market,
  { onRows, ...options }: Pick<Arrival, "source" | "onRows"> & { adopt?: boolean },
): Promise<ImportResult> {
  return takeIn(scope, options, (store) => store(market, { onRows }));
}
