import type { IndexRun, IndexState } from "../../engine/calculate";
import { groupBy } from "../../core/collections";
import { Refusal } from "../../core/errors";
import type { DecimalText } from "../../core/numbers/decimal";
import { heldBy, holdingsState } from "../../engine/models/holdings/state";
import { isAliveOn } from "../../engine/rules";
import { addDays, EARLIEST_DAY, later, type Day } from "../../core/time/day";
import { withParents } from "../../engine/series-graph";
import type { Knowledge } from "../../market/store/knowledge";
import { loadMarket } from "../../market/store/load-market";
import type { Scope } from "../../platform/context";
import { hashOf } from "../../platform/hash";
import { loadIndexStates } from "../../calculation/index-state";
import { loadIndex, loadIndices } from "../../calculation/indices";
import { levelsOf } from "../../publication/levels";
import { prepareReplay } from "../../calculation/replay";
import { togetherOrAlone } from "../../calculation/until-refused";
import { revaluationsIn } from "./revaluations";
import type { Revaluation } from "./terms";

/** With the past rebalances as they were decided, or with their reviews run again. */
export type Basis = "standing" | "rerun";

export interface LevelDifference {
  readonly day: Day;
  readonly old: DecimalText;
  readonly new: DecimalText;
}
export interface IndexDifferences extends Readonly<Record<Basis, readonly LevelDifference[]>> {
  readonly ticker: string;
  /** Why its levels cannot be calculated again, on each basis where they cannot. That is never "no difference". */
  readonly stops?: Readonly<Partial<Record<Basis, string>>>;
  /** Its constituents whose currency has changed since its last close. It does not close again until it is restated. */
  readonly revalued?: readonly Revaluation[];
}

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
): Promise<Map<string, Record<Basis, IndexRun | Refusal>>> {
  const { db } = scope;
  const [indices, indexStates] = [await loadIndices(db, known.batch), await loadIndexStates(db)];
  const closedOf = ({ ticker }: { ticker: string }): Day => indexStates.get(ticker)!.state.day;
  const wanted = indices.filter(
    (index) =>
      indexStates.get(index.ticker)?.state.book && closedOf(index) >= from && (tickers?.includes(index.ticker) ?? true),
  );
  const results = new Map<string, Record<Basis, IndexRun | Refusal>>();
  if (wanted.length === 0) return results;

  const replay = await prepareReplay(db, withParents(wanted, indices), from);
  const market = await loadMarket(db, { known, indices, ...replay.reads, through: wanted.map(closedOf).reduce(later) });
  for (const group of groupBy(wanted, (index) => `${index.family} ${closedOf(index)}`).values()) {
    const runAll = (rerunReviews: boolean): (IndexRun | Refusal)[] =>
      togetherOrAlone(
        group.map(({ ticker }) => ticker),
        (some) => replay.run({ indices, market, tickers: some, through: closedOf(group[0]!), rerunReviews }),
      ).map(([ticker, runs]) => (runs instanceof Refusal ? runs : runs.get(ticker)!));
    const standing = runAll(false);
    const rerun = replay.hasReviews ? runAll(true) : standing;
    group.forEach(({ ticker }, at) => results.set(ticker, { standing: standing[at]!, rerun: rerun[at]! }));
  }
  return results;
}

/** Whether a run leaves other holdings or another divisor after its last close, which only the next one will show. */
function endsOtherwise({ closes, changes, state }: IndexRun, published: IndexState): boolean {
  const positionOf = (state: IndexState): string => hashOf([heldBy(state), holdingsState(state).book?.divisor ?? null]);
  const lastClose = closes.at(-1)?.day ?? EARLIEST_DAY;
  return changes.some(({ day }) => day >= lastClose) && positionOf(state) !== positionOf(published);
}

/** `differences` leaves out an index in which no level differs and no currency. It is `latent` if its next one may. */
export async function compareWithPublished(
  scope: Scope,
  recalculation: Recalculation,
): Promise<{ differences: IndexDifferences[]; latent: string[] }> {
  const [differences, latent]: [IndexDifferences[], string[]] = [[], []];
  const [indexStates, revaluationsOf] = [
    await loadIndexStates(scope.db),
    revaluationsIn(scope.db, recalculation.known),
  ];
  for (const [ticker, runs] of await recalculate(scope, recalculation)) {
    const published = new Map(
      (await levelsOf(scope.db, ticker, { from: recalculation.from })).map(({ date, level }) => [date, level]),
    );
    const stops: Partial<Record<Basis, string>> = {};
    const differing = (basis: Basis): LevelDifference[] => {
      const run = runs[basis];
      const levels = new Map(run instanceof Refusal ? [] : run.closes.map(({ day, level }) => [day, level]));
      const lost = [...published.keys()].find((day) => !levels.has(day));
      if (run instanceof Refusal) stops[basis] = run.message;
      else if (lost) stops[basis] = `${ticker} was published for ${lost}, and would now have no close on that day.`;
      else
        return [...published].flatMap(([day, old]) =>
          levels.get(day) === old ? [] : { day, old, new: levels.get(day)! },
        );
      return [];
    };
    const [standing, rerun] = [differing("standing"), differing("rerun")];
    const { state } = indexStates.get(ticker)!;
    const revalued = await revaluationsOf(ticker, state);
    const found = { ticker, standing, rerun, ...(revalued.length > 0 && { revalued }) };
    if (stops.standing || stops.rerun) differences.push({ ...found, stops });
    else if (standing.length + rerun.length + revalued.length > 0) differences.push(found);
    else if (Object.values(runs).some((run) => endsOtherwise(run as IndexRun, state))) {
      if (isAliveOn(await loadIndex(scope.db, ticker), addDays(state.day, 1))) latent.push(ticker);
    }
  }
  return { differences, latent };
}

export async function findDifferences(scope: Scope, recalculation: Recalculation): Promise<IndexDifferences[]> {
  return (await compareWithPublished(scope, recalculation)).differences;
}
