import type { Decisions, IndexRun, IndexState } from "../../engine/calculate";
import { getOrAdd, groupBy } from "../../core/collections";
import { Refusal } from "../../core/errors";
import { addDays, earlier, EARLIEST_DAY, later, type Day } from "../../core/time/day";
import { instantOf } from "../../core/time/instant";
import { holdings } from "../../engine/models/holdings/model";
import { holdingsState } from "../../engine/models/holdings/state";
import { unstarted } from "../../engine/models/models";
import { withParents } from "../../engine/series-graph";
import { loadMarket } from "../../market/store/load-market";
import { toDay, type Queries } from "../../platform/database/client";
import { hashOf } from "../../platform/hash";
import { backFill } from "../../calculation/back-fill";
import { loadIndexStates, type StoredIndexState } from "../../calculation/index-state";
import { loadIndices, type GovernedIndex } from "../../calculation/indices";
import { replayFrom, type Replay } from "../../calculation/replay";
import { carryOn, firstDayRead } from "../../calculation/resume";
import { togetherOrAlone } from "../../calculation/until-refused";
import type { CorrectionContent } from "../../governance/corrections/work-out";
import { contentOf, findProposals, loadProposal, withContents, withStatus } from "../../governance/proposals/store";
import type { ReviewContent } from "../../governance/reviews/work-out";
import type { Handover } from "../upgrades/handover";
import { compareRun, type Difference } from "./compare-run";
import { IndexReplay } from "./index-replay";
import { loadStretches, type Era, type Stretch } from "./stretches";

// History is lived through again, batch by batch, each on what was known then. An index goes on from where the replay
// has brought it, and the only stored state that is trusted is the one in which an earlier release handed it over.

/** By ticker, in the order of publication. An index that is replayed as it was published has no entry. */
export type Differences = Map<string, Difference[]>;

interface History {
  readonly db: Queries;
  readonly indexStates: ReadonlyMap<string, StoredIndexState>;
  readonly courses: ReadonlyMap<string, IndexReplay>;
  readonly approved: Decisions["approved"];
  readonly differences: Differences;
}

const isStopped = ({ differences }: History, ticker: string): boolean => differences.get(ticker)?.at(-1)?.of === "stop";

function note({ differences }: History, ticker: string, found: readonly Difference[]): void {
  for (const difference of found) getOrAdd(differences, ticker, () => []).push(difference);
}

function stop(history: History, { ticker, first }: Stretch, { message }: Refusal): void {
  const problem = `It cannot be replayed, and nor can what followed. ${message}`;
  note(history, ticker, [{ of: "stop", day: first, place: `as published from ${first}`, problem }]);
}

/** The reviews that an index has carried out in the replay, from a day on. */
const reviewsIn = ({ courses }: Pick<History, "courses">, ticker: string, from = EARLIEST_DAY): Decisions["approved"] =>
  courses
    .get(ticker)!
    .checkpoints.flatMap(({ state, outcome }) => (outcome && state.day >= from ? { ticker, outcome } : []));

interface Restating {
  readonly from: Day;
  readonly rerunReviews: boolean;
  readonly replay: Replay;
}

/** The restatement that opened a batch. */
async function restatingIn(
  { db, courses }: History,
  batch: number,
  restated: readonly GovernedIndex[],
  indices: readonly GovernedIndex[],
): Promise<Restating> {
  const rows = await db.restatement.findMany({ where: { batch } });
  const correction = await loadProposal(db, (await db.batch.findUniqueOrThrow({ where: { id: batch } })).source);
  const { from, resolution } = await contentOf<CorrectionContent>(db, correction);
  if (rows.some(({ day }) => toDay(day) !== from) || correction.status !== "effective") {
    throw new Refusal("conflict", `The restatement is not the one that ${correction.id} decided.`);
  }
  const wanted = withParents(restated, indices);
  const starts = new Map<string, IndexState>();
  const since = wanted.flatMap(({ ticker }) => {
    const { state, checkpoints } = courses.get(ticker)!;
    const start = state.day < from || !state.book ? state : checkpoints.findLast((one) => one.state.day < from)?.state;
    if (start) starts.set(ticker, start);
    return reviewsIn({ courses }, ticker, from);
  });
  return { from, rerunReviews: resolution === "rerun", replay: replayFrom(wanted, from, { starts, since }) };
}

