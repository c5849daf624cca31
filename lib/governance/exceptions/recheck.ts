import { groupBy } from "../../core/collections";
import { addDays, earlier, later, monthOf } from "../../core/time/day";
import { record } from "../../ledger/chain";
import { checkForReview } from "../../market/checks/checks";
import { contradictionsAt } from "../../market/checks/contradiction";
import { isAboutRate, matterOf, partsOf, type DataQuery, type Examination } from "../../market/checks/data-query";
import { lookAt } from "../../market/checks/look";
import { checkRate } from "../../market/checks/rates";
import { isNoLongerMissing } from "../../market/checks/trade-gap";
import { presentKnowledge, type Knowledge } from "../../market/store/knowledge";
import { findIndex } from "../../methodology/lookup";
import type { Scope } from "../../platform/context";
import { toJson } from "../../platform/database/client";
import { loadIndexStates } from "../../calculation/index-state";
import { loadIndices } from "../../calculation/indices";
import { calculateCloses, type CloseCheck } from "../../calculation/calculate-closes";
import { unreadTrades } from "../../market/feeds/unread";
import { approvedReviews } from "../reviews/review-kind";
import { examineCalculated, occurrencesOf } from "../../calculation/checks/check-closes";
import type { DataException } from "../../market/exceptions/data-exception";
import { loadMarketData } from "../../market/exceptions/market-data";
import { narrowed } from "../../market/exceptions/pool";
import { raiseExceptions } from "../../market/exceptions/raise";
import { findExceptions, HOLDS_NOTHING, toException } from "../../market/exceptions/store";

/** `by` is the source of the new data. */
type Reached = DataException & { readonly by: string };

/** Checks the close that each of these indices waits at, as a whole. One that cannot be calculated is left out. */
async function examineHeld({ db }: Scope, tickers: string[], known: Knowledge): Promise<Map<string, Examination>> {
  let examinations = new Map<string, Examination>();
  if (tickers.length === 0) return examinations;
  const indices = await loadIndices(db);
  const due = [...(await loadIndexStates(db, tickers))].map(([ticker, { state }]) => ({
    index: findIndex(indices, ticker),
    state,
    through: addDays(state.day, 1),
  }));
  const check: CloseCheck = async (...calculated) => {
    examinations = new Map([...examinations, ...(await examineCalculated(...calculated))]);
    return { heldFrom: new Map(), raise: async () => {} };
  };
  await calculateCloses(db, due, { indices, known, approved: await approvedReviews(db), check });
  return examinations;
}

/** By id, each single data exception as the checks see it now, unless no index does. */
async function stillSeen(
  { db }: Scope,
  exceptions: readonly DataException[],
  known: Knowledge,
): Promise<Map<string, DataQuery>> {
  const [indices, seen] = [await loadIndices(db), new Map<string, DataQuery>()];
  for (const together of groupBy(exceptions, ({ day }) => monthOf(day)).values()) {
    const [days, assets] = [together.map(({ day }) => day), together.flatMap((exception) => exception.assets)];
    const window = { known, indices, assets, from: days.reduce(earlier), through: days.reduce(later) };
    const data = await loadMarketData(db, window);
    for (const exception of together) {
      const { id, tickers, asset, day, peers } = exception;
      const query = tickers
        .map((ticker) => findIndex(indices, ticker))
        .flatMap((index) =>
          isAboutRate(exception)
            ? checkRate(index, data, asset, day)
            : (exception.event || exception.check === "unlisted-event" ? contradictionsAt : checkForReview)(
                lookAt(index, data, asset, day),
                peers,
              ),
        )
        .find((one) => matterOf(one) === matterOf(exception));
      if (query) seen.set(id, { ...query, day });
    }
  }
  return seen;
}

