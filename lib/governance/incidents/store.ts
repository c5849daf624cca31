import { Refusal } from "../../core/errors";
import { addDays, type Day } from "../../core/time/day";
import { instantOf, startOfDay, type Instant } from "../../core/time/instant";
import type { Prisma, Queries } from "../../platform/database/client";
import type { IncidentKind, IncidentSource } from "./terms";

export interface Incident {
  readonly id: string;
  readonly kind: IncidentKind;
  readonly title: string;
  readonly description: string;
  readonly tickers: readonly string[];
  readonly source: IncidentSource;
  readonly sourceDetail: string;
  readonly material: boolean;
  /** The id of the correction that deals with published levels. */
  readonly correction?: string;
  readonly reportedAt: Instant;
  readonly closedAt?: Instant;
  /** The indices that it keeps suspended now. */
  readonly suspended: readonly string[];
}

/** Latest first. */
export async function findIncidents(db: Queries, where: Prisma.IncidentWhereInput = {}): Promise<Incident[]> {
  const rows = await db.incident.findMany({
    where,
    include: { interruptions: { where: { through: null }, orderBy: { id: "asc" } } },
    orderBy: [{ reportedAt: "desc" }, { id: "desc" }],
  });
  return rows.map(({ interruptions, ...row }) => ({
    ...row,
    kind: row.kind as IncidentKind,
    source: row.source as IncidentSource,
    correction: row.correction ?? undefined,
    reportedAt: instantOf(row.reportedAt),
    closedAt: row.closedAt ? instantOf(row.closedAt) : undefined,
    suspended: interruptions.map(({ ticker }) => ticker),
  }));
}

export async function loadIncident(db: Queries, id: string): Promise<Incident> {
  const [incident] = /^INC-\d+$/.test(id) ? await findIncidents(db, { id }) : [];
  if (!incident) throw new Refusal("not-found", "There is no such incident.");
  return incident;
}

/** Those that were open at any time from one day through another, in UTC, oldest first. */
export async function incidentsBetween(db: Queries, from: Day, through: Day): Promise<Incident[]> {
  const found = await findIncidents(db, {
    reportedAt: { lt: new Date(startOfDay(addDays(through, 1))) },
    OR: [{ closedAt: null }, { closedAt: { gte: new Date(startOfDay(from)) } }],
  });
  return found.reverse();
}
