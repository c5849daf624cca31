import type { ReactNode } from "react";
import type { Proposal } from "@/lib/governance/proposals/proposal";
import { ProposalLink } from "./proposal-link";
import { StatusBadges } from "./status-badges";

export function ProposalList({ proposals }: { proposals: readonly Proposal[] }): ReactNode {
  return (
    <ul className="space-y-2">
      {proposals.map((proposal) => (
        <li key={proposal.id} className="flex items-start justify-between gap-4">
          <ProposalLink id={proposal.id} className="wrap-anywhere">
            {proposal.title}
          </ProposalLink>
          <StatusBadges proposal={proposal} />
        </li>
      ))}
    </ul>
  );
}
