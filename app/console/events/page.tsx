import type { ReactNode } from "react";
import { pageFor } from "@/components/request/refusals";
import { ActionImport } from "@/components/corporate-actions/import";
import { ActionTable } from "@/components/corporate-actions/table";
import { buttonStyle } from "@/components/ui/button-style";
import { PageHeader } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { listCorporateActions } from "@/lib/governance/corporate-actions/read";
import { may } from "@/lib/access/roles";

export const metadata = { title: "Corporate actions" };

export default function CorporateActionsPage(): Promise<ReactNode> {
  return pageFor(async (context) => {
    const { events } = await listCorporateActions(context);
    const mayPropose = may(context.actor, "make proposals");
    return (
      <>
        <PageHeader
          title="Corporate actions"
          actions={
            mayPropose && (
              <Link className={buttonStyle({ look: "primary" })} href="/console/events/new">
                Enter a corporate action
              </Link>
            )
          }
        >
          Forks, deletions and corporate actions. One that is undecided at its close holds that close.
        </PageHeader>
        <ActionTable events={events} />
        {mayPropose && <ActionImport />}
      </>
    );
  });
}
