import type { IndexRun } from "../engine/calculate";
import { DayRefusal } from "../core/errors";
import { addDays, type Day } from "../core/time/day";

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
