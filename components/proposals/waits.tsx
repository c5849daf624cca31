import type { ReactNode } from "react";
import { Link } from "@/components/ui/link";
import { Callout } from "@/components/ui/status";
import { groupBy } from "@/lib/core/collections";
import type { Wait } from "@/lib/governance/proposals/proposal";

/** One alert for each reason for which closes wait for a decision. */
export function Waits({ waits }: { waits: readonly (Wait & { ticker: string })[] }): ReactNode {
  return [...groupBy(waits, ({ reason }) => reason)].map(([reason, alike]) => {
    const { proposal } = alike[0]!;
    return (
      <Callout key={reason} tone="bad">
        <strong className="font-medium">The close is held for {alike.map(({ ticker }) => ticker).join(", ")}.</strong>{" "}
        {reason}{" "}
        {proposal && (
          <Link className="link whitespace-nowrap" href={`/console/proposals/${proposal}`}>
            Open {proposal}
          </Link>
        )}
      </Callout>
    );
  });
}
