import { isDeletion } from "../../engine/actions/terms";
import type { CorporateAction } from "../../engine/market/records";
import { lastCloseBefore } from "../../engine/schedule/review-dates";
import type { Scope } from "../../platform/context";
import type { Proposal } from "../proposals/proposal";
import { findProposals, withContents, withStatus } from "../proposals/store";
import type { ReviewContent } from "../reviews/work-out";

export type ReachedReview = Pick<Proposal, "id">;

/** The signed reviews that an estimate of the event cannot carry out: they count on an asset that leaves first. */
export async function reviewsOvertaken({ db }: Scope, event: CorporateAction): Promise<ReachedReview[]> {
  if (!isDeletion(event)) return [];
  const signed = await findProposals(db, { kind: "review", ...withStatus(["submitted", "approved"]) });
  return (await withContents<ReviewContent>(db, signed)).flatMap(({ proposal: { id }, content: { outcome } }) => {
    const { dates, components, reserves } = outcome;
    const isBetween = event.date > lastCloseBefore(dates) && event.date <= dates.rebalance;
    return isBetween && [...components, ...reserves].some(({ asset }) => asset === event.asset) ? { id } : [];
  });
}
