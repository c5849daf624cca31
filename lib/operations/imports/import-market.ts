import { getOrAdd } from "../../core/collections";
import { Refusal } from "../../core/errors";
import type { MarketRecords } from "../../engine/market/kinds";
import { Market } from "../../engine/market/market";
import { Series } from "../../engine/market/series";
import type { Day } from "../../core/time/day";
import type { Arrival, SavedBatch } from "../../market/store/save-batch";
import type { DailyRow } from "../../market/store/copy-rows";
import { asSystem, type Scope } from "../../platform/context";
import { toDate, toDay } from "../../platform/database/client";
import { backFillHistory } from "../../calculation/back-fill";
import { loadIndexStates } from "../../calculation/index-state";
import { checkPublished } from "../../governance/corrections/check-published";
import { openImported } from "../../governance/corporate-actions/open-imported";
import { sortImported, type Refuse, type SortedEvents } from "../../governance/corporate-actions/sort-imported";
import { refreshOpen } from "../../governance/proposals/refresh";
import { UNDECIDED } from "../../governance/proposals/proposal";
import { findProposals, withStatus } from "../../governance/proposals/store";
import { recordMarket } from "../../market/store/record-market";
import { dailyRun } from "../daily-run";

export interface ImportResult {
  readonly saved?: SavedBatch;
  /** The correction that is open, if published levels no longer follow from their inputs. */
  readonly correction?: string;
  readonly adopted: readonly string[];
  readonly published: readonly { readonly ticker: string; readonly from: Day; readonly through: Day }[];
  readonly drafts: readonly string[];
}

/** The closes that the daily run publishes. */
async function runPublishing(scope: Scope): Promise<ImportResult["published"]> {
  const before = await loadIndexStates(scope.db);
  await dailyRun(scope);
  const spans = await scope.db.close.groupBy({
    by: ["ticker"],
    where: { OR: [...before].map(([ticker, { state }]) => ({ ticker, day: { gt: toDate(state.day) } })) },
    _min: { day: true },
    _max: { day: true },
    orderBy: { ticker: "asc" },
  });
  return spans.map(({ ticker, _min, _max }) => ({ ticker, from: toDay(_min.day!), through: toDay(_max.day!) }));
}

const refuseFrom =
  (source: string): Refuse =>
  (_, cause) =>
    new Refusal("conflict", `${source}: ${cause}.`);

/** Stores what is given, but for the events that need an approval. */
async function recordSorted(
  scope: Scope,
  given: Market,
  arrival: Arrival,
): Promise<{ saved?: SavedBatch; events: SortedEvents }> {
  const events = await sortImported(scope, given, refuseFrom(arrival.source));
  const prices = new Map(given.assetIds.map((asset) => [asset, given.series(asset)]));
  const market = new Market(prices, { ...given.records, events: [...events.history, ...events.taken] });
  return { saved: await recordMarket(scope, market, arrival), events };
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
 * before has no effect. It neither back-fills nor publishes, so that several sources can arrive before the daily run.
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
  const { saved, events } = await recordSorted(scope, new Market(series, records), { source });
  const drafts = await openImported(scope, events, { source, refuse: refuseFrom(source) });
  if (saved) {
    await refreshOpen(scope);
    await checkPublished(asSystem(scope));
  }
  return { saved, correction: await openCorrection(scope), drafts };
}

/** Stores a part of an import, but for the events that need an approval. */
export type Recorder = (market: Market, arrival: Omit<Arrival, "source">) => Promise<SavedBatch | undefined>;

/**
 * Takes in whatever `bring` stores, and does what then falls due. Events that need an approval become drafts.
 * The first import back-fills history; with `adopt`, a later one does so for indices that have published nothing.
 */
export async function takeIn(
  scope: Scope,
  { source, adopt = false }: { source: string; adopt?: boolean },
  bring: (store: Recorder) => Promise<unknown>,
): Promise<ImportResult> {
  const sorted: SortedEvents[] = [];
  let saved: SavedBatch | undefined;
  await bring(async (given, arrival) => {
    const { saved: batch, events } = await recordSorted(scope, given, { ...arrival, source });
    sorted.push(events);
    if (batch)
      saved = { ...batch, rows: batch.rows + (saved?.rows ?? 0), records: batch.records + (saved?.records ?? 0) };
    return batch;
  });

  const adopted = await backFillHistory(scope, { again: adopt });
  // An index that has just been given a past must have its open reviews run again on it.
  await scope.db.proposal.updateMany({
    where: { kind: "review", tickers: { hasSome: adopted } },
    data: { checkedBatch: 0 },
  });
  const events = { taken: sorted.flatMap(({ taken }) => taken), drafts: sorted.flatMap(({ drafts }) => drafts) };
  const drafts = await openImported(scope, events, { source, refuse: refuseFrom(source) });
  const published = await runPublishing(scope);
  return { saved, correction: await openCorrection(scope), adopted, published, drafts };
}
