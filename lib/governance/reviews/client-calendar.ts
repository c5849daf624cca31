import { Refusal } from "../../core/errors";
import { addDays, daysBetween, type Day } from "../../core/time/day";
import { utcDay } from "../../core/time/instant";
import { reading, type Context } from "../../platform/context";
import { readableIndex, readableIndices } from "../../publication/audience";
import { scheduledReviews, type ScheduledReview } from "./calendar";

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

  const indices = asked.index ? [await readableIndex(scope, asked.index)] : await readableIndices(scope);
  const { reviews, problems } = await scheduledReviews(scope, from, to, indices);
  const names = new Map(indices.map(({ ticker, name }) => [ticker, name]));
  return {
    from,
    to,
    problems,
    reviews: reviews
      .filter(({ isRunning }) => isRunning)
      .map(({ ticker, dates, announcedAt, effectiveAt }) => ({
        ticker,
        name: names.get(ticker)!,
        dates,
        announcedAt,
        effectiveAt,
      })),
  };
}
