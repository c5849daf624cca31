import type { ReactNode } from "react";
import { ProposalLink } from "@/components/proposals/proposal-link";
import { pageFor } from "@/components/request/refusals";
import { StatusBadges } from "@/components/proposals/status-badges";
import { Moment } from "@/components/ui/figure";
import { Empty, Panel } from "@/components/ui/layout";
import { listCorrections } from "@/lib/governance/corrections/read-corrections";
import { RESOLUTIONS } from "@/lib/governance/corrections/terms";

export default function CorrectionsPage(): Promise<ReactNode> {
  return pageFor(async (context) => {
    const corrections = await listCorrections(context);
    return (
      <Panel
        flush
        title="Corrections"
        note="One opens by itself when an import or an override changes an input behind a published level."
      >
        {corrections.length === 0 && <Empty>Every published level still follows from its inputs.</Empty>}
        <ul className="divide-y">
          {corrections.map((correction) => {
            const { id, title, tickers, resolution, openedAt } = correction;
            return (
              <li key={id} className="flex items-start justify-between gap-4 px-4 py-3">
                <div className="min-w-0">
                  <ProposalLink id={id} className="font-medium">
                    {title}
                  </ProposalLink>
                  <p className="text-muted">
                    {resolution ? RESOLUTIONS[resolution] : "Undecided"}: {tickers.join(", ")}
                  </p>
                  <p className="text-xs text-muted">
                    {id} · <Moment at={openedAt} />
                  </p>
                </div>
                <StatusBadges proposal={correction} />
              </li>
            );
          })}
        </ul>
      </Panel>
    );
  });
}
