import { AssetLink } from "@/components/indices/asset-link";
import type { Column } from "@/components/ui/data-table";

export function assetColumn<Row extends { asset: string; name: string }>(): Column<Row> {
  return {
    header: "Asset",
    sortBy: ({ asset }) => asset,
    cell: ({ asset, name }) => <AssetLink asset={asset} name={name} />,
  };
}
