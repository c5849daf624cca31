import type { ReactNode } from "react";
import { figureColumn } from "@/components/ui/columns";
import { DataTable } from "@/components/ui/data-table";
import { Figure } from "@/components/ui/figure";
import { Panel, Stats } from "@/components/ui/layout";
import { Callout, MoveBadge } from "@/components/ui/status";
import { plural } from "@/lib/core/numbers/format";
import type { ListChange, ListEffect } from "@/lib/operations/lists/preview-list";

const WARNINGS_SHOWN = 5;

/** What happens once it is entered. */
export function nextStep({ list: { date, fixed }, lastClose, isLate }: ListEffect): string {
  if (!lastClose) return "The index has no history yet. It is back-filled on its lists, with no approvals.";
  if (isLate)
    return `The close of ${date} went out without this list. As soon as a published level differs by it, a correction opens, and decides whether to restate. To change the index from now on, give a date that has yet to close.`;
  if (fixed === date)
    return `Its weights are set at the close of ${date}, so its review opens only then, and that close waits for the approval. To announce it in advance, give an earlier data date.`;
  return fixed > lastClose
    ? `Its review opens once the closes of ${fixed} are in, and it is announced when that is approved.`
    : "Its review opens at once, and it is announced when that is approved.";
}

export function ListChanges({ effect }: { effect: ListEffect }): ReactNode {
  const { changes, turnover, warnings, weighedOn } = effect;
  const count = (...wanted: string[]): number => changes.filter(({ change }) => wanted.includes(change)).length;
  return (
    <>
      <Stats
        stats={[
          ["Additions", count("added")],
          ["Deletions", count("removed")],
          ["Constituents", count("added", "kept")],
          ["Turnover, one way", <Figure key="" value={turnover} percent />],
        ]}
      />
      {warnings.length > 0 && (
        <Callout tone="warn">
          {warnings.slice(0, WARNINGS_SHOWN).map((text) => (
            <p key={text}>{text}</p>
          ))}
          {warnings.length > WARNINGS_SHOWN && (
            <p>Its review has {plural(warnings.length - WARNINGS_SHOWN, "more warning")}.</p>
          )}
        </Callout>
      )}
      <Panel
        flush
        title="Against the old list"
        note={`Weights at the closes of ${weighedOn}. Additions and deletions come first.`}
      >
        <DataTable<ListChange>
          label="Against the old list"
          rows={changes}
          rowKey={({ asset }) => asset}
          columns={[
            {
              header: "Asset",
              sortBy: ({ asset }) => asset,
              cell: ({ asset }) => <span className="font-medium">{asset}</span>,
            },
            { header: "Name", minor: true, sortBy: ({ name }) => name, cell: ({ name }) => name },
            { header: "Change", sortBy: ({ change }) => change, cell: ({ change }) => <MoveBadge change={change} /> },
            figureColumn("Old", (one) => (one.change === "added" ? undefined : one.before), { percent: true }),
            figureColumn("New", (one) => (one.change === "removed" ? undefined : one.after), { percent: true }),
          ]}
        />
      </Panel>
    </>
  );
}
