import type { ReactNode } from "react";
import { buttonStyle } from "./button-style";
import { KnownLink } from "@/components/indices/point-in-time";

/** The next page of a list that runs from newest to oldest. */
export function OlderLink({ before }: { before: number }): ReactNode {
  return (
    <div className="border-t px-4 py-2 text-right">
      <KnownLink href={`?before=${before}`} className={buttonStyle({ small: true })}>
        Older
      </KnownLink>
    </div>
  );
}
