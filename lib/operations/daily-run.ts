import { Refusal } from "../core/errors";
import { isAliveOn } from "../engine/rules";
import { closeTime } from "../engine/schedule/review-dates";
import { addDays } from "../core/time/day";
import { presentKnowledge } from "../market/store/knowledge";
import { authorise } from "../access/roles";
import { attempt, reasonOf } from "../platform/attempt";
import { asSystem, writing, type Context, type Scope } from "../platform/context";
import { enqueue } from "../platform/queue";
import { resumeAdoptions } from "../calculation/adopt-history";
import { eachOrHold, holdIndex, loadCursors } from "../calculation/cursors";
import { loadIndices } from "../calculation/indices";
import { findDueCloses, publishStruck } from "../calculation/publish-closes";
import { strikeCloses } from "../calculation/strike-closes";
import { suspendedTickers } from "../calculation/suspensions";
import { checkPublished } from "../governance/corrections/check-published";
import { heldByCurrency } from "../governance/corrections/revaluations";
import { arrivalsOf } from "./feeds/readiness";
import { sealTicks } from "./feeds/seal";
import { loadFeeds } from "./feeds/store";
import { vetCloses } from "../calculation/checks/check-closes";
import { checkOpenReviews } from "../governance/exceptions/check-reviews";
import { raiseForHeldHistories } from "../calculation/checks/contradictions";
import { heldByFindings } from "../market/exceptions/holds";
import { recheckFindings } from "../governance/exceptions/recheck";
import { carryOutDue, endConsultations } from "../governance/methodology/carry-out";
import { orNote } from "./monitoring/job-runs";
import { withinSignatures } from "../governance/overrides/ratification";
import { announceApproved, escalateOverdue, refreshOpen, settlePast } from "../governance/proposals/follow-up";
import { describeSetback, findSetBack } from "../governance/proposals/setbacks";
import { loadDecided } from "../governance/proposals/waits";
import { openDueReviews } from "../governance/reviews/open-reviews";
import { sealBatches } from "../calculation/seals";
import { dealOut, hasNewsFor, isUntouched, isWorthSharing, strikeShare, type Share } from "./shared-closes";

interface Occasion {
  /** Workers have published closes since the last run. */
  readonly hasClosed?: boolean;
  /** However many closes are due, none is left to the workers. */
  readonly onTheSpot?: boolean;
}

/** Holds the indices of each approved review that may be out of date, and of whatever cannot be put into effect. */
async function holdForSetbacks(scope: Scope): Promise<string[]> {
  const held = new Map<string, string>();
  for (const { id, kind, status, tickers, setback } of await findSetBack(scope.db)) {
    const isStale = kind === "review" && status === "approved" && setback!.step === "refresh";
    if (!isStale && setback!.step !== "carry-out") continue;
    for (const ticker of tickers) held.set(ticker, describeSetback(id, setback!));
  }
  for (const [ticker, problem] of held) await holdIndex(scope, ticker, problem);
  return [...held.keys()];
}

/**
 * Does all that has fallen due by now. It looks at the state and not at when it last ran, so it can be
 * repeated at will, and catches up after any time away. Whatever fails holds its own index, proposal or step, with
 * the reason, and the rest goes on.
 */
export async function runRoutine(given: Scope, { hasClosed, onTheSpot }: Occasion = {}): Promise<void> {
  const scope = asSystem(given);
  const { db } = scope;
  await carryOutDue(scope);
  await orNote(db, "routine: consult", () => endConsultations(scope));
  const feeds = await loadFeeds(db);
  const hasTicks = await orNote(db, "routine: seal", () => sealTicks(scope, feeds));
  await refreshOpen(scope);
  await announceApproved(scope);
  await orNote(db, "routine: correct", () => checkPublished(scope));
  await orNote(db, "routine: recheck", () => recheckFindings(scope));
  const decisions = await loadDecided(scope);
  const arrivals = arrivalsOf(scope, feeds, decisions.approved);
  const indices = await loadIndices(db);
  const stopped = new Set([
    ...(await suspendedTickers(db)),
    ...(await heldByFindings(db)).keys(),
    ...(await heldByCurrency(scope)).keys(),
    ...(await holdForSetbacks(scope)),
  ]);
  const resumed = await orNote(db, "routine: adopt", () => resumeAdoptions(scope, stopped));
  await orNote(db, "routine: query", () => raiseForHeldHistories(scope));
  const closable = indices.filter(
    ({ versions }) => hasTicks || versions.every(({ close }) => close.pricing.method === "daily"),
  );
  const due = await withinSignatures(
    scope,
    await findDueCloses(scope, closable, { ...decisions, ...arrivals, stopped }),
  );
  const isShared = !onTheSpot && (await isWorthSharing(db, due));
  const isClosing = due.length > 0 && !isShared;
  if (isClosing) {
    const grounds = { indices, known: await presentKnowledge(scope), approved: decisions.approved, vet: vetCloses };
    await eachOrHold(
      scope,
      due,
      ({ index }) => index.ticker,
      async (some) => publishStruck(scope, await strikeCloses(db, some, grounds)),
    );
  }
  if (isClosing || hasClosed || resumed?.result.length) {
    await refreshOpen(scope, true);
    await orNote(db, "routine: correct", () => checkPublished(scope, true));
  }
  await orNote(db, "routine: review", () => openDueReviews(scope, arrivals));
  await orNote(db, "routine: examine", () => checkOpenReviews(scope));
  await orNote(db, "routine: escalate", () => escalateOverdue(scope));

  const cursors = await loadCursors(db);
  await settlePast(scope, (ticker, moment) => {
    const [index, cursor] = [indices.find((one) => one.ticker === ticker)!, cursors.get(ticker)!];
    const { day } = cursor.state;
    return closeTime(index, day) >= moment || !isAliveOn(index, addDays(day, 1));
  });
  await sealBatches(scope);
  if (isShared) await dealOut(scope, due);
  else if ((await orNote(db, "routine: release", decisions.hasCleared))?.result) await runRoutine(scope, { onTheSpot });
}

/** A worker's job. If anything was decided or imported since the share was dealt, its work is done again. */
export async function closeShare(context: Context, share: Share): Promise<void> {
  const struck = await strikeShare(context.db, share).catch(reasonOf);
  if (!struck) return;
  await writing(context, async (scope) => {
    const { db } = scope;
    // After a failure, the routine finds the index that is to blame.
    const again = (): Promise<void> => runRoutine(scope, { onTheSpot: true });
    if (struck instanceof Refusal || (await hasNewsFor(db, share))) return again();
    if ((await isUntouched(db, share)) && (await attempt(db, () => publishStruck(scope, struck)))) return again();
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
