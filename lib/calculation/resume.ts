import { calculate, type Decisions, type IndexRun, type IndexState } from "../engine/calculate";
import type { Market } from "../engine/market/market";
import type { IndexDefinition } from "../engine/rules";
import { EARLIEST_DAY, type Day } from "../core/time/day";
import { withParents } from "../engine/series-graph";

export interface Resumption {
  readonly index: IndexDefinition;
  readonly known: readonly IndexDefinition[];
  readonly state: IndexState;
  readonly market: Market;
  readonly approved: Decisions["approved"];
  readonly through: Day;
}

/** From the last close, on whose prices a corporate action is worked out; or from the start of a back-cast to come. */
export function firstDayRead({ base }: IndexDefinition, { day }: IndexState): Day {
  return day < base.date ? (base.backCastFrom ?? day) : day;
}

/** Carries one governed index on. Only approved reviews take effect, so its parents need not run. */
export function resumeIndex({ index, known, state, market, approved, through }: Resumption): IndexRun {
  const indices = withParents([index], known);
  const done: IndexState = { day: through, membership: [] };
  const resume = new Map(indices.map(({ ticker }) => [ticker, ticker === index.ticker ? state : done]));
  return calculate({ indices, market, resume, through, decisions: { governedFrom: EARLIEST_DAY, approved } }).get(
    index.ticker,
  )!;
}
