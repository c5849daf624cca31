import type { IndexRun } from "../../engine/calculate";
import { groupBy } from "../../core/collections";
import { Refusal } from "../../core/errors";
import { contradictionBehind } from "../../engine/actions/contradictions/contradiction";
import { earlier, type Day } from "../../core/time/day";
import { queryOf } from "../../market/checks/contradiction";
import { presentKnowledge } from "../../market/store/knowledge";
import type { Scope } from "../../platform/context";
import { toDay } from "../../platform/database/client";
import { hashOf } from "../../platform/hash";
import { RELEASE } from "../../platform/release";
import { checkLateValues, delayingExceptions } from "../../calculation/checks/check-late-values";
import { raiseExceptions } from "../../market/exceptions/raise";
import { UNDECIDED } from "../proposals/proposal";
import { reworkProposal } from "../proposals/rework";
import { closeByRule, contentOf, explanationOf, findProposals, withStatus } from "../proposals/store";
import {
  compareWithPublished,
  findDifferences,
  recalculate,
  type IndexDifferences,
  type Recalculation,
} from "./differences";
import { upgradeCause } from "./terms";
import { draftCorrection, openCorrection, type CorrectionContent, type CorrectionExplanation } from "./work-out";

type Unchecked = { readonly ticker: string; readonly checkedBatch: number };
type NewDifferences = Pick<CorrectionContent, "from" | "causes"> & {
  readonly differences: readonly IndexDifferences[];
};

/** The batches after `since` that came too late for a close on which they bear. */
async function lateBatches({ db }: Scope, since: number): Promise<{ source: string; from: Day }[]> {
  const { _max } = await db.close.aggregate({ _max: { day: true } });
  if (!_max.day) return [];
  const where = { id: { gt: since }, firstDay: { lte: _max.day } };
  const late = [];
  for (const { id, source, firstDay } of await db.batch.findMany({ where, orderBy: { id: "asc" } })) {
    const missed = { day: { gte: firstDay! }, batch: { lt: id } };
    if (await db.close.findFirst({ where: missed, select: { batch: true } }))
      late.push({ source, from: toDay(firstDay!) });
  }
  return late;
}

/** The closes of some indices as they would now be. One that cannot be calculated shows in the correction as a stop. */
async function runsOf(scope: Scope, recalculation: Recalculation): Promise<Map<string, IndexRun>> {
  if (recalculation.tickers?.length === 0) return new Map();
  const runs = [...(await recalculate(scope, recalculation))];
  // People can accept a contradiction that stops it, so they are asked.
  const occurrences = runs.flatMap(([ticker, { standing }]) => {
    const found = contradictionBehind(standing);
    return found ? { query: queryOf(found), ticker } : [];
  });
  await raiseExceptions(scope, occurrences, recalculation.known.batch);
  return new Map(runs.flatMap(([ticker, { standing }]) => (standing instanceof Refusal ? [] : [[ticker, standing]])));
}

/**
 * What the batches after `since` do to these indices' levels. A difference that was there before them is no news.
 * Nor is one that rests on a queried value: that index is `unsettled`, as is one that only its next close can tell of.
 */
async function differencesSince(
  scope: Scope,
  since: number,
  tickers: string[],
): Promise<{ fresh?: NewDifferences; unsettled: string[] }> {
  const batches = await lateBatches(scope, since);
  if (batches.length === 0) return { unsettled: [] };
  const [known, from] = [await presentKnowledge(scope), batches.map((batch) => batch.from).reduce(earlier)];
  const { differences: all, latent } = await compareWithPublished(scope, { known, from, tickers });
  const runs = await runsOf(scope, { known, from, tickers: all.map(({ ticker }) => ticker) });
  const queried = await checkLateValues(scope, tickers, { known, since, from, runs });
  const [found, unsettled] = [all.filter(({ ticker }) => !queried.has(ticker)), [...latent, ...queried]];
  if (found.length === 0) return { unsettled };
  const earlierOn = { known: { ...known, batch: since }, from, tickers: found.map(({ ticker }) => ticker) };
  const before = new Set((await findDifferences(scope, earlierOn)).map(hashOf));
  const differences = found.filter((index) => !before.has(hashOf(index)));
  const causes = batches.map(({ source }) => source);
  return { unsettled, fresh: differences.length > 0 ? { from, causes, differences } : undefined };
}

const delayedTickers = async ({ db }: Scope): Promise<string[]> =>
  (await delayingExceptions(db)).flatMap(({ delays }) => delays);

