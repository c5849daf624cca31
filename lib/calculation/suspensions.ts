import type { Instant } from "../core/time/instant";
import { withVariants } from "../methodology/series";
import { fromJson, type Queries } from "../platform/database/client";
import { loadSeries } from "./indices";

/** The indices whose publication an incident has suspended, with their variants: now, or as it stood at a moment. */
export async function suspendedTickers(db: Queries, at?: Instant): Promise<Set<string>> {
  const named = await namedInSuspensions(db, at);
  return named.size > 0 ? new Set(withVariants([...named], await loadSeries(db))) : named;
}

async function namedInSuspensions(db: Queries, at?: Instant): Promise<Set<string>> {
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
