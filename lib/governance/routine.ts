import { isAliveOn } from "../engine/rules";
import { closeTime } from "../engine/schedule/review-dates";
import { addDays } from "../engine/time/day";
import { presentKnowledge } from "../market/store/knowledge";
import { authorise } from "../platform/accounts/roles";
import { asSystem, writing, type Context, type Scope } from "../platform/context";
import { enqueue } from "../platform/queue";
import { loadCursors } from "../publication/cursors";
import { loadIndices } from "../publication/indices";
import { findDueCloses, publishStruck } from "../publication/publish-closes";
import { strikeCloses } from "../publication/strike-closes";
import { checkPublished } from "./corrections/check-published";
import { arrivalsOf } from "./feeds/readiness";
import { sealTicks } from "./feeds/seal";
import { loadFeeds } from "./feeds/store";
import { vetCloses } from "./findings/check-closes";
import { checkOpenReviews } from "./findings/check-reviews";
import { heldByFindings } from "./findings/holds";
import { recheckFindings } from "./findings/recheck";
import { suspendedTickers } from "./incidents/suspensions";
import { carryOutDue } from "./methodology/carry-out";
import { announceApproved, escalateOverdue, refreshOpen, settlePast } from "./proposals/follow-up";
import { openDueReviews } from "./reviews/open-reviews";
import { reviewDecisions } from "./reviews/review-kind";
import { sealBatches } from "./seals";
import { dealOut, hasNewsFor, isUntouched, isWorthSharing, strikeShare, type Share } from "./shared-closes";

interface Occasion {
  /** Workers have published closes since the last run. */
  readonly hasClosed?: boolean;
  /** However many closes are due, none is left to the workers. */
  readonly onTheSpot?: boolean;
}

/**
 * Does all that has fallen due by now. It looks at the state and not at when it last ran, so it can be
 * repeated at will, and catches up after any time away.
 */
export async function runRoutine(given: Scope, { hasClosed, onTheSpot }: Occasion = {}): Promise<void> {
  const scope = asSystem(given);
  const { db } = scope;
  await carryOutDue(scope);
  const feeds = await loadFeeds(db);
  await sealTicks(scope, feeds);
  await refreshOpen(scope);
  await announceApproved(scope);
  await checkPublished(scope);
  await recheckFindings(scope);
  const decisions = await reviewDecisions(scope);
  const arrivals = arrivalsOf(scope, feeds, decisions.approved);
  const indices = await loadIndices(db);
  const stopped = new Set([...(await suspendedTickers(db)), ...(await heldByFindings(db)).keys()]);
  const due = await findDueCloses(scope, indices, { ...decisions, ...arrivals, stopped });
  const isShared = !onTheSpot && (await isWorthSharing(db, due));
  const isClosing = due.length > 0 && !isShared;
  if (isClosing) {
    const grounds = { indices, known: await presentKnowledge(scope), approved: decisions.approved, vet: vetCloses };
    await publishStruck(scope, await strikeCloses(db, due, grounds));
  }
  if (isClosing || hasClosed) {
    await refreshOpen(scope, true);
    await checkPublished(scope, true);
  }
  await openDueReviews(scope, arrivals);
  await checkOpenReviews(scope);
  await escalateOverdue(scope);

  const cursors = await loadCursors(db);
  await settlePast(scope, (ticker, moment) => {
    const [index, cursor] = [indices.find((one) => one.ticker === ticker)!, cursors.get(ticker)!];
    const { day } = cursor.state;
    return closeTime(index, day) >= moment || !isAliveOn(index, addDays(day, 1));
  });
  await sealBatches(scope);
  if (isShared) await dealOut(scope, due);
}

/** A worker's job. If anything was decided or imported since the share was dealt, its work is done again. */
export async function closeShare(context: Context, share: Share): Promise<void> {
  const struck = await strikeShare(context.db, share);
  if (!struck) return;
  await writing(context, async (scope) => {
    const { db } = scope;
    if (await hasNewsFor(db, share)) return runRoutine(scope, { onTheSpot: true });
    if (await isUntouched(db, share)) await publishStruck(scope, struck);
    // Each share puts it off again, so that it runs once, after the last.
    await enqueue(db, "after-closes", { key: "after-closes", inSeconds: 3 });
  });
}

/** The indices that cannot go on, and why. */
export async function readHeldIndices(context: Context): Promise<{ ticker: string; problem: string }[]> {
  authorise(context, "read unpublished work");
  return [...(await loadCursors(context.db))].flatMap(([ticker, { problem }]) =>
    problem ? [{ ticker, problem }] : [],
  );
}
