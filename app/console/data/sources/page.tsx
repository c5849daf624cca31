import type { ReactNode } from "react";
import { ProposalLink } from "@/components/proposals/proposal-link";
import { pageFor } from "@/components/request/refusals";
import { SourceCard } from "@/components/sources/scorecard";
import { Empty, PageHeader } from "@/components/ui/layout";
import { ButtonLink } from "@/components/ui/link";
import { Callout } from "@/components/ui/status";
import { readSources } from "@/lib/governance/sources/read-sources";
import { may } from "@/lib/access/roles";

export const metadata = { title: "Sources" };

export default function SourcesPage(): Promise<ReactNode> {
  return pageFor(async (context) => {
    const { from, through, scorecards, pending } = await readSources(context);
    const mayPropose = may(context.actor, "make proposals") && !pending;
    return (
      <>
        <PageHeader
          title="Sources"
          actions={
            <>
              <ButtonLink href="/sources">The published order</ButtonLink>
              {mayPropose && (
                <ButtonLink look="primary" href="/console/data/sources/order">
                  Change the order
                </ButtonLink>
              )}
            </>
          }
        >
          Each value comes from the best source that has it. The scores are for daily prices from {from} to {through}.
        </PageHeader>
        {pending && (
          <Callout tone="accent">
            <ProposalLink id={pending.id} /> proposes a new order.
          </Callout>
        )}
        {scorecards.length === 0 && <Empty>No source has sent anything yet. Import a file, or set up a feed.</Empty>}
        <div className="grid gap-6 md:grid-cols-2 xl:grid-cols-3">
          {scorecards.map((card) => (
            <SourceCard key={card.name} card={card} />
          ))}
        </div>
        <p className="max-w-3xl text-xs text-muted">
          Coverage is of the prices that any source gave. On time is by noon UTC of the next day. Two sources agree
          within 3% on a digital asset, and within 1% on a listed one. A data exception is upheld if it ends in an
          override or in corrected data.
        </p>
      </>
    );
  });
}
