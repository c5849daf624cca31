"use client";

import { useMemo, type ReactNode } from "react";
import { assetFilter, WEIGHT_FILTER } from "@/components/analysis/asset-filter";
import { WeightChart } from "@/components/charts/weight-chart";
import { figureColumn, percentColumn } from "@/components/ui/columns";
import { DataTable, type Column } from "@/components/ui/data-table";
import { TableDownloads } from "@/components/ui/download";
import { weightPlaces } from "@/components/ui/figure";
import { Panel } from "@/components/ui/layout";
import { MoveBadge } from "@/components/ui/status";
import { Decimal } from "@/lib/core/numbers/decimal";
import type { WeightChange } from "@/lib/engine/review/impact";
import { AssessedAsset, type ShownReview } from "./reasons-sheet";
import type { ReviewRow } from "./review-rows";

type WeightRow = ReviewRow & WeightChange;

interface ReviewTablesProps {
  readonly review: ShownReview;
  readonly rows: readonly ReviewRow[];
  readonly byChange: readonly number[];
  readonly hasCapFactors: boolean;
  /** Where the API gives the weights, with every digit. */
  readonly address: string;
  /** What stands between the additions and deletions and the weights. */
  readonly children: ReactNode;
}

const keyOf = ({ asset }: ReviewRow): string => asset;
const moveOf = ({ before, after }: WeightRow): string => new Decimal(after).minus(before).toFixed();
const EVERY_ASSET = assetFilter<ReviewRow>("Find an asset", { "All outcomes": ({ outcome }) => outcome });
const [LONG_REVIEW, LARGEST_SHOWN] = [30, 8];
const WHY: Column<ReviewRow> = {
  header: "Why",
  cell: ({ why }) => <span className="block min-w-64 text-muted">{why}</span>,
};

function scoreColumns(rows: readonly ReviewRow[]): (Column<ReviewRow> | false)[] {
  const places = rows.every(({ score = "0" }) => !score.includes(".")) ? 0 : 4;
  return [
    rows.some(({ group }) => group) && { header: "Group", sortBy: ({ group }) => group, cell: ({ group }) => group },
    ...rows[0]!.scores!.map(({ label }, at) =>
      figureColumn<ReviewRow>(label, ({ scores }) => scores?.[at]?.value, { places }),
    ),
    figureColumn<ReviewRow>("Score", ({ score }) => score, { places }),
  ];
}

export function ReviewTables({
  review,
  rows,
  byChange,
  hasCapFactors,
  address,
  children,
}: ReviewTablesProps): ReactNode {
  const { weights, largest, moves, nearMisses, scored } = useMemo(() => {
    const weights = byChange.map((at) => rows[at] as WeightRow);
    return {
      weights,
      largest: weights.slice(0, LARGEST_SHOWN),
      moves: weights.filter(({ change }) => change !== "kept"),
      nearMisses: rows.filter(({ why, change }) => why && !change),
      scored: rows.filter(({ scores }) => scores),
    };
  }, [rows, byChange]);
  const asset: Column<ReviewRow> = {
    header: "Asset",
    sortBy: keyOf,
    cell: (row) => <AssessedAsset row={row} review={review} />,
  };
  const places = weightPlaces(weights);
  const move = percentColumn("Move", moveOf, { places, signed: true });
  const weightColumns: Column<WeightRow>[] = [
    {
      ...asset,
      cell: (row) => (
        <span className="flex items-center gap-x-2 max-sm:flex-wrap">
          {asset.cell(row)}
          <MoveBadge change={row.change} />
        </span>
      ),
    },
    percentColumn("Old", ({ before }) => before, { places, minor: weights.length > LONG_REVIEW }),
    percentColumn("New", ({ after }) => after, { places }),
    move,
  ];

  return (
    <>
      {weights.length > LONG_REVIEW && (
        <Panel flush title="Largest changes">
          <DataTable label="Largest changes" rows={largest} rowKey={keyOf} columns={weightColumns} />
        </Panel>
      )}
      {moves.length > 0 && (
        <Panel flush title="Additions and deletions" note={moves.length > 2 && "The largest first."}>
          <DataTable<WeightRow>
            label="Additions and deletions"
            rows={moves}
            rowKey={keyOf}
            limit={weights.length > LONG_REVIEW ? LARGEST_SHOWN : LONG_REVIEW}
            columns={[asset, { header: "Change", cell: ({ change }) => <MoveBadge change={change} /> }, move, WHY]}
          />
        </Panel>
      )}
      {children}
      {weights.length > 0 && (
        <Panel
          flush
          title="Weights"
          note="At the closes of the data date, the largest changes first."
          actions={<TableDownloads label="Weights" href={address} />}
        >
          {weights.length > 1 && (
            <div className="border-b">
              <WeightChart weights={weights} />
            </div>
          )}
          <DataTable<WeightRow>
            label="Old and new weights"
            rows={weights}
            rowKey={keyOf}
            filter={WEIGHT_FILTER}
            columns={[
              ...weightColumns,
              hasCapFactors &&
                figureColumn("Old cap factor", ({ capFactorBefore }) => capFactorBefore, { places: 6, minor: true }),
              hasCapFactors && figureColumn("New cap factor", ({ capFactor }) => capFactor, { places: 6, minor: true }),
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
            columns={[asset, ...scoreColumns(scored)]}
            limit={25}
          />
        </Panel>
      )}
      {nearMisses.length > 0 && (
        <Panel flush title="Near misses">
          <DataTable label="Near misses" rows={nearMisses} rowKey={keyOf} columns={[asset, WHY]} limit={10} />
        </Panel>
      )}
      <Panel flush title="Every asset considered" note="Open any for its reasons, step by step.">
        <DataTable<ReviewRow>
          label="Every asset considered"
          rows={rows}
          rowKey={keyOf}
          limit={15}
          filter={EVERY_ASSET}
          columns={[
            asset,
            {
              header: "Outcome",
              sortBy: ({ outcome }) => outcome,
              cell: ({ outcome }) => <span className="whitespace-nowrap">{outcome}</span>,
            },
            figureColumn<ReviewRow>("Rank", ({ rank }) => rank?.toString(), { places: 0 }),
            figureColumn(`Market cap, ${review.currency}`, ({ marketCap }) => marketCap, { places: 0, minor: true }),
            figureColumn(`ADTV, ${review.currency}`, ({ adtv }) => adtv, { places: 0, minor: true }),
          ]}
        />
      </Panel>
    </>
  );
}
