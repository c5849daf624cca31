import type { Decisions, ReviewOutcome } from "../engine/review/review";
import type { Day } from "../core/time/day";
import { instantOf, type Instant } from "../core/time/instant";
import { mainTickerOf, type IndexDefinition } from "../engine/rules";
import { storedOutcome } from "../ledger/stored-shapes";
import type { Queries } from "../platform/database/client";
import { loadSeries } from "./indices";
import { stood, type PointInTime } from "./point-in-time";

export interface PendingReview {
  readonly outcome: ReviewOutcome;
  /** Absent in back-filled history, of which nobody was told at the time. */
  readonly announcedAt?: Instant;
}

/** The reviews that take effect on `from` or later, as clients had been told of them by a moment. Soonest first. */
export async function announcedReviews(
  db: Queries,
  index: IndexDefinition,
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
    WHERE ${mainTickerOf(index)} = ANY(tickers) AND body ->> 'kind' = 'review' AND body ->> 'effective' >= ${from}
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
  index: IndexDefinition,
  day: Day,
  { toldBy, ...known }: PointInTime & { readonly toldBy: Instant },
): Promise<PendingReview | undefined> {
  const { ticker } = index;
  const [announced] = await announcedReviews(db, index, day, toldBy);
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

/** The reviews that a main index has carried out after a day. They are what its variants take. */
export async function reviewsCarriedOut(db: Queries, ticker: string, after: Day): Promise<Decisions["approved"]> {
  const rows = await db.$queryRaw<{ outcome: unknown }[]>`
    SELECT outcome FROM "Checkpoint" r
    WHERE ticker = ${ticker} AND day > ${after}::date AND outcome IS NOT NULL AND ${stood({})} ORDER BY day`;
  return rows.map(({ outcome }) => ({ ticker, outcome: storedOutcome.parse(outcome) }));
}

/** Those that a variant has yet to follow its main index through, because it is held. */
export async function reviewsOwedByVariants(db: Queries): Promise<Decisions["approved"]> {
  const pairs = (await loadSeries(db)).flatMap(({ ticker, variantOf, cessation }) =>
    variantOf ? { variant: ticker, main: variantOf.ticker, last: cessation?.lastDay } : [],
  );
  if (pairs.length === 0) return [];
  const rows = await db.$queryRaw<{ ticker: string; outcome: unknown }[]>`
    WITH behind AS (
      SELECT main, min((state ->> 'day')::date) AS day
      FROM json_to_recordset(${JSON.stringify(pairs)}::text::json) AS pair (variant text, main text, last text)
      JOIN "IndexCursor" ON ticker = variant WHERE last IS NULL OR state ->> 'day' < last GROUP BY main)
    SELECT ticker, outcome FROM behind JOIN "Checkpoint" r ON ticker = main AND r.day > behind.day
    WHERE outcome IS NOT NULL AND ${stood({})} ORDER BY r.day`;
  return rows.map(({ ticker, outcome }) => ({ ticker, outcome: storedOutcome.parse(outcome) }));
}
