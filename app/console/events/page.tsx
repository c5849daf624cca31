import type { ReactNode } from "react";
import { pageFor } from "@/components/request/refusals";
import { ActionImport } from "@/components/corporate-actions/import";
import { ActionTable } from "@/components/corporate-actions/table";
import { PageHeader } from "@/components/ui/layout";
import { ButtonLink } from "@/components/ui/link";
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
              <ButtonLink look="primary" href="/console/events/new">
                Enter a corporate action
              </ButtonLink>
            )
          }
        >
          Dividends, splits, takeovers, forks and the like. One that is undecided at its close holds that close.
        </PageHeader>
        <ActionTable events={events} />
        {mayPropose && <ActionImport />}
      </>
    );
  });
}
