import { closeTime } from "../engine/schedule/review-dates";
import type { Day } from "../core/time/day";
import type { Instant } from "../core/time/instant";
import { presentKnowledge, type Knowledge } from "../market/store/knowledge";
import { loadOverrides } from "../market/store/overrides";
import type { Methodology } from "../methodology/schema";
import type { Scope } from "../platform/context";
import { wasPublished } from "./point-in-time";
import { withOverrides, type GovernedIndex } from "./indices";
import { pendingReview, type PendingReview } from "./pending-review";

/** What could be seen ahead from a close, until the next one. */
export interface Outlook {
  readonly index: GovernedIndex;
  readonly known: Knowledge;
  /** The day of the next close, if that is published. */
  readonly next?: Day;
  readonly review?: PendingReview;
}

export async function outlookFrom(scope: Scope, index: Methodology, day: Day, knownAt?: Instant): Promise<Outlook> {
  const { db, now } = scope;
  const { ticker } = index;
  const [{ next }] = await db.$queryRaw<[{ next: Day | null }]>`
    SELECT min(day)::text AS next FROM "Close" c
    WHERE ticker = ${ticker} AND day > ${day}::date AND ${wasPublished("c", { at: knownAt })}`;
  // A sandbox holds its own future, which no moment asked for may reach.
  const at = Math.min(now, knownAt ?? now, next ? closeTime(index, next) - 1 : now) as Instant;
  const { _max } = await db.batch.aggregate({ _max: { id: true }, where: { recordedAt: { lte: new Date(at) } } });
  return {
    index: withOverrides(index, await loadOverrides(db, _max.id ?? 0)),
    known: { ...(await presentKnowledge(scope)), at },
    next: next ?? undefined,
    review: await pendingReview(db, index, day, { at: knownAt, toldBy: at }),
  };
}