async function replayBatch(history: History, batch: number, stretches: readonly Stretch[]): Promise<void> {
  const { db, indexStates, courses } = history;
  const indices = await loadIndices(db, batch);
  const named = stretches.map((stretch) => {
    const index = indices.find(({ ticker }) => ticker === stretch.ticker);
    if (!index) throw new Refusal("not-found", `${stretch.ticker} has no methodology.`);
    const { adoptedThrough } = indexStates.get(index.ticker)!;
    const course = courses.get(index.ticker)!;
    // The rest of a history that was held may have had no close in it.
    const isHistory = stretch.adopted || (course.state.day < adoptedThrough && stretch.through > adoptedThrough);
    // A variant follows its main index in the same way, in back-filled history and after it.
    const adopted = isHistory && !index.variantOf;
    if (index.variantOf && !course.state.book) course.state = unstarted(index, addDays(index.base.date, -1));
    const through = adopted ? later(stretch.through, adoptedThrough) : stretch.through;
    return { ...stretch, index, through, publishedThrough: stretch.through, adoptedThrough, adopted, course };
  });
  type Named = (typeof named)[number];
  const indicesOf = (some: readonly Named[]): GovernedIndex[] => some.map(({ index }) => index);
  const restated = named.filter(({ restates }) => restates);
  const restating = restated.length > 0 ? await restatingIn(history, batch, indicesOf(restated), indices) : undefined;
  const from = named
    .map(({ index, adopted, course }) => (adopted ? EARLIEST_DAY : firstDayRead(index, course.state)))
    .reduce(earlier, restating?.replay.reads.from ?? named[0]!.through);
  const market = await loadMarket(db, {
    known: { batch, at: instantOf(named.map(({ at }) => at).reduce((a, b) => (a > b ? a : b))) },
    indices,
    reviews: restating?.replay.reads.reviews,
    from,
    through: named.map(({ through, course }) => later(through, course.state.day)).reduce(later),
  });

  const follow = (group: Named[], run: (some: readonly Named[]) => Map<string, IndexRun>, from?: Day): void => {
    for (const [one, result] of togetherOrAlone(group, run)) {
      if (result instanceof Refusal) stop(history, one, result);
      else one.course.follow(result.get(one.ticker)!, from);
    }
  };
  for (const [through, group] of groupBy(restated, ({ course }) => course.state.day)) {
    const { from, rerunReviews, replay } = restating!;
    const run = (some: readonly Named[]): Map<string, IndexRun> =>
      replay.run({ indices, market, tickers: some.map(({ ticker }) => ticker), through, rerunReviews });
    follow(group, run, from);
  }
  const adopted = named.filter((one) => one.adopted);
  for (const [through, group] of groupBy(adopted, ({ adoptedThrough }) => adoptedThrough)) {
    const starts = group.map((one) => ({ ...one, state: one.course.state.book && one.course.state }));
    for (const [one, result] of backFill(starts, { indices, market, through })) {
      if (result instanceof Refusal) stop(history, one, result);
      else if (result.refusal && result.refusal.day <= one.publishedThrough) stop(history, one, result.refusal);
      else one.course.follow(result.run);
    }
  }
  for (const one of named.toSorted((a, b) => Number(!!a.index.variantOf) - Number(!!b.index.variantOf))) {
    const { ticker, index, through, course } = one;
    const resume = new Map([[ticker, course.state]]);
    const approved = index.variantOf ? reviewsIn(history, index.variantOf.ticker) : history.approved;
    const isGoverned = index.variantOf || course.state.day >= one.adoptedThrough;
    if (isGoverned && through > course.state.day && !isStopped(history, ticker))
      follow([one], () => carryOn([index], { indices, market, approved, through, resume }));
    if (!isStopped(history, ticker)) note(history, ticker, await compareRun(db, one, course.takeOutput()));
  }
}

/**
 * Calculates every index again from the stored inputs and decisions, and compares it with what was published. No earlier
 * engine is kept, so an earlier release may well differ. A difference from this one is tampering, or a defect.
 */
export async function replayEra(db: Queries, era: Era, handover: Handover | undefined): Promise<Differences> {
  const indexStates = await loadIndexStates(db);
  const decided = await findProposals(db, { kind: "review", ...withStatus(["approved", "effective"]) });
  const approved = (await withContents<ReviewContent>(db, decided)).map(({ content }) => content);
  const courses = new Map<string, IndexReplay>();
  for (const [ticker, { adoptedThrough: day }] of indexStates) {
    const left = era === "present" && handover?.states.get(ticker);
    courses.set(
      ticker,
      left ? await IndexReplay.takenOver(db, ticker, left, handover!.batch) : new IndexReplay(holdings.start(day)),
    );
  }
  const ends =
    era === "earlier" ? handover!.states : new Map([...indexStates].map(([ticker, { state }]) => [ticker, state]));
  const history: History = { db, indexStates, courses, approved, differences: new Map() };

  const all = await loadStretches(db, era, handover, (ticker) => ends.get(ticker)?.day);
  for (const [batch, stretches] of groupBy(all, (stretch) => stretch.batch)) {
    for (const stretch of stretches.filter(({ ticker }) => !indexStates.has(ticker) && !isStopped(history, ticker)))
      stop(history, stretch, new Refusal("not-found", "Nothing says where the index stands."));
    const going = stretches.filter(({ ticker }) => !isStopped(history, ticker));
    try {
      if (going.length > 0) await replayBatch(history, batch, going);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      for (const stretch of going) stop(history, stretch, error);
    }
  }
  for (const [ticker, end] of ends) {
    const { day } = end;
    const [book, replayed] = [end, courses.get(ticker)?.state].map((state) => holdingsState(state).book);
    if (isStopped(history, ticker) || hashOf(book ?? null) === hashOf(replayed ?? null)) continue;
    const isSamePosition =
      book?.divisor === replayed?.divisor && hashOf(book?.holdings ?? null) === hashOf(replayed?.holdings ?? null);
    const [place, problem] = [
      `as it stands after ${day}`,
      "The replay leaves it with other holdings or another divisor.",
    ];
    note(history, ticker, [{ of: isSamePosition ? "state" : "level", day, place, problem }]);
  }
  return history.differences;
}
