"use client";

import { useState, type ReactNode } from "react";
import { DataTable, type Column } from "@/components/ui/data-table";
import { Link } from "@/components/ui/link";
import { plural } from "@/lib/core/numbers/format";
import type { Finding } from "@/lib/market/exceptions/finding";
import { AcceptForm } from "./accept-form";
import { FindingBadge } from "./finding-badge";
import { findingPath } from "./links";

const COLUMNS: Column<Finding>[] = [
  {
    header: "Finding",
    sortBy: ({ title }) => title,
    cell: ({ id, title, text }) => (
      <div className="max-w-2xl">
        <Link className="link font-medium" href={findingPath(id)}>
          {title}
        </Link>
        <p className="text-xs text-muted wrap-anywhere max-sm:line-clamp-3">{text}</p>
      </div>
    ),
  },
  {
    header: "Day",
    minor: true,
    sortBy: ({ day }) => day,
    cell: ({ day }) => <span className="whitespace-nowrap tabular-nums">{day}</span>,
  },
  { header: "Status", sortBy: ({ status }) => status, cell: (finding) => <FindingBadge finding={finding} /> },
];

interface FindingTableProps {
  readonly findings: readonly Finding[];
  /** Open ones can be ticked, and accepted together. */
  readonly mayAccept?: boolean;
  readonly limit?: number;
}

export function FindingTable({ findings, mayAccept = false, limit }: FindingTableProps): ReactNode {
  const [ticked, setTicked] = useState<readonly string[]>([]);
  // One that holds a close is settled on its own page, where its remedies are.
  const open = findings.filter(({ status, holds }) => status === "open" && holds.length === 0).map(({ id }) => id);
  const chosen = ticked.filter((id) => open.includes(id));
  const tick: Column<Finding> = {
    header: "Accept",
    cell: ({ id, title }) =>
      open.includes(id) && (
        <input
          type="checkbox"
          aria-label={`Choose ${id}, ${title}`}
          checked={chosen.includes(id)}
          onChange={({ target }) => setTicked(target.checked ? [...chosen, id] : chosen.filter((one) => one !== id))}
        />
      ),
  };
  return (
    <>
      <DataTable
        label="Findings"
        rows={findings}
        columns={[...COLUMNS, mayAccept && open.length > 0 && tick]}
        rowKey={({ id }) => id}
        limit={limit}
      />
      {chosen.length > 0 && (
        <div className="sticky bottom-0 rounded-b-lg border-t bg-surface p-4">
          <AcceptForm ids={chosen} label={`Accept ${plural(chosen.length, "finding")}`} />
        </div>
      )}
    </>
  );
}
