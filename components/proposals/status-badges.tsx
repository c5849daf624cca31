import type { ReactNode } from "react";
import { Badge, type Tone } from "@/components/ui/status";
import { OPEN, UNDECIDED, type Proposal, type ProposalStatus } from "@/lib/governance/proposals/proposal";

export const STATUSES: Record<ProposalStatus | "adopted" | "scheduled", readonly [label: string, tone: Tone]> = {
  draft: ["Draft", "neutral"],
  submitted: ["Submitted", "accent"],
  returned: ["Sent back", "warn"],
  approved: ["Approved", "good"],
  effective: ["In effect", "good"],
  expired: ["Expired", "bad"],
  withdrawn: ["Withdrawn", "neutral"],
  skipped: ["Skipped", "warn"],
  adopted: ["Back-filled", "neutral"],
  scheduled: ["Scheduled", "neutral"],
};

export function StatusBadges({
  proposal: { status, escalatedAt, failure },
}: {
  proposal: Pick<Proposal, "status" | "escalatedAt" | "failure">;
}): ReactNode {
  const [label, tone] = STATUSES[status];
  return (
    <span className="inline-flex flex-wrap gap-1">
      <Badge tone={tone}>{label}</Badge>
      {escalatedAt !== undefined && UNDECIDED.includes(status) && <Badge tone="bad">Escalated</Badge>}
      {failure && OPEN.includes(status) && <Badge tone="bad">Held</Badge>}
    </span>
  );
}
