import type { Tone } from "@/components/ui/status";
import type { PublicStage } from "@/lib/governance/methodology/consultation/read-consultations";
import type { LifecycleContent } from "@/lib/governance/methodology/terms";
import type { Visibility } from "@/lib/publication/visibility";

export const READERS: Record<Visibility, string> = {
  public: "Anyone",
  licensed: "Licensed clients",
  internal: "Staff only",
};

export const STAGES: Record<PublicStage, readonly [label: string, tone: Tone]> = {
  consulting: ["Open for comments", "accent"],
  deciding: ["Awaiting a decision", "neutral"],
  announced: ["Announced", "warn"],
  "in-effect": ["In effect", "good"],
  withdrawn: ["Withdrawn", "neutral"],
};

export function amendAddress(id: string, { kind, ticker }: LifecycleContent): string {
  const page = { launch: "launch", change: `${ticker}/change`, cessation: `${ticker}/cease` }[kind];
  return `/console/methodologies/${page}?amends=${id}`;
}
