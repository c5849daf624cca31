"use client";

import clsx from "clsx";
import type { ReactNode } from "react";
import { figureColumn, percentColumn } from "@/components/ui/columns";
import { DataTable, type Column } from "@/components/ui/data-table";
import { Figure } from "@/components/ui/figure";
import type { Contribution } from "@/lib/publication/analysis/contributions";
import { assetColumn } from "./columns";

export function ContributionTable({ rows }: { rows: readonly Contribution[] }): ReactNode {
  const sizes = rows.map(({ contribution }) => Number(contribution));
  const [least, most] = [Math.min(0, ...sizes), Math.max(0, ...sizes)];
  const share = (size: number): string => `${((100 * size) / (most - least || 1)).toFixed(1)}%`;
  const columns: Column<Contribution>[] = [
    assetColumn(),
    {
      header: "Contribution",
      numeric: true,
      sortBy: ({ contribution }) => contribution,
      cell: ({ contribution }) => {
        const size = Number(contribution);
        return (
          <span className="flex items-center justify-end gap-3">
            <span aria-hidden className="flex w-14 sm:w-32 lg:w-80">
              <span
                className={clsx("h-2 min-w-px rounded-xs", size < 0 ? "bg-bad/70" : "bg-good/70")}
                style={{ marginLeft: share(Math.min(size, 0) - least), width: share(Math.abs(size)) }}
              />
            </span>
            <Figure value={contribution} percent signed className="min-w-20" />
          </span>
        );
      },
    },
    figureColumn("Index points", ({ points }) => points, { places: 2, minor: true }),
    percentColumn("Weight at start", ({ startWeight }) => startWeight, { minor: true }),
    percentColumn("Weight at end", ({ endWeight }) => endWeight, { minor: true }),
  ];
  return <DataTable label="Contributions" rows={rows} columns={columns} rowKey={({ asset }) => asset} limit={20} />;
}
