import { AssetLink } from "@/components/indices/asset-link";
import { percentColumn } from "@/components/ui/columns";
import type { Column } from "@/components/ui/data-table";
import { Figure } from "@/components/ui/figure";
import type { DecimalText } from "@/lib/core/numbers/decimal";

/** A weight, with a bar that is full at `largest`. */
export function shareColumn<Row extends { weight: DecimalText }>(
  largest: DecimalText | undefined,
  places?: number,
): Column<Row> {
  return {
    ...percentColumn<Row>("Weight", ({ weight }) => weight),
    cell: ({ weight }) => (
      <span className="flex items-center justify-end gap-3">
        {largest && (
          <span aria-hidden className="flex w-20 max-sm:hidden">
            <span
              className="h-1.5 min-w-px rounded-full bg-accent/70"
              style={{ width: `${((100 * Number(weight)) / Number(largest)).toFixed(1)}%` }}
            />
          </span>
        )}
        <Figure value={weight} percent places={places} className="min-w-14" />
      </span>
    ),
  };
}

export function assetColumn<Row extends { asset: string; name: string }>(): Column<Row> {
  return {
    header: "Asset",
    sortBy: ({ asset }) => asset,
    cell: ({ asset, name }) => <AssetLink asset={asset} name={name} />,
  };
}
