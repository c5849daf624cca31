import { calculate, type Decisions, type IndexRun, type IndexState } from "../../engine/calculate";
import { groupBy } from "../../engine/collections";
import { Refusal } from "../../engine/errors";
import type { Market } from "../../engine/market/market";
import { plural } from "../../engine/numbers/format";
import { withParents } from "../../engine/rules";
import { earlier, EARLIEST_DAY, later, type Day } from "../../engine/time/day";
import { instantOf } from "../../engine/time/instant";
import type { Report } from "../../ledger/check-ledger";
import { loadMarket } from "../../market/store/load-market";
import { toDay, type Queries } from "../../platform/database/client";
import { hashOf } from "../../platform/hash";
import { loadCursors, type Cursor } from "../../publication/cursors";
import { loadIndices, type GovernedIndex } from "../../publication/indices";
import { replayFrom, type Replay } from "../../publication/replay";
import { firstDayRead, resumeIndex } from "../../publication/resume";
import type { CorrectionContent } from "../corrections/work-out";
import { contentOf, findProposals, loadProposal, withStatus } from "../proposals/store";
import type { ReviewContent } from "../reviews/work-out";
import { compareRun, struck, type Output } from "./compare-run";

// History is lived through again, batch by batch, each on what was known then. No stored state is trusted: an index
// goes on from where the replay has brought it.

/** One index's course in the replay. */
class Course {
  checkpoints: IndexRun["checkpoints"] = [];
  private readonly standing = new Map<Day, string>();
  private output: Output = { closes: [], changes: [], checkpoints: [] };

  constructor(public state: IndexState) {}

  /** A restatement publishes from its day on, and of the closes only those that change. */
  follow(run: IndexRun, from = EARLIEST_DAY): void {
    const closes = run.closes.filter((close) => close.day >= from && this.standing.get(close.day) !== struck(close));
    const checkpoints = run.checkpoints.filter(({ state }) => state.day >= from);
    for (const close of closes) this.standing.set(close.day, struck(close));
    this.output.closes.push(...closes);
    this.output.changes.push(...run.changes.filter(({ day }) => day >= from));
    this.output.checkpoints.push(...checkpoints);
    if (from > EARLIEST_DAY) this.checkpoints = this.checkpoints.filter(({ state }) => state.day < from);
    this.checkpoints.push(...checkpoints);
    this.state = run.state;
  }

  /** What it has published since this was last asked. */
  takeOutput(): Output {
    const { output } = this;
    this.output = { closes: [], changes: [], checkpoints: [] };
    return output;
  }
}

/** What one index published under one batch. */
interface Stretch {
  readonly ticker: string;
  readonly batch: number;
  readonly through: Day;
  readonly adopted: boolean;
  readonly at: Date;
}

interface History {
  readonly db: Queries;
  readonly cursors: ReadonlyMap<string, Cursor>;
  readonly courses: ReadonlyMap<string, Course>;
  readonly approved: Decisions["approved"];
  readonly report: Report;
}

async function loadStretches({ db, cursors, report }: History): Promise<Stretch[]> {
  const stretches = await db.$queryRaw<Stretch[]>`
    SELECT ticker, batch, max(day)::text AS through, bool_or(adopted) AS adopted, max("publishedAt") AS at FROM (
      SELECT ticker, batch, day, adopted, "publishedAt" FROM "Close"
      UNION ALL SELECT ticker, batch, day, false, "publishedAt" FROM "Change"
      UNION ALL SELECT ticker, batch, day, false, "publishedAt" FROM "Checkpoint"
      UNION ALL SELECT ticker, batch, day, false, "publishedAt" FROM "Restatement") published
    GROUP BY ticker, batch ORDER BY batch, ticker`;
  const latest = new Map(stretches.map((stretch) => [stretch.ticker, stretch]));
  return stretches.flatMap((stretch) => {
    const cursor = cursors.get(stretch.ticker);
    const isLatest = latest.get(stretch.ticker) === stretch;
    if (!cursor && isLatest) report(stretch.ticker, "It has published closes, and nothing says where it stands.");
    if (!cursor) return [];
    return isLatest ? { ...stretch, through: later(stretch.through, cursor.state.day) } : stretch;
  });
}

interface Restating {
  readonly tickers: readonly string[];
  readonly from: Day;
  readonly rerunReviews: boolean;
  readonly replay: Replay;
}

