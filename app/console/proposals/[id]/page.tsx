import { Suspense, type ReactNode } from "react";
import { titledById, type RouteProps } from "@/app/_server/params";
import { pageFor } from "@/components/request/refusals";
import { DecisionBox } from "@/components/proposals/decision-box";
import { SentBackCallout } from "@/components/proposals/sent-back";
import { StatusBadges } from "@/components/proposals/status-badges";
import { Timeline } from "@/components/proposals/timeline";
import { Undoing } from "@/components/proposals/undoing";
import { Copyable } from "@/components/ui/copy";
import { Columns, PageHeader } from "@/components/ui/layout";
import { OPEN } from "@/lib/governance/proposals/proposal";
import { readProposal } from "@/lib/governance/proposals/standing";
import { PARTS } from "./parts";

export const generateMetadata = titledById;

export default async function ProposalPage({ params }: RouteProps<"id">): Promise<ReactNode> {
  const { id } = await params;
  return pageFor(async (context) => {
    const { timeline, mayComment, ...standing } = await readProposal(context, id);
    const { proposal } = standing;
    const { parent, subtitle, badges, main, lead, aside } = await PARTS[proposal.kind](context, proposal);
    return (
      <>
        <PageHeader
          title={proposal.title}
          trail={[["Inbox", "/console"], parent]}
          badges={badges ?? <StatusBadges proposal={proposal} />}
        >
          <span className="flex flex-wrap items-center gap-x-3">
            {subtitle} <Copyable text={proposal.id} />
          </span>
        </PageHeader>
        {standing.sentBack && <SentBackCallout {...standing.sentBack} />}
        <Columns
          lead={
            <>
              {lead}
              <DecisionBox standing={standing} mayComment={mayComment} />
            </>
          }
          aside={
            <>
              {aside}
              <Timeline entries={timeline} />
            </>
          }
        >
          {OPEN.includes(proposal.status) && (
            <Suspense>
              <Undoing context={context} id={id} />
            </Suspense>
          )}
          {main}
        </Columns>
      </>
    );
  });
}
