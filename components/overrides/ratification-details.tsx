import type { ReactNode } from "react";
import { ProposalLink } from "@/components/proposals/proposal-link";
import { Panel } from "@/components/ui/layout";
import type { RatificationContent } from "@/lib/governance/overrides/signatures";
import { ClassBadge } from "./log-badges";

export function RatificationDetails({ content }: { content: RatificationContent }): ReactNode {
  const { override, signedAs, holds } = content;
  return (
    <Panel title="Why it needs more signatures" actions={<ClassBadge name={content.class} />}>
      <p>
        <ProposalLink id={override} /> was signed as {signedAs}, and the data that has come in since makes it{" "}
        {content.class}. Approve this to keep it in force, or revoke it on its own page.
      </p>
      <ul className="space-y-2 border-t pt-3">
        {holds.map(({ ticker, day, why }) => (
          <li key={ticker}>
            <p className="font-medium">
              {ticker}, from the close of {day}
            </p>
            <p className="text-muted">{why}</p>
          </li>
        ))}
      </ul>
    </Panel>
  );
}
