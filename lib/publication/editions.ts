import type { Day } from "../core/time/day";
import { Prisma, type Queries } from "../platform/database/client";
import { wasPublished, type PointInTime } from "../calculation/point-in-time";

/** Names one state of an index's series for ever: only a new close or a restatement changes a series. */
export interface Edition {
  readonly ticker: string;
  readonly first: Day;
  readonly last: Day;
  /** The batch of its latest restatement, or 0. */
  readonly restated: number;
}

/** An index that had published nothing has none. */
export function editionsOf(db: Queries, tickers: readonly string[], known: PointInTime = {}): Promise<Edition[]> {
  return db.$queryRaw<Edition[]>`
    SELECT wanted.ticker, span.first::text, span.last::text,
      (SELECT coalesce(max(batch), 0) FROM "Restatement" r WHERE ticker = wanted.ticker AND ${wasPublished("r", known)}) AS restated
    FROM unnest(${tickers}::text[]) AS wanted (ticker),
      LATERAL (SELECT min(day) AS first, max(day) AS last FROM "Close" c
        WHERE ticker = wanted.ticker AND ${wasPublished("c", known)}) span
    WHERE span.last IS NOT NULL`;
}

/** Holds for the closes `c` of an edition, superseded versions included. */
export function isIn({ ticker, last, restated }: Edition): Prisma.Sql {
  return Prisma.sql`c.ticker = ${ticker} AND c.day <= ${last}::date AND (c.correction IS NULL OR c.batch <= ${restated})`;
}
