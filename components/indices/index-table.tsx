"use client";

import type { ReactNode } from "react";
import { Sparkline } from "@/components/charts/sparkline";
import { figureColumn } from "@/components/ui/columns";
import { DataTable, type Column } from "@/components/ui/data-table";
import { Figure } from "@/components/ui/figure";
import type { Headline } from "@/lib/publication/levels";
import { KnownLink } from "./point-in-time";

export interface IndexRow extends Headline {
  readonly ticker: string;
  readonly name: string;
  /** Its return type and currency, if its document has other series. */
  readonly series?: string;
  readonly suspended?: boolean;
}

const change = (header: string, span: keyof Headline["change"]): Column<IndexRow> => ({
  header,
  numeric: true,
  minor: span !== "day",
  sortBy: (row) => row.change[span],
  cell: (row) => (
    <span className="inline-block sm:w-20">
      <Figure value={row.change[span]} percent signed />
    </span>
  ),
});

const COLUMNS: Column<IndexRow>[] = [
  {
    header: "Index",
    sortBy: ({ ticker }) => ticker,
    cell: ({ ticker, name, series, isRebased, pricesEndedOn, suspended }) => (
      <KnownLink href={`/indices/${ticker}`} className="group flex gap-x-3 max-lg:flex-col lg:w-[32rem]">
        <span className="shrink-0 font-medium group-hover:underline lg:w-22">{ticker}</span>
        <span className="text-muted max-lg:text-xs">
          {name}
          {series && <span className="block text-xs">{series}</span>}
          {isRebased && " ·\u00a0rebased"}
          {pricesEndedOn && <span className="block text-xs text-warn">Prices ended on {pricesEndedOn}</span>}
          {suspended && <span className="block text-xs text-bad">Publication suspended</span>}
        </span>
      </KnownLink>
    ),
  },
  figureColumn("Level", ({ level }) => level, { className: "inline-block font-medium sm:w-24" }),
  change("Day", "day"),
  change("Year to date", "yearToDate"),
  change("One year", "year"),
  { header: "90 days", numeric: true, minor: true, cell: ({ trend }) => <Sparkline values={trend} /> },
  {
    header: "Close of",
    numeric: true,
    minor: true,
    cell: ({ date }) => <span className="whitespace-nowrap text-muted tabular-nums">{date}</span>,
  },
];

export function IndexTable({ label, rows }: { label: string; rows: readonly IndexRow[] }): ReactNode {
  return <DataTable label={label} rows={rows} columns={COLUMNS} rowKey={({ ticker }) => ticker} limit={100} />;
}
