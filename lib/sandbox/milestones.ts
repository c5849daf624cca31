import { addDays } from "../core/time/day";
import { instantOf, utcDay, type Instant } from "../core/time/instant";
import { OPEN } from "../governance/proposals/proposal";
import { findProposals, withStatus } from "../governance/proposals/store";
import { scheduledReviews } from "../governance/reviews/calendar";
import type { Scope } from "../platform/context";

// Far enough to hold the next review of a yearly index.
const HORIZON_DAYS = 400;
const NEAR_DAYS = 100;

export interface Milestone {
  readonly at: Instant;
  readonly text: string;
  /** False where its index has no level, so that nothing may come of it. */
  readonly isNotable: boolean;
}

/** The moments after now at which a review opens, is announced or takes effect, or an event falls due. */
async function milestonesWithin(scope: Scope, days: number): Promise<Milestone[]> {
  const today = utcDay(scope.now);
  const { reviews } = await scheduledReviews(scope, addDays(today, -1), addDays(today, days));
  const ofReviews = reviews.flatMap(({ family, opensAt, announcedAt, effectiveAt, isRunning }) =>
    (
      [
        [opensAt, "reviews open"],
        [announcedAt, "announcement"],
        [effectiveAt, "rebalance"],
      ] as const
    ).map(([at, what]) => ({ at, text: `${family}: ${what}`, isNotable: isRunning })),
  );
  const ofProposals = (await findProposals(scope.db, withStatus(OPEN))).flatMap(
    ({ title, status, deadline, expiresAt }) => [
      ...(status === "approved" ? [] : [{ at: deadline, text: `${title}: deadline`, isNotable: true }]),
      { at: expiresAt, text: title, isNotable: true },
    ],
  );
  return [...ofReviews, ...ofProposals].filter(({ at }) => at > scope.now).sort((a, b) => a.at - b.at);
}

/** The next moment at which something that people can already see falls due. */
export async function nextMilestone(scope: Scope): Promise<Milestone | undefined> {
  const notable = async (days: number): Promise<Milestone | undefined> =>
    (await milestonesWithin(scope, days)).find(({ isNotable }) => isNotable);
  return (await notable(NEAR_DAYS)) ?? notable(HORIZON_DAYS);
}

/** Where the clock must next stop on its way to `target`, so that everything happens in its turn. */
export async function nextStop(scope: Scope, target: Instant): Promise<Instant> {
  const [next] = await milestonesWithin(scope, NEAR_DAYS);
  const stop = Math.min(next?.at ?? target, target);
  // An event that the sandbox holds back can change an open review when it becomes known.
  const isReviewing = (await scope.db.proposal.count({ where: { kind: "review", ...withStatus(OPEN) } })) > 0;
  const { _min } = await scope.db.marketRecord.aggregate({
    where: { kind: "events", knownAt: { gt: new Date(scope.now), lt: new Date(stop) } },
    _min: { knownAt: true },
  });
  return isReviewing && _min.knownAt ? instantOf(_min.knownAt) : (stop as Instant);
}
