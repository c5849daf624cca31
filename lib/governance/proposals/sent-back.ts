import type { Instant } from "../../core/time/instant";
import { toEntry } from "../../ledger/timeline";
import type { Queries } from "../../platform/database/client";
import type { Proposal } from "./proposal";

export interface SentBack {
  /** The approver's name. */
  readonly by: string;
  readonly at: Instant;
  readonly comment: string;
}

/** By proposal. New data or an amendment makes a draft of it, but only a new submission answers the objection. */
export async function findSentBack(db: Queries, proposals: readonly Proposal[]): Promise<Map<string, SentBack>> {
  const ids = proposals.filter(({ status }) => status === "returned" || status === "draft").map(({ id }) => id);
  const rows = await db.ledgerEntry.findMany({
    where: { subject: { in: ids }, type: { in: ["proposal.returned", "proposal.submitted"] } },
    orderBy: { sequence: "asc" },
  });
  const found = new Map<string, SentBack>();
  for (const { subject, type, actor, at, comment } of rows.map(toEntry)) {
    if (type === "proposal.returned") found.set(subject, { by: actor!.name, at, comment: comment! });
    else found.delete(subject);
  }
  return found;
}
