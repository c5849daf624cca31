import type { ReactNode } from "react";
import { Callout } from "@/components/ui/status";
import { groupBy } from "@/lib/core/collections";
import type { Wait } from "@/lib/governance/proposals/proposal";
import { ProposalLink } from "./proposal-link";

/** One alert for each reason for which closes wait for a decision. */
export function Waits({ waits }: { waits: readonly (Wait & { ticker: string })[] }): ReactNode {
  return [...groupBy(waits, ({ reason }) => reason)].map(([reason, alike]) => {
    const { proposal } = alike[0]!;
    return (
      <Callout key={reason} tone="bad">
        <strong className="font-medium">The close is held for {alike.map(({ ticker }) => ticker).join(", ")}.</strong>{" "}
        {reason}{" "}
        {proposal && (
          <ProposalLink id={proposal} className="whitespace-nowrap">
            Open {proposal}
          </ProposalLink>
        )}
      </Callout>
    );
  });
}
