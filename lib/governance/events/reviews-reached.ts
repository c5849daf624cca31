import { isDeletion } from "../../engine/events/deletion";
import type { MarketEvent } from "../../engine/market/records";
import { lastCloseBefore } from "../../engine/schedule/review-dates";
import type { Scope } from "../../platform/context";
import { parentsFirst } from "../proposals/obstacles";
import type { Proposal } from "../proposals/proposal";
import { contentOf, explanationOf, findProposals, withStatus } from "../proposals/store";
import type { ReviewContent, ReviewExplanation } from "../reviews/work-out";

export type ReachedReview = Pick<Proposal, "id" | "title" | "status" | "announced">;

/**
 * The submitted and approved reviews that go back to a draft if the event is approved: those that assessed an asset
 * which leaves before their rebalance, and those that are built on them.
 */
export async function reviewsSentBack({ db }: Scope, event: MarketEvent): Promise<ReachedReview[]> {
  if (!isDeletion(event)) return [];
  const signed = await findProposals(db, { kind: "review", ...withStatus(["submitted", "approved"]) });
  const reached: ReachedReview[] = [];
  for (const proposal of parentsFirst(signed)) {
    const { id, title, status, announced, dependsOn } = proposal;
    const { dates } = (await contentOf<ReviewContent>(db, proposal)).outcome;
    const isReached =
      reached.some((parent) => dependsOn.includes(parent.id)) ||
      (event.date > lastCloseBefore(dates) &&
        event.date <= dates.rebalance &&
        (await explanationOf<ReviewExplanation>(db, proposal)).assessments.some(({ asset }) => asset === event.asset));
    if (isReached) reached.push({ id, title, status, announced });
  }
  return reached;
}
