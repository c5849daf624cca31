import { z } from "zod";
import { later, type Day } from "../../engine/time/day";
import { timelineOf, type Entry } from "../../ledger/entries";
import { CHECK_NAMES } from "../../market/checks/doubt";
import { authorise } from "../../platform/accounts/roles";
import { reading, type Context } from "../../platform/context";
import { parseInput, typedText } from "../../platform/input";
import { keysOf } from "../overrides/terms";
import { UNDECIDED, type Proposal } from "../proposals/proposal";
import { contentOf, findProposals, withStatus } from "../proposals/store";
import type { ReviewContent } from "../reviews/work-out";
import { FINDING_STATUSES, type Finding } from "./finding";
import { offerOf, type Offer } from "./remedies";
import { findFindings, loadFinding } from "./store";

const statuses = keysOf(FINDING_STATUSES);

export const findingFilter = z.object({
  status: z.enum(statuses, `The status must be one of ${statuses.join(", ")}.`).optional(),
  check: z.enum(keysOf(CHECK_NAMES), "There is no such check.").optional(),
  asset: typedText("The asset", 200).optional(),
  index: typedText("The index", 30).optional(),
  source: typedText("The source", 200).optional(),
  review: typedText("The review", 4000).optional().describe("A review's id, or several with commas between them."),
});

/** Those that hold a close come first, and then the latest. */
export async function listFindings(context: Context, filter: Record<string, unknown> = {}): Promise<Finding[]> {
  authorise(context, "read unpublished work");
  const { index, review, ...same } = parseInput(findingFilter, filter);
  return findFindings(context.db, {
    ...same,
    tickers: index ? { has: index.toUpperCase() } : undefined,
    reviews: review ? { hasSome: review.split(",") } : undefined,
  });
}

export interface FindingView {
  readonly finding: Finding;
  readonly offers: readonly Offer[];
  /** The overrides and events on its asset that are still to be decided. */
  readonly underWay: readonly Proposal[];
  readonly timeline: readonly Entry[];
}

export async function readFinding(context: Context, id: string): Promise<FindingView> {
  authorise(context, "read unpublished work");
  const { db } = await reading(context);
  const finding = await loadFinding(db, id);
  const timeline = await timelineOf(db, id);
  if (finding.status !== "open") return { finding, offers: [], underWay: [], timeline };

  const dataDates: Day[] = [];
  for (const review of await findProposals(db, { id: { in: [...finding.reviews] } })) {
    dataDates.push((await contentOf<ReviewContent>(db, review)).outcome.dates.dataDate);
  }
  // Once its close is published, a split comes in through an import, and opens a correction.
  const remedies = finding.remedies.filter(({ kind }) => kind !== "split" || finding.holds.length > 0);
  return {
    finding,
    offers: remedies.map((remedy) => offerOf(finding, remedy, dataDates.reduce(later, finding.day))),
    underWay: await findProposals(db, {
      kind: { in: ["override", "event"] },
      assets: { has: finding.asset },
      ...withStatus(UNDECIDED),
    }),
    timeline,
  };
}
