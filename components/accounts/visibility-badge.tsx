import type { ReactNode } from "react";
import { Badge } from "@/components/ui/status";
import type { Visibility } from "@/lib/publication/visibility";

export const VISIBILITY_NAMES = { public: "Public", licensed: "For licensed clients", internal: "Internal" } as const;
const TONES = { public: "neutral", licensed: "accent", internal: "warn" } as const;

export function VisibilityBadge({ visibility }: { visibility: Visibility }): ReactNode {
  return <Badge tone={TONES[visibility]}>{VISIBILITY_NAMES[visibility]}</Badge>;
}
