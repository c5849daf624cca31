import type { ReactNode } from "react";
import { Panel } from "@/components/ui/layout";
import { plural } from "@/lib/core/numbers/format";
import { listExceptions } from "@/lib/governance/exceptions/read-exceptions";
import { may } from "@/lib/access/roles";
import type { Context } from "@/lib/platform/context";
import { ExceptionTable } from "./exception-table";

/** What the checks found in the data that some reviews read. With no data exception it shows nothing. */
export async function ReviewExceptions({
  context,
  reviews,
}: {
  context: Context;
  reviews: string[];
}): Promise<ReactNode> {
  const exceptions = await listExceptions(context, { review: reviews.join() });
  const open = exceptions.filter(({ status }) => status === "open");
  return (
    exceptions.length > 0 && (
      <Panel
        flush
        title="Data exceptions"
        note={
          open.length > 0
            ? `${plural(open.length, "data exception")} still open. The data is used as it is, unless it is overridden or corrected.`
            : "All are settled."
        }
      >
        <ExceptionTable
          exceptions={[...new Set([...open, ...exceptions])]}
          mayAccept={may(context.actor, "resolve data exceptions")}
          limit={4}
        />
      </Panel>
    )
  );
}
