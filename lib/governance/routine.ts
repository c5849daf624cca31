import { isAliveOn } from "../engine/rules";
import { closeTime } from "../engine/schedule/review-dates";
import { addDays } from "../engine/time/day";
import { authorise } from "../platform/accounts/roles";
import { asSystem, type Context, type Scope } from "../platform/context";
import { loadCursors } from "../publication/cursors";
import { loadIndices } from "../publication/indices";
import { publishDueCloses } from "../publication/publish-closes";
import { checkPublished } from "./corrections/check-published";
import { arrivalsOf } from "./feeds/readiness";
import { sealTicks } from "./feeds/seal";
import { loadFeeds } from "./feeds/store";
import { closeChecks } from "./findings/check-closes";
import { checkOpenReviews } from "./findings/check-reviews";
import { recheckFindings } from "./findings/recheck";
import { suspendedTickers } from "./incidents/suspensions";
import { carryOutDue } from "./methodology/carry-out";
import { announceApproved, escalateOverdue, refreshOpen, settlePast } from "./proposals/follow-up";
import { openDueReviews } from "./reviews/open-reviews";
import { reviewDecisions } from "./reviews/review-kind";
import { sealBatches } from "./seals";

/**
 * Does all that has fallen due by now. It looks at the state and not at when it last ran, so it can be
 * repeated at will, and catches up after any time away.
 */
export async function runRoutine(given: Scope): Promise<void> {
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
  const governance = { ...decisions, ...arrivals, suspended: await suspendedTickers(db) };
  if (await publishDueCloses(scope, governance, await closeChecks(scope))) {
    await refreshOpen(scope, true);
    await checkPublished(scope, true);
  }
  await openDueReviews(scope, arrivals);
  await checkOpenReviews(scope);
  await escalateOverdue(scope);

  const [indices, cursors] = [await loadIndices(db), await loadCursors(db)];
  await settlePast(scope, (ticker, moment) => {
    const [index, cursor] = [indices.find((one) => one.ticker === ticker)!, cursors.get(ticker)!];
    const { day } = cursor.state;
    return closeTime(index, day) >= moment || !isAliveOn(index, addDays(day, 1));
  });
  await sealBatches(scope);
}

/** The indices that cannot go on, and why. */
export async function readHeldIndices(context: Context): Promise<{ ticker: string; problem: string }[]> {
  authorise(context, "read unpublished work");
  return [...(await loadCursors(context.db))].flatMap(([ticker, { problem }]) =>
    problem ? [{ ticker, problem }] : [],
  );
}
