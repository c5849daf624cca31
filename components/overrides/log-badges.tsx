import type { ReactNode } from "react";
import { sentenceCase } from "@/components/indices/labels";
import { Badge, type Tone } from "@/components/ui/status";
import type { LogEntry } from "@/lib/governance/overrides/log";
import {
  LOG_STATUSES,
  VERDICTS,
  type LogStatus,
  type OverrideClass,
  type Verdict,
} from "@/lib/governance/overrides/terms";

const TONES: Partial<Record<LogStatus | OverrideClass | Verdict, Tone>> = {
  pending: "accent",
  "in-force": "good",
  significant: "warn",
  material: "bad",
  reviewed: "good",
  questioned: "warn",
  objected: "bad",
};

export const ClassBadge = ({ name }: { name: OverrideClass }): ReactNode => (
  <Badge tone={TONES[name]}>{sentenceCase(name)}</Badge>
);
export const LifecycleBadge = ({ status }: { status: LogStatus }): ReactNode => (
  <Badge tone={TONES[status]}>{LOG_STATUSES[status]}</Badge>
);

export function VerdictBadge({ entry: { verdict, wasApplied, query } }: { entry: LogEntry }): ReactNode {
  return verdict ? (
    <Badge tone={TONES[verdict]}>
      {VERDICTS[verdict]}
      {query?.isAnswered && ", answered"}
    </Badge>
  ) : (
    wasApplied && <Badge tone="accent">Awaits review</Badge>
  );
}

export function LogBadges({ entry }: { entry: LogEntry }): ReactNode {
  return (
    <span className="inline-flex flex-wrap gap-1">
      <LifecycleBadge status={entry.status} />
      <ClassBadge name={entry.class} />
    </span>
  );
}
