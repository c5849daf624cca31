import { groupBy } from "../../core/collections";
import { formatInstant, startOfDay } from "../../core/time/instant";
import { toEntry, type Entry } from "../../ledger/timeline";
import type { LedgerEventType } from "../../ledger/events";
import type { Queries } from "../../platform/database/client";
import { incidentsBetween } from "../../governance/incidents/store";
import { LIFECYCLE_KINDS } from "../../governance/methodology/terms";
import type { Proposal, ProposalKindName, ProposalStatus } from "../../governance/proposals/proposal";
import { findProposals } from "../../governance/proposals/store";
import { describeProposal } from "./describe-proposal";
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
    where: { at: { gte: new Date(start), lt: new Date(endOf(period)) } },
  });
  const proposals = await findProposals(db, { id: { in: touched.map(({ subject }) => subject) } });
  const stories = await storiesOf(
    db,
    proposals.map(({ id }) => id),
    period,
  );
  const itemOf = ({ id, title, status }: Proposal, lines: string[]): Item => ({
    id,
    title,
    status: STATUS_NAMES[status],
    lines,
  });
  const alarms = proposals.flatMap((proposal) => {
    const raised = (stories.get(proposal.id) ?? []).filter(({ type, at }) => ALARMS.includes(type) && at >= start);
    return raised.length > 0 ? [itemOf(proposal, raised.map(tell))] : [];
  });
  async function itemsOf(...kinds: ProposalKindName[]): Promise<Item[]> {
    const items: Item[] = [];
    for (const proposal of proposals.filter(({ kind }) => kinds.includes(kind))) {
      const story = (stories.get(proposal.id) ?? []).map(tell);
      items.push(itemOf(proposal, [...(await describeProposal(db, proposal, period)), ...story]));
    }
    return items;
  }
  return [
    {
      title: "Escalations and expiries",
      note: "Proposals of any kind that missed their deadline in the period, or were never approved.",
      items: alarms,
    },
    {
      title: "Reviews and their approvals",
      note: "Index reviews on which anything happened in the period.",
      items: await itemsOf("review"),
    },
    {
      title: "Launches, changes and cessations",
      note: "Proposals to make, change or end an index on which anything happened in the period.",
      items: await itemsOf(...LIFECYCLE_KINDS),
    },
    {
      title: "Corporate actions",
      note: "Corporate actions, forks and deletions included, on which anything happened in the period.",
      items: await itemsOf("event"),
    },
    {
      title: "Reference data and source orders",
      note: "Proposals to record a fact or to reorder the sources on which anything happened in the period.",
      items: await itemsOf("fact", "priority"),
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
