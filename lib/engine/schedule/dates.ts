import type { Day, Month } from "../../core/time/day";

export interface ReviewDates {
  /** Names the review among those of its index: its month, as a rule. */
  readonly id: string;
  readonly month: Month;
  /** The last day whose data counts. */
  readonly dataDate: Day;
  readonly announcement: Day;
  /** The review takes effect after this day's close. */
  readonly rebalance: Day;
}