/** Keeps a data exception as `query`, holding these indices, or with no query closes it. */
async function settle(scope: Scope, exception: Reached, query: DataQuery | undefined, holds: string[]): Promise<void> {
  const [{ db, now }, { id, by }] = [scope, exception];
  if (query || exception.delays.length > 0) {
    await db.finding.update({ where: { id }, data: { holds, doubt: query && toJson(query) } });
    const freed = exception.holds.filter((ticker) => !holds.includes(ticker));
    if (freed.length > 0) await record(scope, "finding.released", id, { tickers: freed, by });
    return;
  }
  const status = (await db.proposal.count({ where: { id: by, kind: "override" } })) > 0 ? "overridden" : "cleared";
  await db.finding.update({
    where: { id },
    data: { ...HOLDS_NOTHING, status, settledBy: by, settledAt: new Date(now) },
  });
  await record(scope, `finding.${status}`, id, { by });
}

async function lookAgain(scope: Scope, exceptions: readonly Reached[], known: Knowledge): Promise<void> {
  if (exceptions.length === 0) return;
  const examinations = await examineHeld(scope, [...new Set(exceptions.flatMap(({ holds }) => holds))], known);
  const occurrences = occurrencesOf(examinations).filter(({ holds }) => holds);
  const holding = groupBy(occurrences, ({ query }) => matterOf(query));
  const seen = await stillSeen(
    scope,
    exceptions.filter((exception) => !exception.parts && !holding.has(matterOf(exception))),
    known,
  );
  for (const exception of exceptions) {
    const parts = partsOf(exception).filter((part) => holding.has(matterOf(part)));
    const waiting = new Set(parts.flatMap((part) => holding.get(matterOf(part))!.map(({ ticker }) => ticker)));
    const isNarrowed = exception.parts && parts.length > 0 && exception.delays.length === 0;
    const query = isNarrowed
      ? narrowed(exception, parts)
      : (holding.get(matterOf(exception))?.[0]?.query ?? seen.get(exception.id));
    await settle(
      scope,
      exception,
      query && { ...query, day: exception.day },
      exception.holds.filter((ticker) => waiting.has(ticker)),
    );
  }
  await raiseExceptions(scope, occurrences, known.batch);
}

/** Queries hold a close together, so once one is accepted the others may no longer be enough. */
export async function reweighHolds(scope: Scope, tickers: readonly string[], by: string): Promise<void> {
  const exceptions = await findExceptions(scope.db, { status: "open", holds: { hasSome: [...tickers] } });
  const reached = exceptions.map((exception) => ({ ...exception, by }));
  await lookAgain(scope, reached, await presentKnowledge(scope));
}

/** A feed that has caught up, or is paused or removed, may have brought no batch to say so. */
async function releaseFromFeeds(scope: Scope): Promise<void> {
  const exceptions = await findExceptions(scope.db, { status: "open", check: "trade-gap", holds: { isEmpty: false } });
  const unread = exceptions.length > 0 ? await unreadTrades(scope.db) : [];
  for (const exception of exceptions) {
    const freed = partsOf(exception).find((part) => isNoLongerMissing(part, unread));
    if (freed) await reweighHolds(scope, exception.holds, freed.source!);
  }
}

/** Looks again at each open data exception whose day a new batch reaches: corrected data, an event or an override. */
export async function recheckExceptions(scope: Scope): Promise<void> {
  const { db } = scope;
  await releaseFromFeeds(scope);
  const known = await presentKnowledge(scope);
  const where = { status: "open", checkedBatch: { lt: known.batch } };
  const rows = await db.finding.findMany({ where, orderBy: { id: "asc" } });
  if (rows.length === 0) return;
  await db.finding.updateMany({ where, data: { checkedBatch: known.batch } });

  const since = rows.reduce((least, { checkedBatch }) => Math.min(least, checkedBatch), known.batch);
  const batches = await db.batch.findMany({ where: { id: { gt: since } }, orderBy: { id: "asc" } });
  const reached = rows.flatMap((row) => {
    const news = batches.findLast(({ id, firstDay }) => id > row.checkedBatch && (!firstDay || firstDay <= row.day));
    // A gap may have begun before the close that it holds.
    const cause = news ?? (row.holds.length > 0 ? batches.at(-1) : undefined);
    return cause ? { ...toException(row), by: cause.source } : [];
  });
  await lookAgain(scope, reached, known);
}
