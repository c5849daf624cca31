import type { ReactNode } from "react";
import { ProposalLink } from "@/components/proposals/proposal-link";
import { Callout } from "@/components/ui/status";

/** On the page of the decision that led to a correction. */
export function CorrectionNote({ id }: { id?: string }): ReactNode {
  return (
    id && (
      <Callout tone="accent">
        It changed an input behind published levels. <ProposalLink id={id} /> decides what becomes of them.
      </Callout>
    )
  );
}
