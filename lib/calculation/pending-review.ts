import type { ReviewOutcome } from "../engine/review/review";
import type { Day } from "../core/time/day";
import { instantOf, type Instant } from "../core/time/instant";
import { storedOutcome } from "../ledger/stored-shapes";
import type { Queries } from "../platform/database/client";
import { stood, type PointInTime } from "./point-in-time";

export interface PendingReview {
  readonly outcome: ReviewOutcome;
  /** Absent in back-filled history, of which nobody was told at the time. */
  readonly announcedAt?: Instant;
}

/** The reviews that take effect on `from` or later, as clients had been told of them by a moment. Soonest first. */
export async function announcedReviews(
  db: Queries,
  ticker: string,
  from: Day,
  toldBy: Instant,
): Promise<Required<PendingReview>[]> {
  const moment = new Date(toldBy);
  // A review that changes after its notice is withdrawn by another, so the revision of that moment is what was told.
  const rows = await db.$queryRaw<{ outcome: unknown; publishedAt: Date }[]>`
    SELECT "publishedAt", (
      SELECT content -> 'outcome' FROM "Revision" v
      WHERE v."proposalId" = n."proposalId" AND v."knownAt" <= n."publishedAt" ORDER BY id DESC LIMIT 1) AS outcome
    FROM "Notice" n
    WHERE ${ticker} = ANY(tickers) AND body ->> 'kind' = 'review' AND body ->> 'effective' >= ${from}
      AND "publishedAt" <= ${moment} AND NOT EXISTS (
        SELECT FROM "Notice" later WHERE later."proposalId" = n."proposalId" AND later.id > n.id AND later."publishedAt" <= ${moment})
    ORDER BY body ->> 'effective'`;
  return rows.map(({ outcome, publishedAt }) => ({
    outcome: storedOutcome.parse(outcome),
    announcedAt: instantOf(publishedAt),
  }));
}

/** The review that stood announced on a day and had not taken effect before it. */
export async function pendingReview(
  db: Queries,
  ticker: string,
  day: Day,
  { toldBy, ...known }: PointInTime & { readonly toldBy: Instant },
): Promise<PendingReview | undefined> {
  const [announced] = await announcedReviews(db, ticker, day, toldBy);
  const adopted = async (): Promise<PendingReview | undefined> =>
    (
      await db.$queryRaw<PendingReview[]>`
        SELECT outcome FROM "Checkpoint" r
        WHERE ticker = ${ticker} AND outcome IS NOT NULL AND ${stood(known)}
          AND day BETWEEN ${day}::date AND (SELECT "adoptedThrough" FROM "IndexCursor" WHERE ticker = ${ticker})
        ORDER BY day LIMIT 1`
    )[0];
  const review = (await adopted()) ?? announced;
  return review && review.outcome.dates.announcement <= day ? review : undefined;
}
