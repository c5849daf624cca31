import { Refusal } from "../core/errors";
import { isAliveOn } from "../engine/rules";
import { closeTime } from "../engine/schedule/review-dates";
import { addDays } from "../core/time/day";
import { parentsFirst } from "../engine/series-graph";
import { presentKnowledge } from "../market/store/knowledge";
import { authorise } from "../access/roles";
import { attempt, reasonOf } from "../platform/attempt";
import { asSystem, writing, type Context, type Scope } from "../platform/context";
import { enqueue } from "../platform/queue";
import { resumeBackFills } from "../calculation/back-fill";
import { eachOrHold, holdIndex, loadIndexStates } from "../calculation/index-state";
import { loadIndices } from "../calculation/indices";
import { findDueCloses, publishCloses } from "../calculation/publish-closes";
import { calculateCloses } from "../calculation/calculate-closes";
import { suspendedTickers } from "../calculation/suspensions";
import { checkPublished } from "../governance/corrections/check-published";
import { heldByCurrency } from "../governance/corrections/revaluations";
import { arrivalsOf } from "../calculation/readiness";
import { sealTicks } from "./feeds/seal";
import { loadFeeds } from "../market/feeds/store";
import { checkCloses } from "../calculation/checks/check-closes";
import { checkOpenReviews } from "../governance/exceptions/check-reviews";
import { raiseForHeldHistories } from "../calculation/checks/contradictions";
import { heldByExceptions } from "../market/exceptions/holds";
import { recheckExceptions } from "../governance/exceptions/recheck";
import { carryOutDue, endConsultations } from "../governance/methodology/carry-out";
import { orNote } from "./monitoring/job-runs";
import { withinSignatures } from "../governance/overrides/ratification";
import { announceApproved, escalateOverdue, settlePast } from "../governance/proposals/follow-up";
import { refreshOpen } from "../governance/proposals/refresh";
import { describeStepFailure, findFailing } from "../governance/proposals/step-failures";
import { loadDecided } from "../governance/proposals/waits";
import { openDueReviews } from "../governance/reviews/open-reviews";
import { sealBatches } from "../market/store/seal-batches";
import {
  queueCloseBatches,
  hasChangedSince,
  isUntouched,
  isWorthBatching,
  calculateCloseBatch,
  type CloseBatch,
} from "./close-batches";

interface RunOptions {
  /** Workers have published closes since the last run. */
  readonly hasClosed?: boolean;
  /** However many closes are due, none is left to the workers. */
  readonly onTheSpot?: boolean;
}

/** Holds the indices of each approved review that may be out of date, and of whatever cannot be put into effect. */
async function holdForFailures(scope: Scope): Promise<string[]> {
  const held = new Map<string, string>();
  for (const { id, kind, status, tickers, failure } of await findFailing(scope.db)) {
    const isStale = kind === "review" && status === "approved" && failure!.step === "refresh";
    if (!isStale && failure!.step !== "carry-out") continue;
    for (const ticker of tickers) held.set(ticker, describeStepFailure(id, failure!));
  }
  for (const [ticker, problem] of held) await holdIndex(scope, ticker, problem);
  return [...held.keys()];
}

/**
 * Does all that has fallen due by now. It looks at the state and not at when it last ran, so it can be
 * repeated at will, and catches up after any time away. Whatever fails holds its own index, proposal or step, with
 * the reason, and the rest goes on.
 */
export async function dailyRun(given: Scope, { hasClosed, onTheSpot }: RunOptions = {}): Promise<void> {
  const scope = asSystem(given);
  const { db } = scope;
  await carryOutDue(scope);
  await orNote(db, "routine: consult", () => endConsultations(scope));
  const feeds = await loadFeeds(db);
  const hasTicks = await orNote(db, "routine: seal", () => sealTicks(scope, feeds));
  await refreshOpen(scope);
  await announceApproved(scope);
  await orNote(db, "routine: correct", () => checkPublished(scope));
  await orNote(db, "routine: recheck", () => recheckExceptions(scope));
  const decisions = await loadDecided(scope);
  const arrivals = arrivalsOf(scope, feeds, decisions.approved);
  const indices = await loadIndices(db);
  const stopped = new Set([
    ...(await suspendedTickers(db)),
    ...(await heldByExceptions(db)).keys(),
    ...(await heldByCurrency(scope)).keys(),
    ...(await holdForFailures(scope)),
  ]);
  const resumed = await orNote(db, "routine: adopt", () => resumeBackFills(scope, stopped));
  await orNote(db, "routine: query", () => raiseForHeldHistories(scope));
  const closable = parentsFirst(indices).filter(
    ({ versions }) => hasTicks || versions.every(({ close }) => close.pricing.method === "daily"),
  );
  const due = await withinSignatures(
    scope,
    await findDueCloses(scope, closable, { ...decisions, ...arrivals, stopped }),
  );
  const isBatched = !onTheSpot && (await isWorthBatching(db, due));
  const isClosing = due.length > 0 && !isBatched;
  if (isClosing) {
    const inputs = { indices, known: await presentKnowledge(scope), approved: decisions.approved, check: checkCloses };
    await eachOrHold(
      scope,
      due,
      ({ index }) => index.ticker,
      async (some) => publishCloses(scope, await calculateCloses(db, some, inputs)),
    );
  }
  if (isClosing || hasClosed || resumed?.result.length) {
    await refreshOpen(scope, true);
    await orNote(db, "routine: correct", () => checkPublished(scope, true));
  }
  await orNote(db, "routine: review", () => openDueReviews(scope, arrivals));
  await orNote(db, "routine: examine", () => checkOpenReviews(scope));
  await orNote(db, "routine: escalate", () => escalateOverdue(scope));

  const indexStates = await loadIndexStates(db);
  await settlePast(scope, (ticker, moment) => {
    const [index, indexState] = [indices.find((one) => one.ticker === ticker)!, indexStates.get(ticker)!];
    const { day } = indexState.state;
    return closeTime(index, day) >= moment || !isAliveOn(index, addDays(day, 1));
  });
  await sealBatches(scope);
  if (isBatched) await queueCloseBatches(scope, due);
  else if ((await orNote(db, "routine: release", decisions.hasCleared))?.result) await dailyRun(scope, { onTheSpot });
}

/** A worker's job. If anything was decided or imported since the batch was queued, its work is done again. */
export async function runCloseBatch(context: Context, batch: CloseBatch): Promise<void> {
  const calculated = await calculateCloseBatch(context.db, batch).catch(reasonOf);
  if (!calculated) return;
  await writing(context, async (scope) => {
    const { db } = scope;
    // After a failure, the daily run finds the index that is to blame.
    const again = (): Promise<void> => dailyRun(scope, { onTheSpot: true });
    if (calculated instanceof Refusal || (await hasChangedSince(db, batch))) return again();
    if ((await isUntouched(db, batch)) && (await attempt(db, () => publishCloses(scope, calculated)))) return again();
    // Each batch postpones it again, so that it runs once, after the last.
    await enqueue(db, "after-closes", { key: "after-closes", inSeconds: 3 });
  });
}

/** The indices that cannot go on, and why. */
export async function readHeldIndices(context: Context): Promise<{ ticker: string; problem: string }[]> {
  authorise(context, "read unpublished work");
  return [...(await loadIndexStates(context.db))].flatMap(([ticker, { problem }]) =>
    problem ? [{ ticker, problem }] : [],
  );
}
