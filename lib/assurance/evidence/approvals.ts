import type { Evidence, MethodologyDocument } from "../verifier/format";
import type { Queries } from "../../platform/database/client";
import type { LedgerEntry } from "../../platform/database/generated/client";
import type { Prover } from "./prover";

/** The signatures that decided a proposal: its last submission, and the approvals after it. */
export async function decidingEntries(db: Queries, id: string): Promise<LedgerEntry[]> {
  const rows = await db.ledgerEntry.findMany({
    where: { subject: id, type: { in: ["proposal.submitted", "proposal.approved"] } },
    orderBy: { sequence: "asc" },
  });
  return rows.slice(rows.findLastIndex(({ type }) => type === "proposal.submitted"));
}

/** The launch, change or cessation that made a document. One from the catalogue has none. */
export async function proposalBehind(
  db: Queries,
  { entry }: MethodologyDocument,
  tickers: readonly string[],
): Promise<string[]> {
  if (!entry) return [];
  const found = await db.$queryRaw<{ id: string }[]>`
    SELECT p.id FROM "Proposal" p JOIN "LedgerEntry" e ON e.subject = p.id AND e.type = 'proposal.effective'
    WHERE p.kind IN ('launch', 'change', 'cessation') AND p.tickers[1] = ANY(${tickers}::text[])
      AND e.sequence > ${entry.sequence} AND e.at = ${new Date(entry.at)} ORDER BY e.sequence LIMIT 1`;
  return found.map(({ id }) => id);
}

export async function approvalsOf(db: Queries, prover: Prover, ids: readonly string[]): Promise<Evidence["approvals"]> {
  const approvals: Evidence["approvals"][number][] = [];
  for (const proposal of new Set(ids)) {
    for (const row of await decidingEntries(db, proposal)) {
      const entry = await prover.entry(row);
      const step = row.type === "proposal.submitted" ? "submitted" : "approved";
      approvals.push({ proposal, step, role: entry.role ?? "", at: entry.at, entry });
    }
  }
  return approvals;
}
