"use client";

import { useState, type ReactNode } from "react";
import { DecisionForm } from "@/components/proposals/decision-form";
import { ProposalLink } from "@/components/proposals/proposal-link";
import { SentBackLine } from "@/components/proposals/sent-back";
import { StatusBadges } from "@/components/proposals/status-badges";
import { Button } from "@/components/ui/button";
import { figureColumn } from "@/components/ui/columns";
import { DataTable, type Column } from "@/components/ui/data-table";
import { Columns, Panel } from "@/components/ui/layout";
import { Badge } from "@/components/ui/status";
import type { Standing } from "@/lib/governance/proposals/standing";

const MOST_NAMED = 4;

interface Row extends Standing {
  readonly name: string;
  readonly added: readonly string[];
  readonly removed: readonly string[];
  readonly turnover?: string;
  readonly warnings: number;
}

function moves(header: string, key: "added" | "removed", colour: string): Column<Row> {
  return {
    header,
    cell: ({ [key]: assets }) =>
      assets.length === 0 ? (
        <span className="text-muted">–</span>
      ) : (
        <span title={assets.join(", ")} className={colour}>
          {assets.length > MOST_NAMED ? `${assets.length} assets` : assets.join(", ")}
        </span>
      ),
  };
}

export function ReviewCycleTable({ rows }: { rows: readonly Row[] }): ReactNode {
  const [leftOut, setLeftOut] = useState<readonly string[]>([]);
  const open = rows.filter(({ actions }) => actions.length > 0);
  const chosen = open.filter(({ proposal }) => !leftOut.includes(proposal.id));
  const columns: Column<Row>[] = [
    {
      header: "Index",
      cell: ({ proposal: { id, tickers }, actions, name }) => (
        <span className="flex items-center gap-3">
          {open.length > 0 && (
            <input
              type="checkbox"
              aria-label={`Include ${tickers[0]}`}
              className="size-4"
              disabled={actions.length === 0}
              checked={actions.length > 0 && !leftOut.includes(id)}
              onChange={(event) =>
                setLeftOut(event.target.checked ? leftOut.filter((other) => other !== id) : [...leftOut, id])
              }
            />
          )}
          <ProposalLink title={name} id={id} className="font-medium">
            {tickers[0]}
          </ProposalLink>
        </span>
      ),
    },
    {
      header: "Status",
      cell: ({ proposal, sentBack }) => (
        <span className="block max-w-64 space-y-1">
          <StatusBadges proposal={proposal} />
          {sentBack && <SentBackLine {...sentBack} />}
        </span>
      ),
    },
    moves("Additions", "added", "text-good"),
    moves("Deletions", "removed", "text-bad"),
    figureColumn("Turnover", ({ turnover }) => turnover, { percent: true }),
    {
      header: "Warnings",
      numeric: true,
      sortBy: ({ warnings }) => warnings,
      cell: ({ warnings }) =>
        warnings > 0 ? <Badge tone="warn">{warnings}</Badge> : <span className="text-muted">–</span>,
    },
  ];
  const decision = (
    <Panel title="Decision" note={open.length > 0 && "On all that are ticked, or on none. Parents go first."}>
      {open.length > 0 ? (
        <DecisionForm
          proposals={chosen.map(({ proposal: { id, hash }, actions }) => ({ id, hash, actions }))}
          actions={[...new Set(open.flatMap(({ actions }) => actions))]}
        />
      ) : (
        <p role="status" className="text-muted">
          None of these is waiting for you.
        </p>
      )}
    </Panel>
  );
  const isAll = chosen.length === open.length;
  return (
    <Columns lead={decision}>
      <Panel
        flush
        title="Reviews"
        actions={
          open.length > 1 && (
            <Button small onClick={() => setLeftOut(isAll ? open.map(({ proposal }) => proposal.id) : [])}>
              {isAll ? "Tick none" : "Tick all"}
            </Button>
          )
        }
      >
        <DataTable label="Reviews" rows={rows} columns={columns} rowKey={({ proposal }) => proposal.id} limit={500} />
      </Panel>
    </Columns>
  );
}
