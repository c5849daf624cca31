import { groupBy } from "../core/collections";
import type { Day } from "../core/time/day";
import { mainTickerOf } from "../engine/rules";
import { presentKnowledge, type Knowledge } from "../market/store/knowledge";
import { findIndex } from "../methodology/lookup";
import type { Scope } from "../platform/context";
import type { Queries } from "../platform/database/client";
import { findInstallation } from "../platform/installation";
import { enqueue } from "../platform/queue";
import { loadIndexStates } from "../calculation/index-state";
import { loadIndices } from "../calculation/indices";
import { calculateCloses, type DueClose, type CalculatedCloses } from "../calculation/calculate-closes";
import { checkCloses } from "../calculation/checks/check-closes";
import { approvedReviews } from "../governance/reviews/review-kind";

// When many closes are due, they are queued in batches. A worker calculates its batch without the write lock, and
// takes the lock only to publish.

/** Up to this many take about a second, so the daily run calculates them itself. */
const BATCH_SIZE = 100;

/** Ledger entries that one batch writes, and that cannot change the result of another. */
const INDEPENDENT_EVENTS = ["closes.published", "changes.published", "index.held", "finding.raised", "finding.held"];

export interface CloseBatch {
  readonly closes: readonly { readonly ticker: string; readonly after: Day; readonly through: Day }[];
  readonly known: Knowledge;
  /** The ledger's last entry when these were found to be due. */
  readonly seen: number;
}

/** A sandbox's clock waits for each close, so it has nothing to gain. */
export async function isWorthBatching(db: Queries, due: readonly DueClose[]): Promise<boolean> {
  return due.length > BATCH_SIZE && (await findInstallation(db))?.kind === "live";
}

/** Call it last in a transaction, or later entries will make the batches look out of date. */
export async function queueCloseBatches(scope: Scope, due: readonly DueClose[]): Promise<void> {
  const { db } = scope;
  const [known, { _max }] = [
    await presentKnowledge(scope),
    await db.ledgerEntry.aggregate({ _max: { sequence: true } }),
  ];
  // A variant cannot close before its main index, so one batch has all of a document's series.
  const batches: CloseBatch["closes"][number][][] = [];
  for (const series of groupBy(due, ({ index }) => mainTickerOf(index)).values()) {
    if ((batches.at(-1)?.length ?? BATCH_SIZE) >= BATCH_SIZE) batches.push([]);
    batches
      .at(-1)!
      .push(...series.map(({ index: { ticker }, state, through }) => ({ ticker, after: state.day, through })));
  }
  for (const closes of batches) {
    const payload: CloseBatch = { closes, known, seen: _max.sequence ?? 0 };
    await enqueue(db, "close", { payload, key: `close ${closes[0]!.ticker}` });
  }
}

/** Whether nobody has published any of a batch's closes. If somebody has, the daily run queues the rest again. */
export async function isUntouched(db: Queries, { closes }: CloseBatch): Promise<boolean> {
  const standing = await db.$queryRaw<{ ticker: string; day: Day }[]>`
    SELECT ticker, state ->> 'day' AS day FROM "IndexCursor" WHERE ticker = ANY (${closes.map(({ ticker }) => ticker)}::text[])`;
  const days = new Map(standing.map(({ ticker, day }) => [ticker, day]));
  return closes.every(({ ticker, after }) => days.get(ticker) === after);
}

/** Nothing, if another worker was there first. */
export async function calculateCloseBatch(
  db: Queries,
  { closes, known }: CloseBatch,
): Promise<CalculatedCloses | undefined> {
  const [indices, indexStates] = [
    await loadIndices(db),
    await loadIndexStates(
      db,
      closes.map(({ ticker }) => ticker),
    ),
  ];
  const due = closes.map(({ ticker, through }) => ({
    index: findIndex(indices, ticker),
    state: indexStates.get(ticker)!.state,
    through,
  }));
  if (due.some(({ state }, at) => state.day !== closes[at]!.after)) return undefined;
  return calculateCloses(db, due, { indices, known, approved: await approvedReviews(db), check: checkCloses });
}

/** Every decision and every input is in the ledger, so without a new entry a batch is still right. */
export async function hasChangedSince(db: Queries, { seen }: CloseBatch): Promise<boolean> {
  return (
    (await db.ledgerEntry.count({ where: { sequence: { gt: seen }, type: { notIn: INDEPENDENT_EVENTS } }, take: 1 })) >
    0
  );
}
