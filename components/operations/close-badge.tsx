import type { ReactNode } from "react";
import { Badge, type Tone } from "@/components/ui/status";
import type { CloseReport } from "@/lib/operations/monitoring/closes";

const LOOKS: Record<CloseReport["status"], readonly [Tone, string]> = {
  held: ["bad", "Held"],
  suspended: ["bad", "Suspended"],
  late: ["warn", "Late"],
  waiting: ["accent", "Waiting"],
  scheduled: ["neutral", "To come"],
  published: ["good", "Published"],
  "not-started": ["neutral", "Not started"],
};

export function CloseBadge({ status }: Pick<CloseReport, "status">): ReactNode {
  return <Badge tone={LOOKS[status][0]}>{LOOKS[status][1]}</Badge>;
}
