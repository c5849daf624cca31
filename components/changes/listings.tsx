"use client";

import type { ReactNode } from "react";
import { ProposalLink } from "@/components/proposals/proposal-link";
import { StatusBadges } from "@/components/proposals/status-badges";
import { DataTable } from "@/components/ui/data-table";
import { Link } from "@/components/ui/link";
import { Badge } from "@/components/ui/status";
import type { Day } from "@/lib/core/time/day";
import type { Proposal } from "@/lib/governance/proposals/proposal";

type ProposalRow = Pick<Proposal, "id" | "title" | "status" | "escalatedAt"> & { reason: string; day?: Day };

const unbroken = (text: ReactNode): ReactNode => <span className="whitespace-nowrap">{text}</span>;

export function ProposalTable({ rows }: { rows: readonly ProposalRow[] }): ReactNode {
  return (
    <DataTable
      label="Launches, changes and cessations"
      rows={rows}
      rowKey={({ id }) => id}
      limit={10}
      columns={[
        {
          header: "Proposal",
          sortBy: ({ title }) => title,
          cell: ({ id, title }) => (
            <ProposalLink id={id} className="font-medium">
              {title}
            </ProposalLink>
          ),
        },
        { header: "Id", minor: true, sortBy: ({ id }) => id, cell: ({ id }) => unbroken(id) },
        {
          header: "Reason",
          minor: true,
          cell: ({ reason }) => <span className="line-clamp-1 max-w-xl text-muted wrap-anywhere">{reason}</span>,
        },
        { header: "Date", sortBy: ({ day }) => day, cell: ({ day }) => unbroken(day ?? "–") },
        { header: "Status", sortBy: ({ status }) => status, cell: (row) => <StatusBadges proposal={row} /> },
      ]}
    />
  );
}

interface IndexRow {
  readonly ticker: string;
  readonly name: string;
  readonly version: string;
  readonly effective: Day;
  readonly noticeDays: number;
  readonly variantOf?: string;
  readonly lastDay?: Day;
}

function Actions({ ticker }: IndexRow): ReactNode {
  return (
    <span className="flex gap-4">
      {["Change", "Cease"].map((label) => (
        <Link
          key={label}
          className="link"
          aria-label={`${label} ${ticker}`}
          href={`/console/methodologies/${ticker}/${label.toLowerCase()}`}
        >
          {label}
        </Link>
      ))}
    </span>
  );
}

export function MethodologyTable({ rows, mayPropose }: { rows: readonly IndexRow[]; mayPropose: boolean }): ReactNode {
  return (
    <DataTable
      label="Indices"
      rows={rows}
      rowKey={({ ticker }) => ticker}
      columns={[
        {
          header: "Index",
          sortBy: ({ ticker }) => ticker,
          cell: ({ ticker, variantOf, lastDay }) => (
            <>
              <Link className="link font-medium" href={`/indices/${ticker}/methodology`}>
                {ticker}
              </Link>{" "}
              {variantOf && <Badge>Variant of {variantOf}</Badge>} {lastDay && <Badge>Ceased {lastDay}</Badge>}
            </>
          ),
        },
        { header: "Name", minor: true, sortBy: ({ name }) => name, cell: ({ name }) => name },
        { header: "Version", cell: ({ version }) => version },
        {
          header: "From",
          minor: true,
          sortBy: ({ effective }) => effective,
          cell: ({ effective }) => unbroken(effective),
        },
        {
          header: "Days of notice",
          minor: true,
          numeric: true,
          sortBy: ({ noticeDays }) => noticeDays,
          cell: ({ noticeDays }) => noticeDays,
        },
        mayPropose && { header: "Propose", cell: (row) => !row.lastDay && <Actions {...row} /> },
      ]}
    />
  );
}
