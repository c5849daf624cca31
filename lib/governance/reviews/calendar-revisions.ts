import type { Queries } from "../../platform/database/client";
import type { ClientReview } from "./client-calendar";

export type RevisedReview = ClientReview & { readonly sequence: number };

/**
 * Counts how often each review has moved since the feed first gave it. An override, its revocation, a holiday, a new
 * methodology and a new constituent's exchange can each move one, so the dates themselves are remembered.
 */
export async function withRevisions(db: Queries, reviews: readonly ClientReview[]): Promise<RevisedReview[]> {
  const given = reviews.map(({ ticker, dates, announcedAt, effectiveAt }) => ({
    review: `${ticker} ${dates.id}`,
    dates: `${dates.dataDate} ${announcedAt} ${effectiveAt}`,
  }));
  const rows = await db.$queryRaw<{ review: string; sequence: number }[]>`
    WITH given AS (SELECT * FROM json_to_recordset(${JSON.stringify(given)}::text::json) AS one (review text, dates text)),
    same AS (SELECT review, sequence FROM given JOIN "CalendarRevision" USING (review, dates)),
    moved AS (
      INSERT INTO "CalendarRevision" AS known (review, dates)
      SELECT * FROM given WHERE review NOT IN (SELECT review FROM same) ORDER BY review
      ON CONFLICT (review) DO UPDATE
        SET dates = excluded.dates, sequence = known.sequence + (known.dates <> excluded.dates)::int
      RETURNING review, sequence)
    SELECT * FROM same UNION ALL SELECT * FROM moved`;
  const sequences = new Map(rows.map(({ review, sequence }) => [review, sequence]));
  return reviews.map((review, at) => ({ ...review, sequence: sequences.get(given[at]!.review)! }));
}
