import type { ReactNode } from "react";
import { pageFor } from "@/components/request/refusals";
import { MethodologyTable, ProposalTable } from "@/components/changes/listings";
import { Empty, PageHeader, Panel } from "@/components/ui/layout";
import { ButtonLink } from "@/components/ui/link";
import { latestVersion } from "@/lib/governance/methodology/documents";
import { listLifecycleProposals } from "@/lib/governance/methodology/read-proposals";
import { may } from "@/lib/access/roles";

export const metadata = { title: "Methodologies" };

export default function MethodologiesPage(): Promise<ReactNode> {
  return pageFor(async (context) => {
    const { indices, listings } = await listLifecycleProposals(context);
    const mayPropose = may(context.actor, "make proposals");
    return (
      <>
        <PageHeader
          title="Methodologies"
          actions={
            mayPropose && (
              <ButtonLink look="primary" href="/console/methodologies/launch">
                Launch an index
              </ButtonLink>
            )
          }
        >
          The approved document is the rule that runs. It changes only by a proposal, with its approvals and its notice.
        </PageHeader>
        <Panel flush title="Launches, changes and cessations">
          {listings.length > 0 ? (
            <ProposalTable
              rows={listings.map(({ proposal: { id, title, status, escalatedAt }, content, timetable }) => ({
                id,
                title,
                status,
                escalatedAt,
                reason: content.reason,
                day: timetable?.effective ?? content.requested,
              }))}
            />
          ) : (
            <Empty>None yet. Operations start one from an index below.</Empty>
          )}
        </Panel>
        <Panel flush title="Indices">
          <MethodologyTable
            mayPropose={mayPropose}
            rows={indices.map((index) => {
              const { version, effective, policy } = latestVersion(index);
              const { ticker, name, cessation } = index;
              return {
                ticker,
                name,
                variantOf: index.variantOf?.ticker,
                version,
                effective,
                noticeDays: policy.change.noticeDays,
                lastDay: cessation?.lastDay,
              };
            })}
          />
        </Panel>
      </>
    );
  });
}
