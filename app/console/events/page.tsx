import type { ReactNode } from "react";
import { pageFor } from "@/app/_server/refusals";
import { EventImport } from "@/components/events/event-import";
import { EventTable } from "@/components/events/event-table";
import { buttonStyle } from "@/components/ui/button-style";
import { PageHeader } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { listEvents } from "@/lib/governance/events/read-events";
import { may } from "@/lib/access/roles";

export const metadata = { title: "Events" };

export default function EventsPage(): Promise<ReactNode> {
  return pageFor(async (context) => {
    const { events } = await listEvents(context);
    const mayPropose = may(context.actor, "make proposals");
    return (
      <>
        <PageHeader
          title="Events"
          actions={
            mayPropose && (
              <Link className={buttonStyle({ look: "primary" })} href="/console/events/new">
                Enter an event
              </Link>
            )
          }
        >
          Forks, deletions and corporate actions. One that is undecided at its close holds that close.
        </PageHeader>
        <EventTable events={events} />
        {mayPropose && <EventImport />}
      </>
    );
  });
}
