import type { Decisions } from "../../engine/calculate";
import { groupBy } from "../../engine/collections";
import { plural } from "../../engine/numbers/format";
import type { ReviewDates } from "../../engine/schedule/review-dates";
import { addDays } from "../../engine/time/day";
import { record } from "../../ledger/chain";
import { presentKnowledge } from "../../market/store/knowledge";
import { hasNews, loadRecords } from "../../market/store/load-market";
import type { Methodology } from "../../methodology/schema";
import type { Scope } from "../../platform/context";
import type { Queries } from "../../platform/database/client";
import { orHold } from "../../publication/cursors";
import { loadIndices } from "../../publication/indices";
import type { AnnouncedWeight } from "../../publication/notices";
import type { Governance } from "../../publication/publish-closes";
import type { Proposal, ProposalKind } from "../proposals/proposal";
import { contentOf, findProposals, lapse, reviseProposal } from "../proposals/store";
import { sealReview } from "../seals";
import { isSameDay, loadSchedule, timesOf } from "./schedule";
import { reviewsOn, type ReviewContent } from "./work-out";

// No review can be moved further than this.
const MOVE_DAYS = 93;

/** The reviews that are approved, and that their indices have yet to carry out. */
export async function approvedReviews(db: Queries): Promise<Decisions["approved"]> {
  const approved = [];
  for (const proposal of await findProposals(db, { kind: "review", status: "approved" })) {
    const { ticker, outcome } = await contentOf<ReviewContent>(db, proposal);
    approved.push({ ticker, outcome });
  }
  return approved;
}

/** What the daily close needs to know of reviews. */
export async function reviewDecisions(scope: Scope): Promise<Pick<Governance, "approved" | "awaited">> {
  const [approved, schedule] = [await approvedReviews(scope.db), await loadSchedule(scope)];
  const isAwaited = (index: Methodology, dates: ReviewDates): boolean =>
    isSameDay(dates) &&
    scope.now < timesOf(index, dates).expiresAt &&
    !approved.some(({ ticker, outcome }) => ticker === index.ticker && outcome.dates.id === dates.id);
  return {
    approved,
    awaited: async (index, from, through) =>
      (await schedule(index, from, through)).find((dates) => isAwaited(index, dates))?.rebalance,
  };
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

  async refresh(scope, open, hasClosed) {
    const { db } = scope;
    const [known, indices, schedule] = [
      await presentKnowledge(scope),
      await loadIndices(db),
      await loadSchedule(scope),
    ];
    const stale: { proposal: Proposal; content: ReviewContent; dates: ReviewDates }[] = [];
    for (const proposal of open) {
      const isNews = await hasNews(db, proposal.checked, known);
      if (!isNews && !hasClosed) continue;
      const content = await contentOf<ReviewContent>(db, proposal);
      const { ticker, scheduled, isPremature } = content;
      if (!isNews && !isPremature) continue;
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
        if (draft) await reviseProposal(scope, proposal, draft);
        else if (proposal.submission) {
          await record(scope, "proposal.revised", proposal.id, { hash: proposal.hash, lapsed: true });
          await lapse(scope, proposal);
        }
      }
    }
  },

  async faults(scope, proposal) {
    const { checked, expiresAt } = proposal;
    const { isPremature, scheduled } = await contentOf<ReviewContent>(scope.db, proposal);
    if (isPremature) return [`Its data date has moved to ${scheduled.dataDate}, and those closes are not in yet.`];
    const isStale = scope.now < expiresAt && (await hasNews(scope.db, checked, await presentKnowledge(scope)));
    return isStale
      ? ["Its inputs have changed, and it cannot be run on the new ones. The inbox says why its index is held."]
      : [];
  },

  async onApproved(scope, proposal) {
    const { ticker, outcome } = await contentOf<ReviewContent>(scope.db, proposal);
    await sealReview(scope, ticker, outcome);
  },

  async notice(scope, proposal) {
    const { outcome, impact } = await contentOf<ReviewContent>(scope.db, proposal);
    if (scope.now < proposal.deadline && !isSameDay(outcome.dates)) return undefined;
    const market = await loadRecords(scope.db, await presentKnowledge(scope), ["assets"]);
    const weights = (impact?.weights ?? []).map(({ asset, change, after }) => ({
      asset,
      name: market.asset(asset).name,
      change,
      weight: after,
    }));
    const { rebalance, dataDate } = outcome.dates;
    return {
      kind: "review",
      title: proposal.title,
      text: `${summary(weights)}, with effect after the close of ${rebalance}. The weights are set on the data of ${dataDate}.`,
      effective: rebalance,
      weights,
    };
  },
};
