import { groupBy } from "../../engine/collections";
import { formatInstant, startOfDay } from "../../engine/time/instant";
import { toEntry, type Entry } from "../../ledger/entries";
import type { LedgerEventType } from "../../ledger/events";
import type { Queries } from "../../platform/database/client";
import { incidentsBetween } from "../incidents/store";
import { isLifeKind } from "../methodology/terms";
import type { Proposal, ProposalStatus } from "../proposals/proposal";
import { findProposals } from "../proposals/store";
import { endOf, type Item, type Period, type Section } from "./pack";

const ALARMS: readonly LedgerEventType[] = ["proposal.escalated", "proposal.expired"];
/** Talk and notices, which would bury the decisions. */
const LEFT_OUT: readonly LedgerEventType[] = ["proposal.commented", "incident.commented", "notice.published"];

export const STATUS_NAMES: Record<ProposalStatus, string> = {
  draft: "Draft",
  submitted: "Submitted",
  returned: "Sent back",
  approved: "Approved",
  effective: "In effect",
  expired: "Expired",
  withdrawn: "Withdrawn",
  skipped: "Skipped",
};

export function tell({ at, actor, text, comment }: Entry): string {
  return `${formatInstant(at)}: ${actor?.name ?? "Plumbline"} ${text}${comment ? `: “${comment}”` : ""}`;
}

/** What had happened to each of these things by the period's end. */
export async function storiesOf(
  db: Queries,
  subjects: readonly string[],
  period: Period,
): Promise<Map<string, Entry[]>> {
  const rows = await db.ledgerEntry.findMany({
    where: { subject: { in: [...subjects] }, at: { lt: new Date(endOf(period)) }, type: { notIn: [...LEFT_OUT] } },
    orderBy: { sequence: "asc" },
  });
  return groupBy(rows.map(toEntry), ({ subject }) => subject);
}

export async function proposalSections(db: Queries, period: Period): Promise<Section[]> {
  const start = startOfDay(period.from);
  const touched = await db.ledgerEntry.groupBy({
    by: ["subject"],
    where: { type: { startsWith: "proposal." }, at: { gte: new Date(start), lt: new Date(endOf(period)) } },
  });
  const ids = touched.map(({ subject }) => subject);
  const [proposals, stories] = [await findProposals(db, { id: { in: ids } }), await storiesOf(db, ids, period)];
  const itemsOf = (isWanted: (proposal: Proposal, entry: Entry) => boolean): Item[] =>
    proposals.flatMap((proposal) => {
      const { id, title, status } = proposal;
      const lines = (stories.get(id) ?? []).filter((entry) => isWanted(proposal, entry)).map(tell);
      return lines.length ? [{ id, title, status: STATUS_NAMES[status], lines }] : [];
    });
  return [
    {
      title: "Escalations and expiries",
      note: "Proposals of any kind that missed their deadline in the period, or were never approved.",
      items: itemsOf((_, { type, at }) => ALARMS.includes(type) && at >= start),
    },
    {
      title: "Reviews and their approvals",
      note: "Index reviews on which anything happened in the period.",
      items: itemsOf(({ kind }) => kind === "review"),
    },
    {
      title: "Launches, changes and cessations",
      note: "Proposals to make, change or end an index on which anything happened in the period.",
      items: itemsOf(({ kind }) => isLifeKind(kind)),
    },
    {
      title: "Events",
      note: "Forks, deletions and corporate actions on which anything happened in the period.",
      items: itemsOf(({ kind }) => kind === "event"),
    },
  ];
}

export async function incidentSection(db: Queries, period: Period): Promise<Section> {
  const incidents = await incidentsBetween(db, period.from, period.through);
  const stories = await storiesOf(
    db,
    incidents.map(({ id }) => id),
    period,
  );
  return {
    title: "Incidents",
    note: "Errors and disruptions that were open at any time in the period.",
    items: incidents.map(({ id, title, description, tickers, material, closedAt }) => ({
      id,
      title,
      status: closedAt ? "Closed" : "Open",
      lines: [
        `${material ? "Material" : "Not material"}, in ${tickers.join(", ")}`,
        description,
        ...(stories.get(id) ?? []).map(tell),
      ],
    })),
  };
}
