import { later, type Day } from "../../core/time/day";
import type { Queries } from "../../platform/database/client";
import type { Handover } from "../upgrades/handover";

/** Whose publications: those of the releases before this one, or its own. */
export type Era = "earlier" | "present";

/** What one index published under one batch, in one era. */
export interface Stretch {
  readonly ticker: string;
  readonly batch: number;
  readonly first: Day;
  readonly through: Day;
  readonly adopted: boolean;
  readonly restates: boolean;
  readonly at: Date;
}

/** In the order of their batches. Each index's last one runs on to `endOf`, for days on which it published nothing. */
export async function loadStretches(
  db: Queries,
  era: Era,
  handover: Handover | undefined,
  endOf: (ticker: string) => Day | undefined,
): Promise<Stretch[]> {
  const left = JSON.stringify([...(handover?.states ?? [])].map(([ticker, { day }]) => ({ ticker, day })));
  const stretches = await db.$queryRaw<Stretch[]>`
    SELECT ticker, batch, min(published.day)::text AS first, max(published.day)::text AS through,
      bool_or(adopted) AS adopted, bool_or(restates) AS restates, max("publishedAt") AS at
    FROM (
      SELECT ticker, batch, day, adopted, false AS restates, "publishedAt" FROM "Close"
      UNION ALL SELECT ticker, batch, day, false, false, "publishedAt" FROM "Change"
      UNION ALL SELECT ticker, batch, day, false, false, "publishedAt" FROM "Checkpoint"
      UNION ALL SELECT ticker, batch, day, false, true, "publishedAt" FROM "Restatement") published
    LEFT JOIN jsonb_to_recordset(${left}::text::jsonb) AS handed (ticker text, day date) USING (ticker)
    WHERE coalesce(batch <= ${handover?.batch ?? 0} AND published.day <= handed.day, false) = ${era === "earlier"}
    GROUP BY ticker, batch ORDER BY batch, ticker`;
  const latest = new Map(stretches.map((stretch) => [stretch.ticker, stretch]));
  return stretches.map((stretch) => {
    const end = latest.get(stretch.ticker) === stretch && endOf(stretch.ticker);
    return end ? { ...stretch, through: later(stretch.through, end) } : stretch;
  });
}
