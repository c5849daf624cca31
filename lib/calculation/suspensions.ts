import type { Instant } from "../core/time/instant";
import { fromJson, type Queries } from "../platform/database/client";

/** The indices whose publication an incident has suspended: now, or as it stood at a moment. */
export async function suspendedTickers(db: Queries, at?: Instant): Promise<Set<string>> {
  if (at === undefined) {
    const rows = await db.interruption.findMany({ where: { through: null } });
    return new Set(rows.map(({ ticker }) => ticker));
  }
  // An interruption keeps only its days. The moments are in the ledger.
  const incidents = await db.interruption.groupBy({ by: ["incidentId"] });
  const steps = await db.ledgerEntry.findMany({
    where: {
      subject: { in: incidents.map(({ incidentId }) => incidentId) },
      type: { in: ["incident.suspended", "incident.resumed"] },
      at: { lte: new Date(at) },
    },
    orderBy: { sequence: "asc" },
  });
  const standing = new Map<string, string>();
  for (const { subject, type, data } of steps) {
    for (const ticker of fromJson<{ tickers: string[] }>(data).tickers) {
      if (type === "incident.suspended") standing.set(`${subject} ${ticker}`, ticker);
      else standing.delete(`${subject} ${ticker}`);
    }
  }
  return new Set(standing.values());
}
