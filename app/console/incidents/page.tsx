import type { ReactNode } from "react";
import { pageFor } from "@/components/request/refusals";
import { IncidentList } from "@/components/incidents/incident-list";
import { Empty, PageHeader, Panel } from "@/components/ui/layout";
import { ButtonLink, Link } from "@/components/ui/link";
import { listIncidents } from "@/lib/governance/incidents/read-incidents";
import { may } from "@/lib/access/roles";

export const metadata = { title: "Incidents" };

export default function IncidentsPage(): Promise<ReactNode> {
  return pageFor(async (context) => {
    const incidents = await listIncidents(context);
    const open = incidents.filter(({ closedAt }) => closedAt === undefined);
    const closed = incidents.filter(({ closedAt }) => closedAt !== undefined);
    return (
      <>
        <PageHeader
          title="Incidents"
          actions={
            may(context.actor, "report an incident") && (
              <ButtonLink look="primary" href="/console/incidents/new">
                Report an incident
              </ButtonLink>
            )
          }
        >
          Errors and disruptions, from the first report to the last notice. The{" "}
          <Link className="link" href="/console/outbox">
            outbox
          </Link>{" "}
          shows whether notices have reached clients.
        </PageHeader>
        <Panel flush title="Open">
          {open.length > 0 ? (
            <IncidentList incidents={open} />
          ) : (
            <Empty>No incident is open. A wrong or late close is reported here.</Empty>
          )}
        </Panel>
        {closed.length > 0 && (
          <Panel flush title="Closed" note="Latest first.">
            <IncidentList incidents={closed} />
          </Panel>
        )}
      </>
    );
  });
}
