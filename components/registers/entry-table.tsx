"use client";

import { useState, type ReactNode } from "react";
import { Segments } from "@/components/ui/button";
import { DataTable, type Column } from "@/components/ui/data-table";
import { Empty, Panel } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { formatValue, type Form } from "@/lib/governance/registers/form";
import type { EntryView } from "@/lib/governance/registers/read-registers";
import { EntryStatus } from "./entry-status";

const SHOWN = [
  ["all", "All"],
  ["open", "Open"],
  ["closed", "Closed"],
] as const;

interface EntryTableProps {
  readonly entries: readonly EntryView[];
  readonly fields: Form;
  readonly columns: readonly string[];
  /** What to say when the register is empty. */
  readonly empty: string;
}

export function EntryTable({ entries, fields, columns, empty }: EntryTableProps): ReactNode {
  const [shown, setShown] = useState<(typeof SHOWN)[number][0]>("all");
  const rows = entries.filter(({ closed }) => shown === "all" || (shown === "closed") === !!closed);
  const columnOf = (name: string): Column<EntryView> => ({
    header: fields[name]!.label,
    minor: true,
    sortBy: ({ values }) => formatValue(values[name]) || undefined,
    cell: ({ values }) => (
      <span className="block max-w-56 truncate tabular-nums" title={formatValue(values[name])}>
        {formatValue(values[name]) || <span className="text-muted">–</span>}
      </span>
    ),
  });
  return (
    <Panel
      flush
      title="Entries"
      actions={entries.length > 0 && <Segments label="Show" options={SHOWN} value={shown} onChange={setShown} />}
    >
      {rows.length ? (
        <DataTable
          label="Entries"
          rows={rows}
          rowKey={({ id }) => id}
          columns={[
            {
              header: "No.",
              sortBy: ({ id }) => id,
              cell: ({ id }) => <span className="whitespace-nowrap text-muted tabular-nums">{id}</span>,
            },
            {
              header: "Entry",
              sortBy: ({ title }) => title,
              cell: ({ href, title }) => (
                <Link className="link line-clamp-3 min-w-32 font-medium wrap-anywhere" href={href}>
                  {title}
                </Link>
              ),
            },
            ...[...columns, "owner", "due"].map(columnOf),
            { header: "Status", sortBy: ({ status }) => status, cell: (entry) => <EntryStatus entry={entry} /> },
          ]}
        />
      ) : (
        <Empty>{entries.length ? `No entry is ${shown}.` : empty}</Empty>
      )}
    </Panel>
  );
}
