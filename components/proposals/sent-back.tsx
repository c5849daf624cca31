import type { ReactNode } from "react";
import { Moment } from "@/components/ui/figure";
import { Callout } from "@/components/ui/status";
import type { SentBack } from "@/lib/governance/proposals/sent-back";

export function SentBackCallout({ by, at, comment }: SentBack): ReactNode {
  return (
    <Callout tone="warn">
      <strong className="font-medium">Sent back by {by}</strong> at <Moment at={at} />
      <p className="whitespace-pre-wrap">{comment}</p>
    </Callout>
  );
}

/** For a row of a list. */
export function SentBackLine({ by, comment }: SentBack): ReactNode {
  return (
    <span className="line-clamp-2 text-xs text-warn wrap-anywhere">
      Sent back by {by}: {comment}
    </span>
  );
}
