import type { IndexRun } from "../engine/calculate";
import { DayRefusal, type Refusal } from "../core/errors";
import { addDays, type Day } from "../core/time/day";
import { reasonOf } from "../platform/attempt";

export interface PartialRun {
  readonly run: IndexRun;
  /** Why it ends early, on the day after its last. */
  readonly refusal?: DayRefusal;
}

/** Calculates through a day or, if the engine refuses one on the way, through the day before that. */
export function untilRefused(through: Day, calculateThrough: (day: Day) => IndexRun): PartialRun {
  try {
    return { run: calculateThrough(through) };
  } catch (error) {
    if (!(error instanceof DayRefusal) || error.day > through) throw error;
    return { refusal: error, ...untilRefused(addDays(error.day, -1), calculateThrough) };
  }
}

/** The same, but any other failure is given as the reason. */
export function asFarAsItGoes(...given: Parameters<typeof untilRefused>): PartialRun | Refusal {
  try {
    return untilRefused(...given);
  } catch (error) {
    return reasonOf(error);
  }
}

/**
 * Indices that are calculated together share their parents' reviews. Only if that fails is each run alone, so that
 * one's faulty data stops no other. Gives each member the result of the run that it was in, or its own refusal.
 */
export function togetherOrAlone<Member, Result>(
  members: readonly Member[],
  run: (some: readonly Member[]) => Result,
): [Member, Result | Refusal][] {
  try {
    const result = run(members);
    return members.map((member) => [member, result]);
  } catch (error) {
    return members.length === 1
      ? [[members[0]!, reasonOf(error)]]
      : members.flatMap((member) => togetherOrAlone([member], run));
  }
}
