import type { Decisions, IndexRun, IndexState } from "../engine/calculate";
import { hasLists } from "../engine/models/holdings/rules";
import type { PlannedReview } from "../engine/rule-needs";
import type { IndexDefinition } from "../engine/rules";
import { addDays, earlier, type Day } from "../core/time/day";
import { LEAD_DAYS, reviewOnDay } from "../engine/schedule/review-dates";
import { storedOutcome, storedState } from "../ledger/stored-shapes";
import type { Queries } from "../platform/database/client";
import { stood } from "./point-in-time";
import { loadIndexStates } from "./index-state";
import { carryOn, type Resumption } from "./resume";

/** Published history, ready to be calculated again from some day on, with one input or another varied. */
export interface Replay {
  /** The first day whose close it reads, and the reviews that it may run again. */
  readonly reads: { readonly from: Day; readonly reviews: readonly PlannedReview[] };
  readonly hasReviews: boolean;
  /** Each run starts after the index's last checkpoint before that day. `indices` have the overrides to try. */
  run(options: Omit<Resumption, "approved"> & { readonly tickers: readonly string[] }): Map<string, IndexRun>;
}

/** `wanted` must hold the indices' parents too. `pending` are reviews that are approved and not yet in effect. */
export async function prepareReplay(
  db: Queries,
  wanted: readonly IndexDefinition[],
  from: Day,
  pending: Decisions["approved"] = [],
): Promise<Replay> {
  const tickers = wanted.map(({ ticker }) => ticker);
  const checkpoints = await db.$queryRaw<{ ticker: string; state: unknown }[]>`
    SELECT wanted.ticker, state FROM unnest(${tickers}::text[]) AS wanted (ticker), LATERAL (
      SELECT state FROM "Checkpoint" r WHERE ticker = wanted.ticker AND day < ${from}::date AND ${stood({})} ORDER BY day DESC LIMIT 1) last`;
  const outcomes = await db.$queryRaw<{ ticker: string; outcome: unknown }[]>`
    SELECT ticker, outcome FROM "Checkpoint" r WHERE ticker = ANY(${tickers}::text[]) AND day >= ${from}::date AND outcome IS NOT NULL AND ${stood({})}`;
  const since = outcomes.map(({ ticker, outcome }) => ({ ticker, outcome: storedOutcome.parse(outcome) }));
  const starts = new Map<string, IndexState>(
    checkpoints.map(({ ticker, state }) => [ticker, storedState.parse(state)]),
  );
  for (const [ticker, { state }] of await loadIndexStates(db)) {
    if (tickers.includes(ticker) && (state.day < from || !state.book)) starts.set(ticker, state);
  }
  return replayFrom(wanted, from, { starts, since, pending });
}

interface Past {
  /** Each index's last state before the day. One with none starts from its base. */
  readonly starts: ReadonlyMap<string, IndexState>;
  /** The reviews that took effect from the day on. */
  readonly since: Decisions["approved"];
  readonly pending?: Decisions["approved"];
}

export function replayFrom(
  wanted: readonly IndexDefinition[],
  from: Day,
  { starts, since, pending = [] }: Past,
): Replay {
  const tickers = wanted.map(({ ticker }) => ticker);
  const standing = wanted
    .map(({ ticker, base }) =>
      starts.has(ticker) ? (starts.get(ticker)!.book ? starts.get(ticker)!.day : from) : (base.backCastFrom ?? from),
    )
    .reduce(earlier, from);
  const approved = [...since, ...pending];
  const reviews = approved
    .filter(({ ticker }) => tickers.includes(ticker))
    .map(({ outcome }) => ({ dates: outcome.dates, indices: wanted }));
  // A list that came after its close is among no approvals, and may have been fixed long before.
  const listed = wanted.filter(hasLists);
  if (listed.length > 0) reviews.push({ dates: reviewOnDay(addDays(standing, -LEAD_DAYS)), indices: listed });
  return {
    reads: { from: standing, reviews },
    hasReviews: since.length + listed.length > 0,
    run(options) {
      const some = options.indices.filter(({ ticker }) => options.tickers.includes(ticker));
      return carryOn(some, { ...options, resume: starts, approved });
    },
  };
}
