import type { ReactNode } from "react";
import { Panel } from "@/components/ui/layout";
import { plural } from "@/lib/core/numbers/format";
import { listFindings } from "@/lib/governance/exceptions/read-findings";
import { may } from "@/lib/access/roles";
import type { Context } from "@/lib/platform/context";
import { FindingTable } from "./finding-table";

/** What the checks found in the data that some reviews read. With no finding it shows nothing. */
export async function ReviewFindings({
  context,
  reviews,
}: {
  context: Context;
  reviews: string[];
}): Promise<ReactNode> {
  const findings = await listFindings(context, { review: reviews.join() });
  const open = findings.filter(({ status }) => status === "open");
  return (
    findings.length > 0 && (
      <Panel
        flush
        title="Findings on the data"
        note={
          open.length > 0
            ? `${plural(open.length, "finding")} still open. The data is used as it is, unless it is overridden or corrected.`
            : "All are settled."
        }
      >
        <FindingTable
          findings={[...new Set([...open, ...findings])]}
          mayAccept={may(context.actor, "resolve findings")}
          limit={4}
        />
      </Panel>
    )
  );
}
