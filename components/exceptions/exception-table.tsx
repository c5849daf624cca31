"use client";

import { useState, type ReactNode } from "react";
import { dayColumn } from "@/components/ui/columns";
import { DataTable, type Column } from "@/components/ui/data-table";
import { Link } from "@/components/ui/link";
import { plural } from "@/lib/core/numbers/format";
import type { DataException } from "@/lib/market/exceptions/data-exception";
import { AcceptForm } from "./accept-form";
import { ExceptionBadge } from "./exception-badge";
import { exceptionPath } from "./links";

const COLUMNS: Column<DataException>[] = [
  {
    header: "Data exception",
    sortBy: ({ title }) => title,
    cell: ({ id, title, text }) => (
      <div className="max-w-2xl">
        <Link className="link font-medium" href={exceptionPath(id)}>
          {title}
        </Link>
        <p className="text-xs text-muted wrap-anywhere max-sm:line-clamp-3">{text}</p>
      </div>
    ),
  },
  dayColumn("Day", ({ day }) => day, { minor: true }),
  { header: "Status", sortBy: ({ status }) => status, cell: (exception) => <ExceptionBadge exception={exception} /> },
];

interface ExceptionTableProps {
  readonly exceptions: readonly DataException[];
  /** Open ones can be ticked, and accepted together. */
  readonly mayAccept?: boolean;
  readonly limit?: number;
}

export function ExceptionTable({ exceptions, mayAccept = false, limit }: ExceptionTableProps): ReactNode {
  const [ticked, setTicked] = useState<readonly string[]>([]);
  // One that holds a close is settled on its own page, where its suggested fixes are.
  const open = exceptions.filter(({ status, holds }) => status === "open" && holds.length === 0).map(({ id }) => id);
  const chosen = ticked.filter((id) => open.includes(id));
  const tick: Column<DataException> = {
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
        label="Data exceptions"
        rows={exceptions}
        columns={[...COLUMNS, mayAccept && open.length > 0 && tick]}
        rowKey={({ id }) => id}
        limit={limit}
      />
      {chosen.length > 0 && (
        <div className="sticky bottom-0 rounded-b-lg border-t bg-surface p-4">
          <AcceptForm ids={chosen} label={`Accept ${plural(chosen.length, "data exception")}`} />
        </div>
      )}
    </>
  );
}
