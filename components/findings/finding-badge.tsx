import type { ReactNode } from "react";
import { Badge } from "@/components/ui/status";
import { FINDING_STATUSES, type Finding } from "@/lib/governance/findings/finding";

export function FindingBadge({ finding: { status, holds } }: { finding: Finding }): ReactNode {
  if (holds.length > 0) return <Badge tone="bad">Holds a close</Badge>;
  return <Badge tone={status === "open" ? "warn" : "neutral"}>{FINDING_STATUSES[status]}</Badge>;
}
