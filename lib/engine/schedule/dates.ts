import { formatMonth, monthOf, type Day, type Month } from "../../core/time/day";

export interface ReviewDates {
  /** Names the review among those of its index: its month, as a rule. */
  readonly id: string;
  readonly month: Month;
  /** The last day whose data counts. */
  readonly dataDate: Day;
  readonly announcement: Day;
  /** The review takes effect after this day's close. */
  readonly rebalance: Day;
  /** Where a list gives shares: the day whose shares they are. Any other quantities are those of the data date. */
  readonly sharesDate?: Day;
}

const OF_LIST = "-list";

/** The review that a list of constituents makes. It may be announced as soon as its data is in. */
export const listReview = (rebalance: Day, dataDate: Day): ReviewDates => ({
  id: rebalance + OF_LIST,
  month: monthOf(rebalance),
  dataDate,
  announcement: dataDate,
  rebalance,
});

export const isOfList = ({ id }: Pick<ReviewDates, "id">): boolean => id.endsWith(OF_LIST);

/** "March 2024 review", or "list of 2024-03-15". */
export const reviewName = ({ id, month }: Pick<ReviewDates, "id" | "month">): string =>
  isOfList({ id }) ? `list of ${id.slice(0, -OF_LIST.length)}` : `${formatMonth(month)} review`;
