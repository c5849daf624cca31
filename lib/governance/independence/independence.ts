import { Refusal } from "../../core/errors";
import { utcDay } from "../../core/time/instant";
import type { LedgerEventType } from "../../ledger/events";
import type { Scope } from "../../platform/context";
import { conflictAmong, standingConflicts } from "../registers/conflicts";
import type { Person } from "../registers/form";
import { reachOf, type Matter } from "./matter";

// The one rule: nobody acts on a matter in which they have declared an interest, and nobody judges what they had a part
// in. To comment, to report an incident and to pass on a source's data are open to all.

/** For any number of matters, the sentence that says which declared conflict bars this person, if one does. */
export async function barsOn(scope: Scope, person: Person): Promise<(matter: Matter) => Promise<string | undefined>> {
  const conflicts = await standingConflicts(scope.db, person, utcDay(scope.now));
  return async (matter) => (conflicts.length > 0 ? conflictAmong(conflicts, await reachOf(scope, matter)) : undefined);
}

/** Plumbline itself has no interests. */
export async function requireNoConflict(
  scope: Scope,
  matter: Matter,
  person: Person | undefined = scope.actor,
): Promise<void> {
  const declared = person && (await (await barsOn(scope, person))(matter));
  if (declared) throw new Refusal("forbidden", declared);
}

const PARTS = {
  "proposal.opened": "proposed",
  "proposal.amended": "amended",
  "proposal.submitted": "submitted",
  "proposal.approved": "approved",
  "proposal.returned": "sent back",
  "proposal.withdrawn": "withdrew",
  "correction.resolved": "proposed the resolution of",
  "consultation.extended": "extended the consultation on",
  "finding.accepted": "accepted",
  "incident.reassessed": "reassessed",
  "incident.suspended": "suspended publication under",
  "incident.resumed": "resumed publication under",
  "incident.recalculated": "recalculated the closes of",
  "incident.investigated": "investigated",
  "incident.clients-told": "told clients of",
  "incident.legally-reviewed": "gave the legal finding on",
  "incident.dismissed": "dismissed",
  "incident.closed": "closed",
} satisfies Partial<Record<LedgerEventType, string>>;

/**
 * For whoever is to judge some decisions: each of `subjects` is the id of one, or a ticker, which stands for all that was
 * decided on that index. The ledger is asked, because a signature that has lapsed was a part all the same.
 */
export async function requireIndependence(scope: Scope, person: Person, subjects: readonly string[]): Promise<void> {
  const { db } = scope;
  const where = { OR: [{ tickers: { hasSome: [...subjects] } }, { id: { in: [...subjects] } }] };
  const select = { id: true, tickers: true };
  const matters: (Matter & { id: string })[] = [
    ...(await db.proposal.findMany({ where, select: { ...select, kind: true, assets: true } })),
    ...(await db.incident.findMany({ where, select })),
    ...(await db.finding.findMany({ where, select })),
  ];
  const part = await db.ledgerEntry.findFirst({
    where: {
      type: { in: Object.keys(PARTS) },
      subject: { in: matters.map(({ id }) => id) },
      actor: { path: ["id"], equals: person.id },
    },
    orderBy: { sequence: "desc" },
  });
  if (part) {
    const did = PARTS[part.type as keyof typeof PARTS];
    throw new Refusal(
      "forbidden",
      `${person.name} ${did} ${part.subject} (ledger entry ${part.sequence}), so someone who was not involved must judge it.`,
    );
  }
  const named = matters.filter(({ id }) => subjects.includes(id));
  const indices = { tickers: [...subjects, ...named.flatMap(({ tickers }) => tickers)] };
  for (const matter of [indices, ...named]) await requireNoConflict(scope, matter, person);
}