/** The restatement that opened this batch, if one did. */
async function restatingIn(
  { db, courses }: History,
  batch: number,
  indices: GovernedIndex[],
): Promise<Restating | undefined> {
  const rows = await db.restatement.findMany({ where: { batch } });
  if (rows.length === 0) return undefined;
  const correction = await loadProposal(db, (await db.batch.findUniqueOrThrow({ where: { id: batch } })).source);
  const { from, resolution } = await contentOf<CorrectionContent>(db, correction);
  if (rows.some(({ day }) => toDay(day) !== from) || correction.status !== "effective") {
    throw new Refusal("conflict", `The restatement is not the one that ${correction.id} decided.`);
  }
  const tickers = rows.map(({ ticker }) => ticker);
  const wanted = withParents(
    indices.filter(({ ticker }) => tickers.includes(ticker)),
    indices,
  );
  const starts = new Map<string, IndexState>();
  const since = wanted.flatMap(({ ticker }) => {
    const { state, checkpoints } = courses.get(ticker)!;
    const start = state.day < from || !state.book ? state : checkpoints.findLast((one) => one.state.day < from)?.state;
    if (start) starts.set(ticker, start);
    return checkpoints.flatMap(({ state: { day }, outcome }) => (outcome && day >= from ? { ticker, outcome } : []));
  });
  return { tickers, from, rerunReviews: resolution === "rerun", replay: replayFrom(wanted, from, { starts, since }) };
}

function restate({ courses }: History, restating: Restating, indices: GovernedIndex[], market: Market): void {
  const { from, rerunReviews, replay } = restating;
  for (const [through, tickers] of groupBy(restating.tickers, (ticker) => courses.get(ticker)!.state.day)) {
    const runs = replay.run({ indices, market, tickers, through, rerunReviews });
    for (const ticker of tickers) courses.get(ticker)!.follow(runs.get(ticker)!, from);
  }
}

function adopt(
  { cursors, courses }: History,
  adopted: GovernedIndex[],
  indices: GovernedIndex[],
  market: Market,
): void {
  for (const [through, together] of groupBy(adopted, ({ ticker }) => cursors.get(ticker)!.adoptedThrough)) {
    const runs = calculate({ indices: withParents(together, indices), market, through });
    for (const { ticker } of together) courses.get(ticker)!.follow(runs.get(ticker)!);
  }
}

async function replayBatch(history: History, batch: number, stretches: readonly Stretch[]): Promise<void> {
  const { db, cursors, courses, approved, report } = history;
  const indices = await loadIndices(db, batch);
  const named = stretches.map((stretch) => {
    const index = indices.find(({ ticker }) => ticker === stretch.ticker);
    if (!index) throw new Refusal("not-found", `${stretch.ticker} has no methodology.`);
    const through = stretch.adopted
      ? later(stretch.through, cursors.get(index.ticker)!.adoptedThrough)
      : stretch.through;
    return { ...stretch, index, through, course: courses.get(index.ticker)! };
  });
  const restating = await restatingIn(history, batch, indices);
  const closesFrom = named
    .map(({ index, adopted, course }) => (adopted ? EARLIEST_DAY : firstDayRead(index, course.state)))
    .reduce(earlier, restating?.replay.reads.standing ?? named[0]!.through);
  const market = await loadMarket(db, {
    known: { batch, at: instantOf(named.map(({ at }) => at).reduce((a, b) => (a > b ? a : b))) },
    indices,
    from: earlier(closesFrom, restating?.replay.reads.rerun ?? closesFrom),
    closesFrom,
    through: named.map(({ through, course }) => later(through, course.state.day)).reduce(later),
  });

  if (restating) restate(history, restating, indices, market);
  adopt(
    history,
    named.flatMap(({ index, adopted }) => (adopted ? index : [])),
    indices,
    market,
  );
  for (const { index, through, course } of named) {
    const { state } = course;
    if (through > state.day) course.follow(resumeIndex({ index, known: indices, state, market, approved, through }));
    await compareRun(db, { ticker: index.ticker, batch }, course.takeOutput(), report);
  }
}

/** Calculates every index again from the stored inputs and decisions, and compares it with all that was published. */
export async function checkByReplay(db: Queries, report: Report): Promise<string> {
  const cursors = await loadCursors(db);
  const approved = [];
  for (const proposal of await findProposals(db, { kind: "review", ...withStatus(["approved", "effective"]) })) {
    approved.push(await contentOf<ReviewContent>(db, proposal));
  }
  const courses = new Map(
    [...cursors].map(([ticker, { adoptedThrough: day }]) => [ticker, new Course({ day, membership: [] })]),
  );
  const history = { db, cursors, courses, approved, report };
  for (const [batch, stretches] of groupBy(await loadStretches(history), (stretch) => stretch.batch)) {
    try {
      await replayBatch(history, batch, stretches);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      report(
        `what was published under batch ${batch}`,
        `It cannot be replayed, and nor can what followed. ${error.message}`,
      );
      return "";
    }
  }
  for (const [ticker, { state }] of cursors) {
    if (hashOf(state.book ?? null) === hashOf(courses.get(ticker)!.state.book ?? null)) continue;
    report(
      `${ticker}, as it stands after ${state.day}`,
      "The replay leaves it with other holdings or another divisor.",
    );
  }
  return `${plural(await db.close.count(), "close")} of ${cursors.size} ${cursors.size === 1 ? "index" : "indices"}`;
}
