import { reviewsOwedByVariants } from "../../calculation/pending-review";
import type { Decisions } from "../../engine/calculate";
import { groupBy } from "../../core/collections";
import { plural } from "../../core/numbers/format";
import type { ReviewDates } from "../../engine/schedule/dates";
import { announcementTime } from "../../engine/schedule/review-dates";
import { addDays } from "../../core/time/day";
import { record } from "../../ledger/chain";
import { storedOutcome } from "../../ledger/stored-shapes";
import { presentKnowledge } from "../../market/store/knowledge";
import { hasNews, loadRecords } from "../../market/store/load-market";
import type { Queries } from "../../platform/database/client";
import { hashOf } from "../../platform/hash";
import { loadIndexStates, orHold, type StoredIndexState } from "../../calculation/index-state";
import { firstDocumentWith, loadIndices } from "../../calculation/indices";
import type { AnnouncedWeight } from "../../publication/notices";
import { blockingExceptions } from "../../market/exceptions/holds";
import type { Proposal, ProposalKind } from "../proposals/proposal";
import { reworkProposal } from "../proposals/rework";
import { contentOf, findProposals, lapse, withContents } from "../proposals/store";
import { sealReview } from "../../calculation/seals";
import { clearReviewProblem } from "./clear-problem";
import { isSameDay, loadSchedule } from "./schedule";
import { reviewsOn, type ReviewContent } from "./work-out";

// No review can be moved further than this.
const MOVE_DAYS = 93;

const APPROVED_LATE =
  "It was approved after that close, and applies as of its date. The closes since then were held for it.";

/** The reviews that are approved, and that their indices have yet to carry out. */
export async function approvedReviews(db: Queries): Promise<Decisions["approved"]> {
  const approved = await withContents<ReviewContent>(
    db,
    await findProposals(db, { kind: "review", status: "approved" }),
  );
  return [
    // As they took effect, which a restatement may have made other than as they were approved.
    ...(await reviewsOwedByVariants(db)),
    ...approved.map(({ content: { ticker, outcome } }) => ({ ticker, outcome: storedOutcome.parse(outcome) })),
  ];
}

/** What an approver decides, and what clients are told. The figures and reasons behind it only explain. */
function decisionOf({ outcome, methodology, isPremature, impact }: ReviewContent): string {
  return hashOf({
    outcome,
    methodology,
    isPremature,
    changes: impact?.weights.map(({ asset, change }) => [asset, change]),
  });
}

function summary(weights: readonly AnnouncedWeight[]): string {
  const count = (wanted: string): number => weights.filter(({ change }) => change === wanted).length;
  const [added, removed] = [count("added"), count("removed")];
  return added + removed > 0
    ? `${plural(added, "addition")} and ${plural(removed, "deletion")}`
    : "No additions or deletions";
}

export const reviewKind: ProposalKind = {
  canBeWithdrawn: false,
  holdsCloses: true,

  async refresh(scope, open, hasClosed) {
    const { db } = scope;
    const [known, indices, schedule] = [
      await presentKnowledge(scope),
      await loadIndices(db),
      await loadSchedule(scope),
    ];
    let indexStates: Map<string, StoredIndexState> | undefined;
    const stale: { proposal: Proposal; content: ReviewContent; dates: ReviewDates }[] = [];
    for (const proposal of open) {
      const isNews = await hasNews(db, proposal.checked, known);
      if (!isNews && !hasClosed) continue;
      const content = await contentOf<ReviewContent>(db, proposal);
      const { ticker, scheduled, isPremature } = content;
      if (!isNews && !isPremature) continue;
      // Once its index has carried it out, it stands as it was then.
      if ((indexStates ??= await loadIndexStates(db)).get(ticker)!.state.day >= content.outcome.dates.rebalance)
        continue;
      // An override may have moved its dates.
      const index = indices.find((one) => one.ticker === ticker)!;
      const near = await schedule(
        index,
        addDays(scheduled.rebalance, -MOVE_DAYS),
        addDays(scheduled.rebalance, MOVE_DAYS),
      );
      stale.push({ proposal, content, dates: near.find(({ id }) => id === scheduled.id) ?? scheduled });
    }
    for (const together of groupBy(stale, ({ dates }) => JSON.stringify(dates)).values()) {
      const wanted = indices.filter(({ ticker }) => together.some(({ content }) => content.ticker === ticker));
      const draftOf = await reviewsOn(db, wanted, { dates: together[0]!.dates, known });
      for (const { proposal, content } of together) {
        const draft = await orHold(scope, content.ticker, () => draftOf(content.ticker));
        if (draft) {
          await reworkProposal(
            scope,
            proposal,
            draft,
            (before) => decisionOf(before.content) === decisionOf(draft.content),
          );
          await clearReviewProblem(db, content.ticker, indexStates!.get(content.ticker)!, draft.content.scheduled);
        } else if (proposal.submission) {
          await record(scope, "proposal.revised", proposal.id, { hash: proposal.hash, lapsed: true });
          await lapse(scope, proposal);
        }
      }
    }
  },

  async faults(scope, proposal) {
    const { ticker, isPremature, scheduled } = await contentOf<ReviewContent>(scope.db, proposal);
    if (isPremature) return [`Its data date has moved to ${scheduled.dataDate}, and those closes are not in yet.`];
    if (!(await hasNews(scope.db, proposal.checked, await presentKnowledge(scope)))) {
      return (await blockingExceptions(scope.db, proposal.id)).map(
        ({ id, text }) => `${id} must be settled first. ${text}`,
      );
    }
    const { problem = "" } = (await loadIndexStates(scope.db, [ticker])).get(ticker)!;
    return [`Its inputs have changed, and it cannot be run on the new ones. ${problem}`.trim()];
  },

  async onApproved(scope, proposal) {
    const { ticker, outcome } = await contentOf<ReviewContent>(scope.db, proposal);
    await sealReview(scope, ticker, outcome);
  },

  async notice(scope, proposal) {
    const { ticker, version, outcome, impact } = await contentOf<ReviewContent>(scope.db, proposal);
    if (scope.now < proposal.deadline && !isSameDay(outcome.dates)) {
      // An index that started late has longer to decide, but its clients are not kept waiting for that.
      const index = await firstDocumentWith(scope.db, ticker, version);
      if (scope.now < announcementTime(index, outcome.dates)) return undefined;
    }
    const market = await loadRecords(scope.db, await presentKnowledge(scope), ["assets"]);
    const weights = (impact?.weights ?? []).map(({ asset, change, after }) => ({
      asset,
      name: market.asset(asset).name,
      change,
      weight: after,
    }));
    const { rebalance, dataDate } = outcome.dates;
    const late = scope.now >= proposal.expiresAt ? ` ${APPROVED_LATE}` : "";
    return {
      kind: "review",
      title: proposal.title,
      text: `${summary(weights)}, with effect after the close of ${rebalance}. The weights are set on the data of ${dataDate}.${late}`,
      effective: rebalance,
      weights,
    };
  },
};
