import { withOverrides } from "../calculation/indices";
import { stood } from "../calculation/point-in-time";
import { addDays, type Day } from "../core/time/day";
import type { Instant } from "../core/time/instant";
import { closeDay } from "../engine/models/holdings/close-day";
import type { Book, Holding } from "../engine/models/holdings/holdings";
import { holdingsSettings } from "../engine/models/holdings/rules";
import { marketFor } from "../engine/overrides/overridden-market";
import type { ReviewOutcome } from "../engine/review/review";
import { storedOutcome, storedState } from "../ledger/stored-shapes";
import type { Knowledge } from "../market/store/knowledge";
import { loadMarket } from "../market/store/load-market";
import { loadOverrides } from "../market/store/overrides";
import type { Methodology } from "../methodology/schema";
import type { Queries } from "../platform/database/client";

/** A rebalance over several closes, as its first step left it. */
export interface RunningPhase {
  readonly outcome: ReviewOutcome;
  readonly book: Book;
  readonly day: Day;
}

/** The one that takes a step after a day's close, if any does. */
export async function phaseOn(
  db: Queries,
  index: Methodology,
  day: Day,
  at?: Instant,
): Promise<RunningPhase | undefined> {
  if (!index.versions.some((rules) => holdingsSettings(rules).schedule?.phaseOver)) return undefined;
  const { ticker } = index;
  const [row] = await db.$queryRaw<{ state: unknown; outcome: unknown }[]>`
    SELECT state, outcome FROM (
      SELECT state, outcome, day FROM "Checkpoint" r
      WHERE ticker = ${ticker} AND day <= ${day}::date AND outcome IS NOT NULL AND ${stood({ at })} ORDER BY day DESC LIMIT 1) first
    WHERE (state #>> '{book,phase,closes}')::int > (
      SELECT count(DISTINCT day) FROM "Close" WHERE ticker = ${ticker} AND day > first.day AND day <= ${day}::date)`;
  if (!row) return undefined;
  const state = storedState.parse(row.state);
  return { outcome: storedOutcome.parse(row.outcome), book: state.book!, day: state.day };
}

/** What the index will hold after the last step, as corporate actions and deletions through a day have left that. */
export async function targetOf(
  db: Queries,
  methodology: Methodology,
  phase: RunningPhase,
  through: Day,
  known: Knowledge,
): Promise<readonly Holding[]> {
  const index = withOverrides(methodology, await loadOverrides(db, known.batch));
  const market = marketFor(index, await loadMarket(db, { known, indices: [index], from: phase.day, through }));
  let { book } = phase;
  for (let day = addDays(phase.day, 1); day <= through; day = addDays(day, 1))
    book = closeDay({ index, market, day }, book).book;
  return book.phase?.to ?? book.holdings;
}
