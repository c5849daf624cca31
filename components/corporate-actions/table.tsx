"use client";

import { useMemo, useState, type ReactNode } from "react";
import { OverrideLink, useMayOverride } from "@/components/overrides/override-link";
import { ProposalLink } from "@/components/proposals/proposal-link";
import { StatusBadges } from "@/components/proposals/status-badges";
import { AssetLabel } from "@/components/ui/asset";
import { dayColumn } from "@/components/ui/columns";
import { DataTable, type Column } from "@/components/ui/data-table";
import { Empty, Panel } from "@/components/ui/layout";
import { ACTIONS } from "@/lib/engine/actions/kinds";
import type { ActionListing } from "@/lib/governance/corporate-actions/read";
import { termsOf } from "@/lib/governance/corporate-actions/terms";

const labelOf = ({ event }: ActionListing): string => ACTIONS[event.event].label;

const TICKERS_SHOWN = 3;

function Reach({ tickers }: { tickers: readonly string[] }): ReactNode {
  const more = tickers.length - TICKERS_SHOWN;
  return (
    <span className="text-xs text-muted" title={more > 0 ? tickers.join(", ") : undefined}>
      {tickers.slice(0, TICKERS_SHOWN).join(", ") || "None"}
      {more > 0 && ` and ${more} more`}
    </span>
  );
}

const COLUMNS: Column<ActionListing>[] = [
  dayColumn("Date", ({ event }) => event.date),
  {
    header: "Corporate action",
    sortBy: labelOf,
    cell: (row) =>
      row.proposal ? (
        <ProposalLink id={row.proposal.id} className="font-medium sm:whitespace-nowrap">
          {labelOf(row)}
        </ProposalLink>
      ) : (
        <span className="sm:whitespace-nowrap">{labelOf(row)}</span>
      ),
  },
  {
    header: "Asset",
    sortBy: ({ asset }) => asset.asset,
    cell: ({ asset }) => <AssetLabel asset={asset.asset} name={asset.name} />,
  },
  {
    header: "Terms",
    minor: true,
    cell: ({ event, asset }) => (
      <span className="text-muted">
        {termsOf(event, asset.currency)
          .map((term) => term.join(": "))
          .join(" · ")}
      </span>
    ),
  },
  { header: "Indices", minor: true, cell: ({ proposal }) => proposal && <Reach tickers={proposal.tickers} /> },
  {
    header: "Status",
    sortBy: ({ proposal }) => proposal?.status,
    cell: ({ proposal }) =>
      proposal ? (
        <StatusBadges proposal={proposal} />
      ) : (
        <span className="text-xs whitespace-nowrap text-muted">Vendor-sourced</span>
      ),
  },
];
const OVERRIDE: Column<ActionListing> = {
  header: "Override",
  cell: ({ event, proposal }) =>
    (!proposal || proposal.announced) && (
      <OverrideLink prefill={{ subject: "event", asset: event.asset, event: event.event, from: event.date }}>
        Override
      </OverrideLink>
    ),
};

export function ActionTable({ events }: { events: readonly ActionListing[] }): ReactNode {
  const mayOverride = useMayOverride();
  const [search, setSearch] = useState("");
  const found = useMemo(() => {
    const words = search.toLowerCase().split(/\s+/);
    return events.filter((row) =>
      words.every((word) =>
        `${row.event.date} ${labelOf(row)} ${row.asset.asset} ${row.asset.name} ${row.proposal?.tickers.join(" ") ?? ""}`
          .toLowerCase()
          .includes(word),
      ),
    );
  }, [events, search]);
  return (
    <Panel
      flush
      title="All corporate actions"
      note="Latest first."
      actions={
        <input
          type="search"
          aria-label="Find a corporate action"
          placeholder="Find a corporate action"
          className="control"
          value={search}
          onChange={(change) => setSearch(change.target.value)}
        />
      }
    >
      {found.length > 0 ? (
        <DataTable
          label="All corporate actions"
          rows={found}
          columns={[...COLUMNS, mayOverride && OVERRIDE]}
          rowKey={({ event, proposal }) => proposal?.id ?? JSON.stringify(event)}
          limit={20}
        />
      ) : (
        <Empty>
          {events.length > 0
            ? "No corporate action matches."
            : "No corporate action is on record. Operations enter or import them here."}
        </Empty>
      )}
    </Panel>
  );
}
