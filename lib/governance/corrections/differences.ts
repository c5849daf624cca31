import type { IndexRun, IndexState } from "../../engine/calculate";
import { groupBy } from "../../engine/collections";
import type { DecimalText } from "../../engine/numbers/decimal";
import { isAliveOn, withParents } from "../../engine/rules";
import { addDays, EARLIEST_DAY, later, type Day } from "../../engine/time/day";
import type { Knowledge } from "../../market/store/knowledge";
import { loadMarket } from "../../market/store/load-market";
import type { Scope } from "../../platform/context";
import { hashOf } from "../../platform/hash";
import { loadCursors, orHold } from "../../publication/cursors";
import { loadIndex, loadIndices } from "../../publication/indices";
import { levelsOf } from "../../publication/levels";
import { prepareReplay } from "../../publication/replay";

/** With the past rebalances as they were decided, or with their reviews run again. */
export type Basis = "standing" | "rerun";

export interface LevelDifference {
  readonly day: Day;
  readonly old: DecimalText;
  readonly new: DecimalText;
}
export type IndexDifferences = { readonly ticker: string } & Readonly<Record<Basis, readonly LevelDifference[]>>;

export interface Recalculation {
  readonly known: Knowledge;
  readonly from: Day;
  /** Every index that has closed `from`, if left out. */
  readonly tickers?: readonly string[];
}

/** Each index's closes from a day to its latest, worked out again on what is known. */
export async function recalculate(
  scope: Scope,
  { known, from, tickers }: Recalculation,
): Promise<Map<string, Record<Basis, IndexRun>>> {
  const { db } = scope;
  const [indices, cursors] = [await loadIndices(db, known.batch), await loadCursors(db)];
  const closedOf = ({ ticker }: { ticker: string }): Day => cursors.get(ticker)!.state.day;
  const wanted = indices.filter(
    (index) =>
      cursors.get(index.ticker)?.state.book && closedOf(index) >= from && (tickers?.includes(index.ticker) ?? true),
  );
  const results = new Map<string, Record<Basis, IndexRun>>();
  if (wanted.length === 0) return results;

  const replay = await prepareReplay(db, withParents(wanted, indices), from);
  const { reads } = replay;
  const market = await loadMarket(db, {
    known,
    indices,
    from: reads.rerun,
    closesFrom: reads.standing,
    through: wanted.map(closedOf).reduce(later),
  });
  // A family's reviews share their work, and one family's faulty data must not stop another's.
  for (const group of groupBy(wanted, (index) => `${index.family} ${closedOf(index)}`).values()) {
    const options = { indices, market, tickers: group.map(({ ticker }) => ticker), through: closedOf(group[0]!) };
    await orHold(scope, group[0]!.ticker, () => {
      const standing = replay.run(options);
      const rerun = replay.hasReviews ? replay.run({ ...options, rerunReviews: true }) : standing;
      for (const { ticker } of group)
        results.set(ticker, { standing: standing.get(ticker)!, rerun: rerun.get(ticker)! });
    });
  }
  return results;
}

/** Whether a run leaves other holdings or another divisor after its last close, which only the next one will show. */
function endsOtherwise({ closes, changes, state }: IndexRun, published: IndexState): boolean {
  const positionOf = ({ book }: IndexState): string => hashOf({ holdings: book?.holdings, divisor: book?.divisor });
  const lastClose = closes.at(-1)?.day ?? EARLIEST_DAY;
  return changes.some(({ day }) => day >= lastClose) && positionOf(state) !== positionOf(published);
}

/** `differences` leaves out an index in which no level differs. It is `latent` if its next one may. */
export async function compareWithPublished(
  scope: Scope,
  recalculation: Recalculation,
): Promise<{ differences: IndexDifferences[]; latent: string[] }> {
  const [differences, latent]: [IndexDifferences[], string[]] = [[], []];
  const cursors = await loadCursors(scope.db);
  for (const [ticker, runs] of await recalculate(scope, recalculation)) {
    const published = new Map(
      (await levelsOf(scope.db, ticker, { from: recalculation.from })).map(({ date, level }) => [date, level]),
    );
    const differing = ({ closes }: IndexRun): LevelDifference[] =>
      closes.flatMap(({ day, level }) =>
        (published.get(day) ?? level) === level ? [] : { day, old: published.get(day)!, new: level },
      );
    const [standing, rerun] = [differing(runs.standing), differing(runs.rerun)];
    const { state } = cursors.get(ticker)!;
    if (standing.length + rerun.length > 0) differences.push({ ticker, standing, rerun });
    else if (Object.values(runs).some((run) => endsOtherwise(run, state))) {
      if (isAliveOn(await loadIndex(scope.db, ticker), addDays(state.day, 1))) latent.push(ticker);
    }
  }
  return { differences, latent };
}

export async function findDifferences(scope: Scope, recalculation: Recalculation): Promise<IndexDifferences[]> {
  return (await compareWithPublished(scope, recalculation)).differences;
}
