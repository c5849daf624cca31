import { invariant, Refusal } from "../../core/errors";
import { addDays } from "../../core/time/day";
import { utcDay } from "../../core/time/instant";
import { record } from "../../ledger/chain";
import { presentKnowledge } from "../../market/store/knowledge";
import { seriesOf } from "../../methodology/series";
import type { Scope } from "../../platform/context";
import { backFillHistory } from "../../calculation/back-fill";
import { loadIndexStates } from "../../calculation/index-state";
import { loadIndex, recordDocument } from "../../calculation/indices";
import { publishNotice } from "../../publication/notices";
import { setVisibility, visibilityFault } from "../../publication/visibility";
import type { Proposal } from "../proposals/proposal";
import { inTurnOrRecordFailure } from "../proposals/step-failures";
import { closeByRule, contentOf, findProposals, loadProposal } from "../proposals/store";
import { recordUndone, undoneOf } from "../proposals/refresh";
import { launchNotice } from "./announcements";
import { policyOf } from "./approval-workflow";
import { publishAnswers } from "./consultation/answers";
import { ceased, changed, latestVersion, launched } from "./documents";
import { licencesAgainst } from "./faults";
import { firstFreeDay } from "./lawful-day";
import { leftoversOf } from "./leftovers";
import { loadOutlook, transitionOf } from "./outlook";
import { announceDay, keepClientsTold } from "./publicise";
import {
  LIFECYCLE_KINDS,
  type CessationContent,
  type ChangeContent,
  type LaunchContent,
  type LifecycleContent,
} from "./terms";
import { findTimetables, runningTimetable } from "./timetable";

/** A product licensed during a shortened notice is owed the whole period. */
async function restoreFullNotice(scope: Scope, proposal: Proposal): Promise<void> {
  const content = await contentOf<LifecycleContent>(scope.db, proposal);
  if (content.kind === "launch" || !content.shorterBecause) return;
  const [outlook, timetable] = [await loadOutlook(scope), (await runningTimetable(scope.db, proposal.id))!];
  const transition = transitionOf(outlook, content);
  const full = addDays(utcDay(timetable.noticeAt!), policyOf(transition.index, timetable.noticeAt!).noticeDays);
  if (timetable.effective! >= full) return;
  if ((await licencesAgainst(scope, outlook, content.ticker, timetable.effective)).length === 0) return;
  const why = "a product is now licensed, which restores the whole notice period";
  await announceDay(scope, proposal, timetable, firstFreeDay(transition, full), why);
}

async function launch(scope: Scope, proposal: Proposal, content: LaunchContent): Promise<void> {
  const index = launched(content, utcDay(scope.now));
  await recordDocument(scope, index);
  // An index that it is built on may have been hidden since the approval.
  const isExposed = (await visibilityFault(scope.db, index, content.visibility)) !== undefined;
  await setVisibility(scope, index.ticker, isExposed ? "internal" : content.visibility);
  await backFillHistory(scope);
  // With no level at all there is nothing to launch. With some, it is held like any index.
  const indexState = (await loadIndexStates(scope.db, [index.ticker])).get(index.ticker);
  if (indexState?.problem && !indexState.state.book) throw new Refusal("conflict", indexState.problem);
  await publishNotice(scope, proposal, launchNotice(index, content.reason));
}

/** Closes what was still to be decided or done for an index that has no more days. */
async function closeLeftovers(scope: Scope, cessation: Proposal, ticker: string): Promise<void> {
  const leftovers = await leftoversOf(scope, cessation);
  await recordUndone(scope, [cessation.id], leftovers.filter(({ submission }) => submission).map(undoneOf));
  for (const proposal of leftovers) {
    const { title, kind, announced } = proposal;
    await closeByRule(scope, proposal, `${ticker} ceases, under ${cessation.id}.`);
    if (kind !== "review" || !announced) continue;
    const text = "The index ceases before it would take effect.";
    await publishNotice(scope, proposal, { kind: "withdrawal", title: `Withdrawn: ${title}`, text });
  }
}

async function enact(scope: Scope, proposal: Proposal, content: ChangeContent | CessationContent): Promise<void> {
  const { db } = scope;
  const { ticker } = content;
  const [index, day] = [await loadIndex(db, ticker), (await runningTimetable(db, proposal.id))!.effective!];
  invariant(
    ((await loadIndexStates(db)).get(ticker)?.state.day ?? "") < day,
    "no close is published past a pending change",
  );
  if (content.kind === "change") {
    invariant(latestVersion(index).version === content.base, "a change is made to the version that it was drafted on");
    const document = changed(index, content, day);
    await recordDocument(scope, document);
    if (seriesOf(document).length > seriesOf(index).length) await backFillHistory(scope);
    return;
  }
  await recordDocument(scope, ceased(index, content, day));
  await closeLeftovers(scope, proposal, ticker);
}

/** Puts into effect what has reached its date. It runs before any close, so a late start does the same as a timely one. */
export async function carryOutDue(scope: Scope): Promise<void> {
  const { db, now } = scope;
  const approved = { kind: { in: [...LIFECYCLE_KINDS] }, status: "approved" };
  await inTurnOrRecordFailure(scope, "refresh", await findProposals(db, approved), (one) =>
    restoreFullNotice(scope, one),
  );

  const due = await findProposals(db, { ...approved, expiresAt: { lte: new Date(now) } });
  const { batch } = await presentKnowledge(scope);
  // A launch calculates a whole history, so one that has failed waits for new data.
  const worthTrying = due.filter(({ kind, failure }) => kind !== "launch" || !failure || failure.batch < batch);
  await inTurnOrRecordFailure(
    scope,
    "carry-out",
    worthTrying.sort((a, b) => a.expiresAt - b.expiresAt),
    async (proposal) => {
      const content = await contentOf<LifecycleContent>(db, proposal);
      await db.proposal.update({ where: { id: proposal.id }, data: { status: "effective" } });
      await (content.kind === "launch" ? launch(scope, proposal, content) : enact(scope, proposal, content));
      await record(scope, "proposal.effective", proposal.id, { hash: proposal.hash });
    },
  );
}

/** A consultation ends with its proposal, also where that expired or was closed by rule. */
export async function endConsultations(scope: Scope): Promise<void> {
  const { db } = scope;
  for (const { proposalId } of await findTimetables(db, { stoppedAt: null, noticeAt: null })) {
    await keepClientsTold(scope, await loadProposal(db, proposalId));
  }
  await publishAnswers(scope);
}
