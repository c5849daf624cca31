import type { ReactNode } from "react";
import { Link } from "@/components/ui/link";
import { Callout } from "@/components/ui/status";
import type { DataException } from "@/lib/market/exceptions/data-exception";
import { exceptionPath } from "./links";

/** One alert for each of these data exceptions that holds a close or a correction. */
export function Holds({ exceptions }: { exceptions: readonly DataException[] }): ReactNode {
  return exceptions
    .filter(({ holds, delays }) => holds.length + delays.length > 0)
    .map(({ id, holds, delays, text }) => (
      <Callout key={id} tone="bad">
        <strong className="font-medium">
          {holds.length > 0
            ? `The close is held for ${holds.join(", ")}.`
            : `A correction of ${delays.join(", ")} is held.`}
        </strong>{" "}
        {text}{" "}
        <Link className="link whitespace-nowrap" href={exceptionPath(id)}>
          Open {id}
        </Link>
      </Callout>
    ));
}
