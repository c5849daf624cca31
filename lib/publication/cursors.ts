import type { IndexState } from "../engine/calculate";
import { Refusal } from "../engine/errors";
import type { Day } from "../engine/time/day";
import { record } from "../ledger/chain";
import { asSystem, type Scope } from "../platform/context";
import { fromJson, toDay, type Queries } from "../platform/database/client";

/** Where one index's calculation stands. */
export interface Cursor {
  readonly state: IndexState;
  /** Closes through this day are adopted history. Later ones are governed. */
  readonly adoptedThrough: Day;
  /** The rebalance day of the last review that was opened or adopted. */
  readonly reviewedThrough: Day;
  /** The last batch that its published closes were checked against. */
  readonly checkedBatch: number;
  /** Why it cannot go on. */
  readonly problem?: string;
}

export async function loadCursors(db: Queries, tickers?: string[]): Promise<Map<string, Cursor>> {
  const rows = await db.indexCursor.findMany({ where: { ticker: tickers && { in: tickers } } });
  return new Map(
    rows.map((row) => [
      row.ticker,
      {
        state: fromJson<IndexState>(row.state),
        adoptedThrough: toDay(row.adoptedThrough),
        reviewedThrough: toDay(row.reviewedThrough),
        checkedBatch: row.checkedBatch,
        problem: row.problem ?? undefined,
      },
    ]),
  );
}

export async function moveCursors(db: Queries, moves: readonly { ticker: string; state: IndexState }[]): Promise<void> {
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

/** Runs one index's work. If its data or rules refuse, that index is held with the reason, and the others go on. */
export async function orHold<Result>(
  scope: Scope,
  ticker: string,
  work: () => Result | Promise<Result>,
): Promise<Result | undefined> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    await holdIndex(scope, ticker, error.message);
    return undefined;
  }
}
