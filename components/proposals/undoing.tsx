import type { ReactNode } from "react";
import { Panel } from "@/components/ui/layout";
import { Callout } from "@/components/ui/status";
import { readUndoing } from "@/lib/governance/proposals/read-undoing";
import type { Context } from "@/lib/platform/context";
import { ProposalLink } from "./proposal-link";

const LOSSES = { submission: "submitted", approval: "approved", announcement: "announced" };

/** The approvals and announcements that a proposal would undo. With none it shows nothing. */
export async function Undoing({ context, id }: { context: Context; id: string }): Promise<ReactNode> {
  const undone = await readUndoing(context, id);
  if (!undone)
    return (
      <Callout tone="warn">
        Which approvals and announcements it would undo cannot be worked out at the moment. Open this page again before
        you sign.
      </Callout>
    );
  if (undone.length === 0) return null;
  return (
    <Panel title="What it would undo">
      <Callout tone="warn">
        It changes what these proposals decide, so their signatures or announcements would no longer stand.
        {undone.some(({ loses }) => loses === "announcement") &&
          " Clients are told of each announcement that it undoes."}
      </Callout>
      <ul className="grid gap-x-6 gap-y-1 sm:grid-cols-2">
        {undone.map(({ id: other, title, loses }) => (
          <li key={other}>
            <ProposalLink id={other}>{title}</ProposalLink> <span className="text-xs text-muted">{LOSSES[loses]}</span>
          </li>
        ))}
      </ul>
    </Panel>
  );
}
