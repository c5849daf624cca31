"use client";

import type { ReactNode } from "react";
import { KnownLink } from "@/components/indices/point-in-time";
import { dayColumn, percentColumn } from "@/components/ui/columns";
import { DataTable, type Column } from "@/components/ui/data-table";
import type { AssetStanding } from "@/lib/publication/read-asset";

type Holder = AssetStanding["heldBy"][number];
type Former = AssetStanding["formerly"][number];

function indexColumn<Row extends { ticker: string; name: string; backTested?: boolean }>(): Column<Row> {
  return {
    header: "Index",
    sortBy: ({ ticker }) => ticker,
    cell: ({ ticker, name, backTested }) => (
      <KnownLink href={`/indices/${ticker}`} className="group flex gap-x-3 max-md:flex-col">
        <span className="shrink-0 font-medium group-hover:underline md:w-22">{ticker}</span>
        <span className="text-muted max-md:text-xs">
          {name}
          {backTested && " · joined in the back-test"}
        </span>
      </KnownLink>
    ),
  };
}

const HOLDERS: Column<Holder>[] = [
  indexColumn(),
  dayColumn("Held since", ({ since }) => since, { minor: true }),
  dayColumn("Close of", ({ date }) => date, { minor: true }),
  percentColumn("Weight", ({ weight }) => weight),
];
const FORMER: Column<Former>[] = [
  indexColumn(),
  dayColumn("Joined", ({ joined }) => joined),
  dayColumn("Left", ({ left }) => left),
];

export function Holders({ rows }: { rows: readonly Holder[] }): ReactNode {
  return <DataTable label="Holders" rows={rows} columns={HOLDERS} rowKey={({ ticker }) => ticker} />;
}

export function FormerHolders({ rows }: { rows: readonly Former[] }): ReactNode {
  const rowKey = ({ ticker, joined }: Former): string => `${ticker} ${joined}`;
  return <DataTable label="Former holders" rows={rows} columns={FORMER} rowKey={rowKey} limit={15} />;
}
