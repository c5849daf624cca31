import type { ReactNode } from "react";
import { Link } from "@/components/ui/link";
import { Callout } from "@/components/ui/status";

/** On the page of the decision that led to a correction. */
export function CorrectionNote({ id }: { id?: string }): ReactNode {
  return (
    id && (
      <Callout tone="accent">
        It changed an input behind published levels.{" "}
        <Link className="link" href={`/console/proposals/${id}`}>
          {id}
        </Link>{" "}
        decides what becomes of them.
      </Callout>
    )
  );
}
