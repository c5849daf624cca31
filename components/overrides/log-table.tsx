"use client";

import type { ReactNode } from "react";
import { DataTable, type Column } from "@/components/ui/data-table";
import { Figure } from "@/components/ui/figure";
import { Link } from "@/components/ui/link";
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
        <Link className="link font-medium" href={`/console/proposals/${id}`}>
          {title}
        </Link>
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
  {
    header: "Level, bp",
    numeric: true,
    sortBy: ({ basisPoints }) => basisPoints,
    cell: ({ basisPoints }) => <Figure value={basisPoints} places={2} />,
  },
  {
    header: "Turnover",
    numeric: true,
    sortBy: ({ turnover }) => turnover,
    cell: ({ turnover }) => <Figure value={turnover} percent />,
  },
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
