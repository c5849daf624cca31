import { calculate, type IndexRun } from "../engine/calculate";
import { Refusal } from "../engine/errors";
import type { Market } from "../engine/market/market";
import { withParents } from "../engine/rules";
import { addDays, earlier, EARLIEST_DAY } from "../engine/time/day";
import { utcDay } from "../engine/time/instant";
import { presentKnowledge } from "../market/store/knowledge";
import { loadMarket } from "../market/store/load-market";
import type { Methodology } from "../methodology/schema";
import type { Scope } from "../platform/context";
import { toDate, toJson } from "../platform/database/client";
import { loadCursors, orHold } from "./cursors";
import { loadIndices } from "./indices";
import { rowsOf, saveRuns } from "./save-run";

const LONGEST_POSTPONEMENT_DAYS = 14;

export interface Adoption {
  /** Also for an index that was tried before, and has published nothing. */
  readonly again?: boolean;
  /** All that is known, if the caller has it at hand. Later days in it do no harm. */
  readonly everything?: Market;
  readonly onIndex?: () => void;
}

/**
 * Back-tests each new index through yesterday, and publishes the result as adopted history: the rules decide
 * every review alone, and no approval is recorded for any. Returns the tickers that gained a history.
 */
export async function adoptHistory(
  scope: Scope,
  { again = false, everything, onIndex }: Adoption = {},
): Promise<string[]> {
  const { db } = scope;
  const [indices, cursors, known] = [await loadIndices(db), await loadCursors(db), await presentKnowledge(scope)];
  const wanted = indices.filter(({ ticker }) => (again ? !cursors.get(ticker)?.state.book : !cursors.has(ticker)));
  if (wanted.length === 0) return [];
  const yesterday = addDays(utcDay(scope.now), -1);
  const market = everything ?? (await loadMarket(db, { known, indices, from: EARLIEST_DAY, through: yesterday }));
  if (!market.lastDay) return [];
  const through = earlier(market.lastDay, yesterday);
  const backTest = (some: readonly Methodology[]): Map<string, IndexRun> =>
    calculate({ indices: withParents(some, indices), market, through });

  // Together they share their parents' reviews. Only if one refuses is each run alone, to find out which.
  let together: Map<string, IndexRun> | undefined;
  try {
    together = backTest(wanted);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
  }

  const adopted: string[] = [];
  for (const index of wanted) {
    const { ticker } = index;
    const standAt = async (state: IndexRun["state"]): Promise<void> => {
      // A review that waits for an exchange to open was scheduled for a day that is past, and is still to be decided.
      const reviewed = state.postponed ? addDays(through, -LONGEST_POSTPONEMENT_DAYS) : through;
      const cursor = {
        state: toJson(state),
        adoptedThrough: toDate(through),
        reviewedThrough: toDate(reviewed),
        checkedBatch: known.batch,
      };
      await db.indexCursor.upsert({
        where: { ticker },
        create: { ticker, ...cursor },
        update: { ...cursor, problem: null },
      });
    };
    await standAt({ day: through, membership: [] });
    const run = await orHold(scope, ticker, () => (together ?? backTest([index])).get(ticker)!);
    if (run) {
      await saveRuns(scope, [{ rows: rowsOf(run, []), ticker, adopted: true, batch: known.batch }]);
      await standAt(run.state);
      if (run.closes.length > 0) adopted.push(ticker);
    }
    onIndex?.();
  }
  return adopted;
}
