import type { ReactNode } from "react";
import { titledById, type RouteProps } from "@/app/_server/params";
import { pageFor } from "@/components/request/refusals";
import { IncidentChecklist } from "@/components/incidents/checklist";
import { IncidentBadges } from "@/components/incidents/incident-badges";
import { Outlook, Report } from "@/components/incidents/summary";
import { Deliveries } from "@/components/mail/deliveries";
import { Timeline } from "@/components/proposals/timeline";
import { Copyable } from "@/components/ui/copy";
import { Columns, PageHeader } from "@/components/ui/layout";
import { readIncident } from "@/lib/governance/incidents/read-incidents";
import { INCIDENT_KINDS } from "@/lib/governance/incidents/terms";
import { loadIndices } from "@/lib/calculation/indices";

export const generateMetadata = titledById;

export default async function IncidentPage({ params }: RouteProps<"id">): Promise<ReactNode> {
  const { id } = await params;
  return pageFor(async (context) => {
    const view = await readIncident(context, id);
    const { incident, corrections, timeline } = view;
    const indices = (await loadIndices(context.db)).map(({ ticker, family }) => ({ ticker, family }));
    // Each notice follows from a step that is already there, and is shown under the mail.
    const steps = timeline.filter(({ type }) => type !== "notice.published");
    const subject = { incident, corrections, indices };
    return (
      <>
        <PageHeader
          title={incident.title}
          trail={[["Incidents", "/console/incidents"]]}
          badges={<IncidentBadges incident={incident} />}
        >
          <span className="flex flex-wrap items-center gap-x-3">
            {INCIDENT_KINDS[incident.kind]} <Copyable text={id} />
          </span>
        </PageHeader>
        <Columns lead={<Outlook view={view} subject={subject} />} aside={<Timeline entries={steps} />}>
          <Report view={view} subject={subject} />
          <IncidentChecklist view={view} subject={subject} />
          <Deliveries about={id} />
        </Columns>
      </>
    );
  });
}
