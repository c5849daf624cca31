import { addDays, MS_PER_DAY, type Day } from "../../core/time/day";
import { instantOf, type Instant } from "../../core/time/instant";
import type { Queries } from "../../platform/database/client";
import type { StoredIndexState } from "../../calculation/index-state";
import type { Terms } from "../proposals/proposal";

type Times = Pick<Terms, "deadline" | "expiresAt">;

/** When each index began to run here, for those that began on a review's data date or later. */
export async function lateStarts(
  db: Queries,
  indexStates: ReadonlyMap<string, StoredIndexState>,
  dataDate: Day,
): Promise<Map<string, Instant>> {
  const eve = addDays(dataDate, -1);
  const tickers = [...indexStates].filter(([, { adoptedThrough }]) => adoptedThrough >= eve).map(([ticker]) => ticker);
  if (tickers.length === 0) return new Map();
  // An index may be recorded before there is data for its history, and may have no history to back-fill.
  const firsts = await db.ledgerEntry.groupBy({
    by: ["subject", "type"],
    where: { subject: { in: tickers }, type: { in: ["methodology.recorded", "history.adopted"] } },
    _min: { at: true },
    orderBy: { _min: { at: "asc" } },
  });
  return new Map(firsts.map(({ subject, _min }) => [subject, instantOf(_min.at!)]));
}

/** Nobody missed a deadline that passed before the index ran. They have a day, or until the rebalance if that is sooner. */
export function allowingForStart({ deadline, expiresAt }: Times, startedAt?: Instant): Times {
  if (startedAt === undefined || startedAt < deadline) return { deadline, expiresAt };
  const latest = expiresAt > startedAt ? expiresAt : Infinity;
  return { deadline: Math.min(startedAt + MS_PER_DAY, latest) as Instant, expiresAt };
}
