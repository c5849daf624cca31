import type { ReactNode } from "react";
import { Badge } from "@/components/ui/status";
import { blocksReviews, EXCEPTION_STATUSES, type DataException } from "@/lib/market/exceptions/data-exception";

export function ExceptionBadge({ exception }: { exception: DataException }): ReactNode {
  const { status, holds, delays } = exception;
  if (holds.length > 0) return <Badge tone="bad">Holds a close</Badge>;
  if (delays.length > 0) return <Badge tone="bad">Holds a correction</Badge>;
  if (blocksReviews(exception)) return <Badge tone="bad">Holds a review</Badge>;
  return <Badge tone={status === "open" ? "warn" : "neutral"}>{EXCEPTION_STATUSES[status]}</Badge>;
}
