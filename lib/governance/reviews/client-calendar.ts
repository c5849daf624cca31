import { Refusal } from "../../core/errors";
import { addDays, daysBetween, type Day } from "../../core/time/day";
import { utcDay } from "../../core/time/instant";
import { isOfList } from "../../engine/schedule/dates";
import { mainIndices } from "../../methodology/series";
import { reading, type Context } from "../../platform/context";
import { readableIndex, readableIndices } from "../../publication/audience";
import { findProposals } from "../proposals/store";
import { scheduledReviews, type ScheduledReview } from "./calendar";
import { reviewId } from "./work-out";

const [DAYS_BACK, DAYS_AHEAD, LONGEST_DAYS] = [92, 366, 3660];

export type ClientReview = Pick<ScheduledReview, "ticker" | "dates" | "announcedAt" | "effectiveAt"> & {
  readonly name: string;
};

export interface ClientCalendar {
  readonly from: Day;
  readonly to: Day;
  readonly reviews: readonly ClientReview[];
  /** Why an index's reviews are not listed. */
  readonly problems: readonly string[];
}

/** When the reviews of the indices that someone may read take effect. It says nothing of how any of them stands. */
export async function readClientCalendar(
  context: Context,
  asked: { index?: string; from?: Day; to?: Day } = {},
): Promise<ClientCalendar> {
  const scope = await reading(context);
  const today = utcDay(scope.now);
  const from = asked.from ?? addDays(asked.to && asked.to < today ? asked.to : today, -DAYS_BACK);
  const to = asked.to ?? addDays(from > today ? from : today, DAYS_AHEAD);
  if (from > to) throw new Refusal("invalid-input", "from must not be later than to.");
  if (daysBetween(from, to) > LONGEST_DAYS) throw new Refusal("invalid-input", "Ask for at most ten years at once.");

  const indices = asked.index ? [await readableIndex(scope, asked.index)] : mainIndices(await readableIndices(scope));
  const { reviews, problems } = await scheduledReviews(scope, from, to, indices);
  // Nobody outside knows of a list before it is announced.
  const lists = reviews.filter(({ dates }) => isOfList(dates)).map(({ ticker, dates }) => reviewId(ticker, dates));
  const told = new Set((await findProposals(scope.db, { id: { in: lists }, announced: true })).map(({ id }) => id));
  const names = new Map(indices.map(({ ticker, name }) => [ticker, name]));
  return {
    from,
    to,
    problems,
    reviews: reviews
      .filter(({ isRunning }) => isRunning)
      .filter(
        ({ ticker, dates, isBackFilled }) => !isOfList(dates) || isBackFilled || told.has(reviewId(ticker, dates)),
      )
      .map(({ ticker, dates, announcedAt, effectiveAt }) => ({
        ticker,
        name: names.get(ticker)!,
        dates,
        announcedAt,
        effectiveAt,
      })),
  };
}
