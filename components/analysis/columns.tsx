import { AssetLink } from "@/components/indices/asset-link";
import type { Column } from "@/components/ui/data-table";
import { Figure } from "@/components/ui/figure";
import type { DecimalText } from "@/lib/core/numbers/decimal";

export function percentColumn<Row>(
  header: string,
  valueOf: (row: Row) => DecimalText | undefined,
  { minor = false } = {},
): Column<Row> {
  return { header, numeric: true, minor, sortBy: valueOf, cell: (row) => <Figure value={valueOf(row)} percent /> };
}

export function assetColumn<Row extends { asset: string; name: string }>(): Column<Row> {
  return {
    header: "Asset",
    sortBy: ({ asset }) => asset,
    cell: ({ asset, name }) => <AssetLink asset={asset} name={name} />,
  };
}

export function dateColumn<Row extends { date: string }>(): Column<Row> {
  return {
    header: "Date",
    sortBy: ({ date }) => date,
    cell: ({ date }) => <span className="whitespace-nowrap tabular-nums">{date}</span>,
  };
}