/** Where the replay after an upgrade found other results. An index that only its next close can tell of stays marked. */
async function differencesOfUpgrade(scope: Scope): Promise<NewDifferences | undefined> {
  const { db } = scope;
  const marked = await db.indexCursor.findMany({
    where: { upgradeDiffersFrom: { not: null }, ticker: { notIn: await delayedTickers(scope) } },
    select: { ticker: true, upgradeDiffersFrom: true },
  });
  if (marked.length === 0) return undefined;
  const from = marked.map(({ upgradeDiffersFrom }) => toDay(upgradeDiffersFrom!)).reduce(earlier);
  const [known, tickers] = [await presentKnowledge(scope), marked.map(({ ticker }) => ticker)];
  const { differences, latent } = await compareWithPublished(scope, { known, from, tickers });
  await runsOf(scope, { known, from, tickers: differences.flatMap(({ ticker, stops }) => (stops ? ticker : [])) });
  await db.indexCursor.updateMany({
    where: { ticker: { in: tickers, notIn: latent } },
    data: { upgradeDiffersFrom: null },
  });
  return differences.length > 0 ? { from, causes: [upgradeCause(RELEASE)], differences } : undefined;
}

/** Checks each index against the batches that it has not seen. One that is unsettled stays unchecked. */
async function gatherDifferences(
  scope: Scope,
  unchecked: readonly Unchecked[],
  batch: number,
  upgrade?: NewDifferences,
): Promise<NewDifferences | undefined> {
  const all = upgrade ? [upgrade] : [];
  for (const [since, indexStates] of groupBy(unchecked, ({ checkedBatch }) => checkedBatch)) {
    const tickers = indexStates.map(({ ticker }) => ticker);
    const { fresh, unsettled } = await differencesSince(scope, since, tickers);
    const where = { ticker: { in: tickers, notIn: unsettled } };
    await scope.db.indexCursor.updateMany({ where, data: { checkedBatch: batch } });
    if (fresh) all.push(fresh);
  }
  if (all.length < 2) return all[0];
  // Each looked from its own day, and two may name one index.
  const from = all.map((fresh) => fresh.from).reduce(earlier);
  const tickers = all.flatMap(({ differences }) => differences.map(({ ticker }) => ticker));
  const differences = await findDifferences(scope, { known: await presentKnowledge(scope), from, tickers });
  return { from, causes: [...new Set(all.flatMap(({ causes }) => causes))], differences };
}

/** The same indices differ as they did, and at most in closes that have gone out since. */
function onlyGoOn(before: readonly IndexDifferences[], now: readonly IndexDifferences[]): boolean {
  return (
    before.length === now.length &&
    now.every(({ standing, rerun, ...rest }) => {
      const old = before.find(({ ticker }) => ticker === rest.ticker);
      const cut = old && { standing: standing.slice(0, old.standing.length), rerun: rerun.slice(0, old.rerun.length) };
      return old && hashOf({ ...rest, ...cut }) === hashOf(old);
    })
  );
}

/**
 * Opens a correction when an input behind a published level has changed, and keeps the open one whole as more
 * arrives and more closes go out. There is one at a time, because each would change what the next restates.
 */
export async function checkPublished(scope: Scope, hasClosed = false): Promise<void> {
  const { db } = scope;
  const known = await presentKnowledge(scope);
  // Until there is a new batch or a decision, an index that waits for an exception would only be found to wait again.
  const waiting = (await delayingExceptions(db)).flatMap(({ delays, checkedBatch }) =>
    checkedBatch < known.batch ? [] : delays,
  );
  const unchecked = await db.indexCursor.findMany({
    where: { checkedBatch: { lt: known.batch }, ticker: { notIn: waiting } },
    select: { ticker: true, checkedBatch: true },
    orderBy: { checkedBatch: "asc" },
  });
  if (unchecked.length === 0 && !hasClosed) return;
  const fresh = await gatherDifferences(
    scope,
    unchecked,
    known.batch,
    hasClosed ? await differencesOfUpgrade(scope) : undefined,
  );

  const [open] = await findProposals(db, { kind: "correction", ...withStatus(UNDECIDED) });
  if (!open) {
    if (!fresh) return;
    const { differences, ...content } = fresh;
    return openCorrection(scope, content, differences);
  }

  const old = await contentOf<CorrectionContent>(db, open);
  const content = fresh
    ? { ...old, from: earlier(old.from, fresh.from), causes: [...new Set([...old.causes, ...fresh.causes])] }
    : old;
  const tickers = [...open.tickers, ...(fresh?.differences.map(({ ticker }) => ticker) ?? [])];
  // What it says of an index that waits for a data exception stays as it was.
  const delayed = await delayedTickers(scope);
  const { differences: before } = await explanationOf<CorrectionExplanation>(db, open);
  const differences = [
    ...(await findDifferences(scope, {
      known,
      from: content.from,
      tickers: tickers.filter((one) => !delayed.includes(one)),
    })),
    ...before.filter(({ ticker }) => delayed.includes(ticker)),
  ];
  if (differences.length === 0) return closeByRule(scope, open, "The inputs agree with the published levels again.");
  const draft = await draftCorrection(scope, content, differences, open.deadline);
  await reworkProposal(scope, open, draft, () => !fresh && onlyGoOn(before, differences));
}
