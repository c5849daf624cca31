import type { ReactNode } from "react";
import { Link } from "@/components/ui/link";
import type { Proposal } from "@/lib/governance/proposals/proposal";
import { StatusBadges } from "./status-badges";

export function ProposalList({ proposals }: { proposals: readonly Proposal[] }): ReactNode {
  return (
    <ul className="space-y-2">
      {proposals.map((proposal) => (
        <li key={proposal.id} className="flex items-start justify-between gap-4">
          <Link className="link wrap-anywhere" href={`/console/proposals/${proposal.id}`}>
            {proposal.title}
          </Link>
          <StatusBadges proposal={proposal} />
        </li>
      ))}
    </ul>
  );
}
