"use client";

import { useMemo, useState, type ReactNode } from "react";
import { WeightChart } from "@/components/charts/weight-chart";
import { DataTable, type Column } from "@/components/ui/data-table";
import { csvAddress, DownloadLink } from "@/components/ui/download";
import { Figure } from "@/components/ui/figure";
import { Empty, Panel } from "@/components/ui/layout";
import { MoveBadge } from "@/components/ui/status";
import { Decimal } from "@/lib/core/numbers/decimal";
import type { WeightChange } from "@/lib/engine/review/impact";
import { AssessedAsset, outcomeOf, type NamedAssessment } from "./reasons-sheet";

type AssetColumn = Column<NamedAssessment>;

interface ReviewTablesProps {
  readonly assessments: readonly NamedAssessment[];
  readonly weights: readonly WeightChange[];
  readonly currency: string;
  readonly hasCapFactors: boolean;
  readonly ticker: string;
  readonly dataDate: string;
}

const FILE_COLUMNS = ["asset", "name", "change", "old_weight", "new_weight", "quantity", "cap_factor"];

const keyOf = ({ asset }: { asset: string }): string => asset;
const RANK: AssetColumn = {
  header: "Rank",
  numeric: true,
  sortBy: ({ rank }) => rank,
  cell: ({ rank }) => <Figure value={rank?.toString()} />,
};

/** The step that settled it: the one that failed it, or else the last that gave it a rank. */
function decisive({ selected, reasons }: NamedAssessment): string | undefined {
  const ranked = reasons.findLast(({ verdict, rank }) => verdict === "passed" && rank !== undefined);
  return (
    selected
      ? (ranked ?? reasons.findLast(({ verdict }) => verdict === "passed"))
      : reasons.findLast(({ verdict }) => verdict === "failed")
  )?.text;
}
const WHY: AssetColumn = {
  header: "Why",
  cell: (row) => <span className="block min-w-64 text-muted">{decisive(row)}</span>,
};

function scoreColumns(rows: readonly NamedAssessment[]): AssetColumn[] {
  const labels = rows.find(({ scores }) => scores)?.scores?.map(({ label }) => label) ?? [];
  const places = rows.every(({ score = "0" }) => !score.includes(".")) ? 0 : 4;
  const column = (header: string, value: (row: NamedAssessment) => string | undefined): AssetColumn => ({
    header,
    numeric: true,
    sortBy: value,
    cell: (row) => <Figure value={value(row)} places={places} />,
  });
  return [
    ...labels.map((label, at) => column(label, ({ scores }) => scores?.[at]?.value)),
    column("Score", ({ score }) => score),
  ];
}

function EveryAsset({
  rows,
  columns,
}: {
  rows: readonly NamedAssessment[];
  columns: readonly AssetColumn[];
}): ReactNode {
  const [search, setSearch] = useState("");
  const found = useMemo(
    () => rows.filter(({ asset, name }) => `${asset} ${name}`.toLowerCase().includes(search.trim().toLowerCase())),
    [rows, search],
  );
  return (
    <Panel
      flush
      title="Every asset considered"
      note="Open any for its reasons, step by step."
      actions={
        <input
          type="search"
          aria-label="Find an asset"
          placeholder="Find an asset"
          className="control"
          value={search}
          onChange={(event) => setSearch(event.target.value)}
        />
      }
    >
      {found.length > 0 ? (
        <DataTable label="Every asset considered" rows={found} columns={columns} rowKey={keyOf} limit={15} />
      ) : (
        <Empty>The review considered no asset of that name.</Empty>
      )}
    </Panel>
  );
}

