import { groupBy } from "../../core/collections";
import { Refusal } from "../../core/errors";
import { plural } from "../../core/numbers/format";
import type { Day } from "../../core/time/day";
import type { Report } from "../../ledger/check-ledger";
import type { Queries } from "../../platform/database/client";
import { hashOf } from "../../platform/hash";
import { RELEASE } from "../../platform/release";
import { loadIndices } from "../../calculation/indices";
import { approvedReview } from "../evidence/decided-review";
import type { Proposal } from "../../governance/proposals/proposal";
import { findProposals, withStatus } from "../../governance/proposals/store";
import { reviewsOn } from "../../governance/reviews/work-out";
import { loadHandover, type Handover } from "../upgrades/handover";

export interface DifferingReview {
  readonly proposal: Proposal;
  readonly rebalance: Day;
  readonly problem: string;
  /** An earlier release worked it out. */
  readonly isEarlier: boolean;
}

async function predates(db: Queries, { id, hash }: Proposal, { sequence }: Handover): Promise<boolean> {
  const where = { subject: id, sequence: { lt: sequence }, data: { path: ["hash"], equals: hash } };
  return (await db.ledgerEntry.count({ where })) > 0;
}

/** Runs each approved review again, on what was known when it was worked out. */
export async function rerunApprovedReviews(db: Queries): Promise<{ count: number; differing: DifferingReview[] }> {
  const reviews = [];
  for (const { id } of await findProposals(db, { kind: "review", ...withStatus(["approved", "effective"]) }))
    reviews.push((await approvedReview(db, id))!);
  const [indices, handover] = [await loadIndices(db), await loadHandover(db)];
  const differing: DifferingReview[] = [];
  for (const together of groupBy(reviews, ({ scheduled, known }) => hashOf([scheduled, known])).values()) {
    const { scheduled: dates, known } = together[0]!;
    const wanted = indices.filter(({ ticker }) => together.some(({ proposal }) => proposal.tickers[0] === ticker));
    const draftOf = await reviewsOn(db, wanted, { dates, known });
    for (const { proposal, outcome } of together) {
      let problem = "The rules, on the stored inputs, do not give what was approved.";
      try {
        if (hashOf(draftOf(proposal.tickers[0]!).content.outcome) === hashOf(outcome)) continue;
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        problem += ` ${error.message}`;
      }
      const isEarlier = handover !== undefined && (await predates(db, proposal, handover));
      differing.push({ proposal, rebalance: outcome.dates.rebalance, problem, isEarlier });
    }
  }
  return { count: reviews.length, differing };
}

export async function checkReviews(db: Queries, report: Report, explain?: Report): Promise<string> {
  const { count, differing } = await rerunApprovedReviews(db);
  for (const { proposal, problem, isEarlier } of differing) {
    const place = `review ${proposal.id}`;
    if (isEarlier && explain) explain(place, `An earlier release worked this out, and ${RELEASE} differs. ${problem}`);
    else report(place, problem);
  }
  return `${plural(count, "approved review")} run again`;
}
