import { calculate, type Calculation, type Decisions, type IndexRun, type IndexState } from "../engine/calculate";
import type { IndexDefinition } from "../engine/rules";
import { EARLIEST_DAY, type Day } from "../core/time/day";
import { withParents } from "../engine/series-graph";

export interface Resumption extends Pick<Calculation, "indices" | "market" | "through" | "resume"> {
  readonly approved: Decisions["approved"];
  /** The reviews that took effect are run again by the rules. Otherwise they stand as they were decided. */
  readonly rerunReviews?: boolean;
}

/** From the last close, on whose prices a corporate action is worked out; or from the start of a back-cast to come. */
export function firstDayRead({ base }: IndexDefinition, { day }: IndexState): Day {
  return day < base.date ? (base.backCastFrom ?? day) : day;
}

/** Carries governed indices on. Only approved reviews take effect, so their parents run only if those are run again. */
export function carryOn(wanted: readonly IndexDefinition[], resumption: Resumption): Map<string, IndexRun> {
  const { market, through, approved, rerunReviews } = resumption;
  const [indices, resume] = [withParents(wanted, resumption.indices), new Map(resumption.resume)];
  for (const index of indices) if (!rerunReviews && !wanted.includes(index)) resume.set(index.ticker, { day: through });
  const decisions = { governedFrom: EARLIEST_DAY, approved, rerunReviews };
  return calculate({ indices, market, resume, through, decisions });
}

export const resumeIndex = (index: IndexDefinition, state: IndexState, resumption: Resumption): IndexRun =>
  carryOn([index], { ...resumption, resume: new Map([[index.ticker, state]]) }).get(index.ticker)!;
