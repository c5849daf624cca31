"use client";

import type { ReactNode } from "react";
import { DataTable, type Column } from "@/components/ui/data-table";
import { Figure, Moment } from "@/components/ui/figure";
import { Link } from "@/components/ui/link";
import type { CloseReport } from "@/lib/operations/monitoring/closes";
import { CloseBadge } from "./close-badge";

const COLUMNS: Column<CloseReport>[] = [
  {
    header: "Index",
    sortBy: ({ ticker }) => ticker,
    cell: ({ ticker, name }) => (
      <Link className="link font-medium" href={`/indices/${ticker}`} title={name}>
        {ticker}
      </Link>
    ),
  },
  { header: "Status", cell: ({ status }) => <CloseBadge status={status} /> },
  {
    header: "Closes at",
    sortBy: ({ closesAt }) => closesAt,
    cell: ({ closesAt }) =>
      closesAt ? (
        <span className="max-sm:text-xs">
          <Moment at={closesAt} />
        </span>
      ) : (
        "–"
      ),
  },
  {
    header: "Last close",
    minor: true,
    cell: ({ ticker, last }) =>
      last && (
        <Link className="link whitespace-nowrap" href={`/indices/${ticker}/closes/${last.day}`}>
          {last.day}
        </Link>
      ),
  },
  { header: "Level", numeric: true, minor: true, cell: ({ last }) => <Figure value={last?.level} /> },
];

export function CloseTable({ closes }: { closes: readonly CloseReport[] }): ReactNode {
  return <DataTable label="Closes" rows={closes} columns={COLUMNS} rowKey={({ ticker }) => ticker} limit={50} />;
}
