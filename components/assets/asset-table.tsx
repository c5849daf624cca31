"use client";

import { useMemo, useState, type ReactNode } from "react";
import { assetProfilePath } from "@/components/exceptions/links";
import { sentenceCase } from "@/components/indices/labels";
import { AssetLabel } from "@/components/ui/asset";
import { DataTable, type Column } from "@/components/ui/data-table";
import { Empty, Panel } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { Badge } from "@/components/ui/status";
import { plural } from "@/lib/core/numbers/format";
import type { AssetListing } from "@/lib/governance/assets/list-assets";

const COLUMNS: Column<AssetListing>[] = [
  {
    header: "Asset",
    sortBy: ({ asset }) => asset,
    cell: ({ asset, name }) => (
      <AssetLabel asset={asset} name={name}>
        <Link className="link" href={assetProfilePath(asset)}>
          {asset}
        </Link>
      </AssetLabel>
    ),
  },
  {
    header: "Class",
    minor: true,
    sortBy: (row) => row.class,
    cell: (row) => (row.class === "etp" ? "ETP" : sentenceCase(row.class)),
  },
  { header: "Currency", minor: true, sortBy: ({ currency }) => currency, cell: ({ currency }) => currency },
  {
    header: "Last row",
    minor: true,
    sortBy: ({ lastDay }) => lastDay,
    cell: ({ lastDay }) => <span className="tabular-nums">{lastDay ?? "–"}</span>,
  },
  {
    header: "Indices",
    numeric: true,
    sortBy: ({ heldBy }) => heldBy.length,
    cell: ({ heldBy }) => <span title={heldBy.join(", ")}>{heldBy.length || "–"}</span>,
  },
  {
    header: "Data exceptions",
    numeric: true,
    sortBy: ({ openFindings }) => openFindings,
    cell: ({ openFindings }) => openFindings > 0 && <Badge tone="warn">{openFindings} open</Badge>,
  },
];

export function AssetTable({ assets }: { assets: readonly AssetListing[] }): ReactNode {
  const [search, setSearch] = useState("");
  const found = useMemo(() => {
    const wanted = search.trim().toLowerCase();
    return assets
      .filter(({ asset, name }) => `${asset} ${name}`.toLowerCase().includes(wanted))
      .sort((a, b) => b.heldBy.length - a.heldBy.length);
  }, [assets, search]);
  const finder = { type: "search", className: "control", placeholder: "Id or name", value: search };
  return (
    <Panel
      flush
      title={plural(found.length, "asset")}
      note="Those that most indices hold come first."
      actions={<input {...finder} aria-label="Find an asset" onChange={({ target }) => setSearch(target.value)} />}
    >
      {found.length > 0 ? (
        <DataTable label="Assets" rows={found} columns={COLUMNS} rowKey={({ asset }) => asset} />
      ) : (
        <Empty>{assets.length > 0 ? "No asset matches." : "There is no market data yet. Import some first."}</Empty>
      )}
    </Panel>
  );
}
