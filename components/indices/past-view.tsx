import type { ReactNode } from "react";
import { Moment } from "@/components/ui/figure";
import { Callout } from "@/components/ui/status";
import type { Instant } from "@/lib/core/time/instant";

export function PastView({ at }: { at?: Instant }): ReactNode {
  return (
    at !== undefined && (
      <Callout tone="accent">
        This is what had been published by <Moment at={at} />.{" "}
        <a className="link" href="?">
          Back to now
        </a>
      </Callout>
    )
  );
}
