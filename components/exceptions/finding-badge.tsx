import type { ReactNode } from "react";
import { Badge } from "@/components/ui/status";
import { blocksReviews, FINDING_STATUSES, type Finding } from "@/lib/market/exceptions/finding";

export function FindingBadge({ finding }: { finding: Finding }): ReactNode {
  const { status, holds, delays } = finding;
  if (holds.length > 0) return <Badge tone="bad">Holds a close</Badge>;
  if (delays.length > 0) return <Badge tone="bad">Holds a correction</Badge>;
  if (blocksReviews(finding)) return <Badge tone="bad">Holds a review</Badge>;
  return <Badge tone={status === "open" ? "warn" : "neutral"}>{FINDING_STATUSES[status]}</Badge>;
}
