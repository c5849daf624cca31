import type { ReactNode } from "react";
import { Badge, type Tone } from "@/components/ui/status";
import type { FeedHealth } from "@/lib/market/feeds/read-feeds";

const LOOKS: Record<FeedHealth, readonly [Tone, string]> = {
  good: ["good", "Up to date"],
  pulling: ["accent", "Pulling"],
  "catching-up": ["accent", "Catching up"],
  new: ["neutral", "Not heard yet"],
  paused: ["neutral", "Paused"],
  gap: ["warn", "Missed trades"],
  silent: ["warn", "Silent"],
  failing: ["bad", "Failing"],
};

export function FeedHealthBadge({ health }: { health: FeedHealth }): ReactNode {
  return <Badge tone={LOOKS[health][0]}>{LOOKS[health][1]}</Badge>;
}
