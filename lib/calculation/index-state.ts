import type { IndexState } from "../engine/calculate";
import { Refusal } from "../core/errors";
import type { Day } from "../core/time/day";
import { record } from "../ledger/chain";
import { storedState } from "../ledger/stored-shapes";
import { attempt, attemptEach } from "../platform/attempt";
import { asSystem, type Scope } from "../platform/context";
import { toDay, type Queries } from "../platform/database/client";

/** An index's state after its last close, and how far its reviews and checks have come. */
export interface StoredIndexState {
  readonly state: IndexState;
  /** Closes through this day are back-filled history. Later ones are governed. */
  readonly adoptedThrough: Day;
  /** The rebalance day of the last review that was opened or back-filled. */
  readonly reviewedThrough: Day;
  /** The last batch that its published closes were checked against. */
  readonly checkedBatch: number;
  /** Why it cannot go on. */
  readonly problem?: string;
}

/** Its history is held part of the way. No close is governed until the rest is in. */
export const isBackFilling = ({ state, adoptedThrough }: StoredIndexState): boolean => state.day < adoptedThrough;

export async function loadIndexStates(db: Queries, tickers?: string[]): Promise<Map<string, StoredIndexState>> {
  const rows = await db.indexCursor.findMany({ where: { ticker: tickers && { in: tickers } } });
  return new Map(
    rows.map((row) => [
      row.ticker,
      {
        state: storedState.parse(row.state),
        adoptedThrough: toDay(row.adoptedThrough),
        reviewedThrough: toDay(row.reviewedThrough),
        checkedBatch: row.checkedBatch,
        problem: row.problem ?? undefined,
      },
    ]),
  );
}

export async function saveIndexStates(
  db: Queries,
  moves: readonly { ticker: string; state: IndexState }[],
): Promise<void> {
  for (const { state } of moves) storedState.parse(state);
  await db.$executeRaw`
    UPDATE "IndexCursor" SET state = moved.state, problem = NULL
    FROM jsonb_to_recordset(${JSON.stringify(moves)}::text::jsonb) AS moved (ticker text, state jsonb)
    WHERE "IndexCursor".ticker = moved.ticker`;
}

export async function holdIndex(scope: Scope, ticker: string, problem: string): Promise<void> {
  const { count } = await scope.db.indexCursor.updateMany({
    where: { ticker, OR: [{ problem: null }, { problem: { not: problem } }] },
    data: { problem },
  });
  if (count > 0) await record(asSystem(scope), "index.held", ticker, { problem });
}

/** Does one index's work. If that fails in any way, it is undone and the index is held with the reason. */
export async function orHold<Result>(
  scope: Scope,
  ticker: string,
  work: () => Result | Promise<Result>,
): Promise<Result | undefined> {
  const result = await attempt(scope.db, work);
  if (!(result instanceof Refusal)) return result;
  await holdIndex(scope, ticker, result.message);
  return undefined;
}

/** The same for many indices, whose work is done at once unless it fails. */
export async function eachOrHold<Member, Result>(
  scope: Scope,
  members: readonly Member[],
  tickerOf: (member: Member) => string,
  work: (some: readonly Member[]) => Promise<Result>,
): Promise<Result[]> {
  const { results, failures } = await attemptEach(scope.db, members, work);
  for (const [member, { message }] of failures) await holdIndex(scope, tickerOf(member), message);
  return results;
}
