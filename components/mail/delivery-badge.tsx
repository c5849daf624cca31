import type { ReactNode } from "react";
import { Badge, type Tone } from "@/components/ui/status";
import type { DeliveryStatus } from "@/lib/publication/mail/read-mail";

const LOOKS: Record<DeliveryStatus, readonly [Tone, string]> = {
  held: ["neutral", "In the outbox"],
  waiting: ["warn", "Not yet sent"],
  sent: ["good", "Sent"],
  refused: ["bad", "Refused"],
  withheld: ["neutral", "Withheld"],
};

export function DeliveryBadge({ status, count }: { status: DeliveryStatus; count?: number }): ReactNode {
  const [tone, label] = LOOKS[status];
  return <Badge tone={tone}>{count === undefined ? label : `${count} ${label.toLowerCase()}`}</Badge>;
}
