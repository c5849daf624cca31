"use client";

import type { ReactNode } from "react";
import { DataTable, type Column } from "@/components/ui/data-table";
import { Figure, Move } from "@/components/ui/figure";
import { MoveBadge } from "@/components/ui/status";
import { Decimal, type DecimalText } from "@/lib/core/numbers/decimal";
import type { Examined } from "@/lib/governance/methodology/impact/back-test";
import type { ReviewDifference, WeightPair } from "@/lib/governance/methodology/impact/compare-reviews";
import type { Figures } from "@/lib/governance/methodology/impact/figures";

type Pair = Pick<WeightPair, "present" | "proposed">;

const gapOf = ({ present = "0", proposed = "0" }: Pair): DecimalText => new Decimal(proposed).minus(present).toFixed();

function percent<Row>(header: string, of: (row: Row) => DecimalText | undefined, signed = false): Column<Row> {
  return { header, numeric: true, cell: (row) => <Figure value={of(row)} percent signed={signed} /> };
}

const MEASURES: readonly (readonly [label: string, key: Exclude<keyof Figures, "from" | "level">])[] = [
  ["Cumulative return", "total"],
  ["Annualised return", "yearly"],
  ["Annualised volatility", "volatility"],
  ["Maximum drawdown", "drawdown"],
  ["Annualised turnover, one way", "turnover"],
];

export function FigureTable({ index: { present, proposed } }: { index: Examined }): ReactNode {
  const rows = MEASURES.map(([label, key]) => ({ label, present: present?.[key], proposed: proposed[key] }));
  return (
    <DataTable
      label="Back-tested figures"
      rows={rows}
      rowKey={({ label }) => label}
      columns={[
        { header: "Measure", cell: ({ label }) => label },
        present !== undefined && percent<Pair>("Present", (row) => row.present),
        percent<Pair>(present ? "Proposed" : "Back-tested", (row) => row.proposed),
        present !== undefined && {
          header: "Difference",
          numeric: true,
          minor: true,
          cell: (row) => (
            <Figure value={row.present && row.proposed && gapOf(row)} percent signed className="text-ink!" />
          ),
        },
      ]}
    />
  );
}

function Moves({ added, removed, present, proposed }: ReviewDifference): ReactNode {
  if (!present || !proposed) return present ? "Not held" : "Held only under the proposed rules";
  const parts = [
    added.length > 0 && `In: ${added.join(", ")}`,
    removed.length > 0 && `Out: ${removed.join(", ")}`,
    present !== proposed && `Rebalanced on ${proposed}, not ${present}`,
  ].filter(Boolean);
  return parts.length > 0 ? parts.join(". ") : <span className="text-muted">The same</span>;
}

export function ReviewTable({ ticker, differing }: Pick<Examined, "ticker" | "differing">): ReactNode {
  return (
    <DataTable
      label={`Reviews of ${ticker} that would have differed`}
      rows={differing}
      rowKey={({ id }) => id}
      limit={8}
      columns={[
        { header: "Review", sortBy: ({ id }) => id, cell: ({ id }) => <span className="whitespace-nowrap">{id}</span> },
        { header: "Constituents", cell: (row) => <Moves {...row} /> },
        {
          header: "Largest move",
          minor: true,
          cell: ({ largest }) =>
            largest && (
              <span className="whitespace-nowrap">
                {largest.asset} <Move from={largest.present ?? "0"} to={largest.proposed ?? "0"} percent />
              </span>
            ),
        },
        { ...percent<ReviewDifference>("Weight moved", ({ moved }) => moved), sortBy: ({ moved }) => moved },
      ]}
    />
  );
}

export function WeightTable({ index: { ticker, next, present } }: { index: Examined }): ReactNode {
  const hasBoth = present !== undefined;
  const changeOf = (pair: Pair): "added" | "removed" | "kept" =>
    !hasBoth ? "kept" : pair.present === undefined ? "added" : pair.proposed === undefined ? "removed" : "kept";
  return (
    <DataTable
      label={`The next review of ${ticker}`}
      rows={next.weights}
      rowKey={({ asset }) => asset}
      limit={12}
      columns={[
        {
          header: "Asset",
          cell: (row) => (
            <>
              <span className="font-medium">{row.asset}</span> <MoveBadge change={changeOf(row)} />
            </>
          ),
        },
        hasBoth && percent<Pair>("Present", (row) => row.present),
        percent<Pair>(hasBoth ? "Proposed" : "Weight", (row) => row.proposed),
        hasBoth && percent("Difference", gapOf, true),
      ]}
    />
  );
}
