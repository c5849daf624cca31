import type { IndexRun } from "../engine/calculate";
import { addDays, type Day } from "../core/time/day";
import { storedState } from "../ledger/stored-shapes";
import type { Scope } from "../platform/context";
import { toDate, toJson } from "../platform/database/client";
import { positionAfter } from "./changes";
import { rowsOf, saveRuns } from "./save-run";
import { revisedFrom, standingCloses } from "./standing-closes";

interface Restatement {
  readonly ticker: string;
  readonly from: Day;
  readonly batch: number;
  readonly correction: string;
}

/** Publishes a new version of each close from a day on that the run changes, and carries the index on from the run. */
export async function restate(
  scope: Scope,
  run: IndexRun,
  { ticker, from, batch, correction }: Restatement,
): Promise<void> {
  const { db, now } = scope;
  const revised = revisedFrom(run, from, await standingCloses(db, ticker, { from }));
  const heldBefore = (await positionAfter(db, ticker, addDays(from, -1)))?.holdings ?? [];
  await db.restatement.create({ data: { ticker, batch, day: toDate(from), publishedAt: new Date(now) } });
  await saveRuns(scope, [{ rows: rowsOf(revised, heldBefore), ticker, adopted: false, batch, correction }]);
  await db.indexCursor.update({ where: { ticker }, data: { state: toJson(storedState.parse(run.state)) } });
}
