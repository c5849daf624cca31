import type { Day } from "../../core/time/day";
import { instantOf, utcDay, type Instant } from "../../core/time/instant";
import { authorise } from "../../access/roles";
import type { Context } from "../../platform/context";
import type { Queries } from "../../platform/database/client";
import type { Proposal } from "../proposals/proposal";
import { contentOf, explanationOf, findProposals } from "../proposals/store";
import type { CorrectionContent, CorrectionExplanation } from "./work-out";

export type CorrectionListing = Proposal & CorrectionContent & { readonly openedAt: Instant };

async function loadCorrections(db: Queries): Promise<CorrectionListing[]> {
  const listed: CorrectionListing[] = [];
  for (const proposal of await findProposals(db, { kind: "correction" })) {
    const { at } = await db.ledgerEntry.findFirstOrThrow({
      where: { subject: proposal.id },
      orderBy: { sequence: "asc" },
    });
    listed.unshift({ ...proposal, ...(await contentOf<CorrectionContent>(db, proposal)), openedAt: instantOf(at) });
  }
  return listed;
}

/** Those opened in a span of days, newest first. */
export async function correctionsBetween(db: Queries, from: Day, through: Day): Promise<CorrectionListing[]> {
  return (await loadCorrections(db)).filter(({ openedAt }) => utcDay(openedAt) >= from && utcDay(openedAt) <= through);
}

/** The id of the correction that a decision or an upgrade led to, if any: in any index, or in one. */
export async function correctionCausedBy(db: Queries, id: string, ticker?: string): Promise<string | undefined> {
  const proposal = { kind: "correction", tickers: ticker ? { has: ticker } : undefined };
  const led = await db.revision.findFirst({
    where: { proposal, content: { path: ["causes"], array_contains: [id] } },
    select: { proposalId: true },
  });
  return led?.proposalId;
}

export async function listCorrections(context: Context): Promise<CorrectionListing[]> {
  authorise(context, "read unpublished work");
  return loadCorrections(context.db);
}

export async function readCorrection(
  context: Context,
  proposal: Proposal,
): Promise<CorrectionContent & CorrectionExplanation> {
  authorise(context, "read unpublished work");
  return {
    ...(await contentOf<CorrectionContent>(context.db, proposal)),
    ...(await explanationOf<CorrectionExplanation>(context.db, proposal)),
  };
}