export function ReviewTables({
  assessments,
  weights,
  currency,
  hasCapFactors,
  ticker,
  dataDate,
}: ReviewTablesProps): ReactNode {
  const { byAsset, moves, nearMisses, scored } = useMemo(() => {
    const change = new Map(weights.map((row) => [row.asset, row.change]));
    return {
      byAsset: new Map(assessments.map((row) => [row.asset, row])),
      moves: assessments.filter(({ asset }) => (change.get(asset) ?? "kept") !== "kept"),
      nearMisses: assessments.filter(
        ({ selected, current, reasons }) => !selected && !current && reasons.some(({ near }) => near),
      ),
      scored: assessments.filter(({ scores }) => scores),
    };
  }, [assessments, weights]);

  const fileRows = weights.map((row) => ({
    ...row,
    name: byAsset.get(row.asset)?.name,
    old_weight: row.before,
    new_weight: row.after,
    cap_factor: row.capFactor,
  }));
  const assetCell = ({ asset }: { asset: string }): ReactNode => (
    <AssessedAsset assessment={byAsset.get(asset)!} currency={currency} origin={{ index: ticker, from: dataDate }} />
  );
  const asset = { header: "Asset", sortBy: keyOf, cell: assetCell };
  const weight = (header: string, value: (row: WeightChange) => string, signed = false): Column<WeightChange> => ({
    header,
    numeric: true,
    sortBy: value,
    cell: (row) => <Figure value={value(row)} percent signed={signed} />,
  });
  const factor = (header: string, key: "capFactorBefore" | "capFactor"): Column<WeightChange> | false =>
    hasCapFactors && {
      header,
      numeric: true,
      minor: true,
      sortBy: (row) => row[key],
      cell: (row) => <Figure value={row[key]} places={6} />,
    };
  const amount = (header: string, key: "marketCap" | "adtv"): AssetColumn => ({
    header: `${header}, ${currency}`,
    numeric: true,
    minor: true,
    sortBy: ({ figures }) => figures?.[key],
    cell: ({ figures }) => <Figure value={figures?.[key]} places={0} />,
  });
  const group: AssetColumn | false = scored.some((row) => row.group) && {
    header: "Group",
    sortBy: (row) => row.group,
    cell: (row) => row.group,
  };

  return (
    <>
      {moves.length > 0 && (
        <Panel flush title="Additions and deletions">
          <DataTable
            label="Additions and deletions"
            rows={moves}
            rowKey={keyOf}
            columns={[
              asset,
              { header: "Change", cell: ({ selected }) => <MoveBadge change={selected ? "added" : "removed"} /> },
              WHY,
            ]}
          />
        </Panel>
      )}
      {weights.length > 0 && (
        <Panel
          flush
          title="Weights"
          note="At the closes of the data date."
          actions={
            <DownloadLink
              label="Weights"
              file={`${ticker}-pro-forma-${dataDate}.csv`}
              href={csvAddress(FILE_COLUMNS, fileRows)}
            />
          }
        >
          {weights.length > 1 && (
            <div className="border-b">
              <WeightChart weights={weights} />
            </div>
          )}
          <DataTable
            label="Old and new weights"
            rows={weights}
            rowKey={keyOf}
            columns={[
              {
                ...asset,
                cell: (row) => (
                  <span className="flex items-center gap-2">
                    {assetCell(row)}
                    <MoveBadge change={row.change} />
                  </span>
                ),
              },
              weight("Old", ({ before }) => before),
              weight("New", ({ after }) => after),
              weight("Move", ({ before, after }) => new Decimal(after).minus(before).toFixed(), true),
              factor("Old cap factor", "capFactorBefore"),
              factor("New cap factor", "capFactor"),
            ]}
          />
        </Panel>
      )}
      {scored.length > 0 && (
        <Panel flush title="Scores">
          <DataTable
            label="Scores"
            rows={scored}
            rowKey={keyOf}
            columns={[asset, group, ...scoreColumns(scored)]}
            limit={25}
          />
        </Panel>
      )}
      {nearMisses.length > 0 && (
        <Panel flush title="Near misses">
          <DataTable label="Near misses" rows={nearMisses} rowKey={keyOf} columns={[asset, WHY]} limit={10} />
        </Panel>
      )}
      <EveryAsset
        rows={assessments}
        columns={[
          asset,
          {
            header: "Outcome",
            sortBy: outcomeOf,
            cell: (row) => <span className="whitespace-nowrap">{outcomeOf(row)}</span>,
          },
          RANK,
          amount("Market cap", "marketCap"),
          amount("ADTV", "adtv"),
        ]}
      />
    </>
  );
}
