import { addDays, later, type Day } from "../../core/time/day";
import { instantOf, utcDay, type Instant } from "../../core/time/instant";
import { presentKnowledge } from "../../market/store/knowledge";
import { lastRowDays } from "../../market/store/load-market";
import { loadSourcedRows, type SourcedRows } from "../../market/store/sourced-rows";
import type { Scope } from "../../platform/context";
import type { Queries } from "../../platform/database/client";

const DAYS = 30;

/** What every source said over the last thirty days that have data. */
export async function recentRows(scope: Scope): Promise<{ from: Day; through: Day; sourced: SourcedRows }> {
  const known = await presentKnowledge(scope);
  const lastDays = [...(await lastRowDays(scope.db, known)).values()];
  const through = lastDays.reduce(later, lastDays[0] ?? utcDay(scope.now));
  const from = addDays(through, 1 - DAYS);
  return { from, through, sourced: await loadSourcedRows(scope.db, { known, from, through }) };
}

/** Whoever has sent market data, and when it last sent something new. Decisions are stored as batches too. */
export async function knownSources(db: Queries): Promise<{ name: string; lastHeard: Instant }[]> {
  const found = await db.$queryRaw<{ name: string; last: Date }[]>`
    SELECT min(source) AS name, max("recordedAt") AS last FROM "Batch" b
    WHERE NOT EXISTS (SELECT FROM "Proposal" WHERE id = b.source) GROUP BY lower(source) ORDER BY lower(source)`;
  return found.map(({ name, last }) => ({ name, lastHeard: instantOf(last) }));
}
