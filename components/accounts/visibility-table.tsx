"use client";

import { useState, type ReactNode } from "react";
import { changeVisibilityAction } from "@/components/accounts/administration-actions";
import { DataTable, type Column } from "@/components/ui/data-table";
import { SelectField, TextAreaField } from "@/components/ui/field";
import { Moment } from "@/components/ui/figure";
import { Columns, Panel } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import type { VisibilityListing } from "@/lib/publication/index-visibility";
import { ActionForm } from "./action-form";
import { VISIBILITY_NAMES, VisibilityBadge } from "./visibility-badge";

const COLUMNS: Column<VisibilityListing>[] = [
  {
    header: "Visibility",
    sortBy: ({ visibility }) => visibility,
    cell: ({ visibility }) => <VisibilityBadge visibility={visibility} />,
  },
  { header: "Built on", minor: true, cell: ({ builtOn }) => <span className="text-muted">{builtOn.join(", ")}</span> },
  {
    header: "Last change",
    minor: true,
    sortBy: ({ lastChange }) => lastChange?.at,
    cell: ({ lastChange }) =>
      lastChange && (
        <div className="max-w-56 text-xs text-muted wrap-anywhere">
          <Moment at={lastChange.at} />
          <p>{lastChange.reason}</p>
        </div>
      ),
  },
];

export function VisibilityTable({
  rows,
  mayChange,
}: {
  rows: readonly VisibilityListing[];
  mayChange: boolean;
}): ReactNode {
  const [indices, setIndices] = useState<readonly string[]>([]);
  const index: Column<VisibilityListing> = {
    header: "Index",
    sortBy: ({ ticker }) => ticker,
    cell: ({ ticker, name }) => (
      <div className="flex items-center gap-3">
        {mayChange && (
          <input
            type="checkbox"
            className="size-4 shrink-0"
            aria-label={`Choose ${ticker}`}
            checked={indices.includes(ticker)}
            onChange={({ target }) =>
              setIndices(target.checked ? [...indices, ticker] : indices.filter((one) => one !== ticker))
            }
          />
        )}
        <div>
          <Link className="link font-medium" href={`/indices/${ticker}`}>
            {ticker}
          </Link>
          <p className="text-xs text-muted">{name}</p>
        </div>
      </div>
    ),
  };
  const table = (
    <Panel flush title="Indices">
      <DataTable
        label="Who may read each index"
        rows={rows}
        columns={[index, ...COLUMNS]}
        rowKey={({ ticker }) => ticker}
        limit={200}
      />
    </Panel>
  );
  if (!mayChange) return table;
  const form = (
    <Panel title="Change" note={indices.join(", ") || "Tick the indices in the table."}>
      <ActionForm
        label="Change visibility"
        action={(typed) => changeVisibilityAction({ ...typed, indices })}
        onDone={() => setIndices([])}
        done="It holds from now, and is in the ledger."
      >
        <SelectField label="Make them" name="visibility" options={Object.entries(VISIBILITY_NAMES)} />
        <TextAreaField label="Reason" name="reason" rows={3} required />
      </ActionForm>
    </Panel>
  );
  return <Columns lead={form}>{table}</Columns>;
}
