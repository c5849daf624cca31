"use client";

import type { ReactNode } from "react";
import { ProposalLink } from "@/components/proposals/proposal-link";
import { figureColumn } from "@/components/ui/columns";
import { DataTable, type Column } from "@/components/ui/data-table";
import { utcDay } from "@/lib/core/time/instant";
import type { LogEntry } from "@/lib/governance/overrides/log";
import { CATEGORIES, CLASSES } from "@/lib/governance/overrides/terms";
import { ClassBadge, LifecycleBadge, VerdictBadge } from "./log-badges";

const MOST_NAMED = 3;

const COLUMNS: Column<LogEntry>[] = [
  {
    header: "Override",
    sortBy: ({ id }) => id,
    cell: ({ id, title, category, proposer, proposedAt, tickers }) => (
      <span className="block min-w-56">
        <ProposalLink id={id} className="font-medium">
          {title}
        </ProposalLink>
        <span className="block text-xs text-muted">
          {[
            id,
            utcDay(proposedAt),
            CATEGORIES[category],
            proposer,
            tickers.length > MOST_NAMED ? `${tickers.length} indices` : tickers.join(", "),
          ].join(" · ")}
        </span>
      </span>
    ),
  },
  figureColumn("Level, bp", ({ basisPoints }) => basisPoints, { places: 2 }),
  figureColumn("Turnover", ({ turnover }) => turnover, { percent: true }),
  {
    header: "Class",
    sortBy: (entry) => CLASSES.indexOf(entry.class),
    cell: (entry) => <ClassBadge name={entry.class} />,
  },
  { header: "Status", sortBy: ({ status }) => status, cell: ({ status }) => <LifecycleBadge status={status} /> },
  { header: "Oversight", sortBy: ({ verdict }) => verdict, cell: (entry) => <VerdictBadge entry={entry} /> },
];

export function LogTable({
  entries,
  label = "Overrides",
}: {
  entries: readonly LogEntry[];
  label?: string;
}): ReactNode {
  return <DataTable label={label} rows={entries} columns={COLUMNS} rowKey={({ id }) => id} />;
}
