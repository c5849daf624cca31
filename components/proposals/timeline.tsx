import type { ReactNode } from "react";
import { Moment } from "@/components/ui/figure";
import { Panel } from "@/components/ui/layout";
import { WholeDates } from "@/components/ui/whole-dates";
import type { Entry } from "@/lib/ledger/timeline";

export function Timeline({ entries }: { entries: readonly Entry[] }): ReactNode {
  return (
    <Panel title="Timeline">
      <ol className="ml-1 space-y-3 border-l">
        {entries.map(({ sequence, at, actor, text, comment }) => (
          <li
            key={sequence}
            className="relative pl-4 wrap-anywhere before:absolute before:top-1.5 before:-left-[4.5px] before:size-2 before:rounded-full before:bg-edge"
          >
            <p>
              <span className="font-medium">{actor?.name ?? "Plumbline"}</span> <WholeDates>{text}</WholeDates>
            </p>
            {comment && (
              <blockquote className="my-1 rounded-md bg-wash px-2.5 py-1.5 whitespace-pre-wrap">{comment}</blockquote>
            )}
            <p className="text-xs text-muted">
              <Moment at={at} />
            </p>
          </li>
        ))}
      </ol>
    </Panel>
  );
}
