"use client";

import type { ReactNode } from "react";
import { DataTable, type Column } from "@/components/ui/data-table";
import { Figure } from "@/components/ui/figure";
import type { PublishedChange } from "@/lib/calculation/changes";
import { sentenceCase } from "./labels";
import { KnownLink } from "./point-in-time";

const MOST_NAMED = 12;

function Assets({
  label,
  assets,
  className,
}: {
  label: string;
  assets: readonly string[];
  className: string;
}): ReactNode {
  const more = assets.length > MOST_NAMED ? ` and ${assets.length - MOST_NAMED} more` : "";
  return (
    assets.length > 0 && (
      <span className="block text-xs text-muted">
        <span className={className}>{label}</span> {assets.slice(0, MOST_NAMED).join(", ")}
        {more}
      </span>
    )
  );
}

interface ChangeTableProps {
  readonly ticker: string;
  readonly changes: readonly PublishedChange[];
  /** Staff can open a rebalance's review. */
  readonly withReviews: boolean;
}

export function ChangeTable({ ticker, changes, withReviews }: ChangeTableProps): ReactNode {
  const hasDivisor = changes.some(({ divisor }) => Number(divisor) !== 1);
  const columns: (Column<PublishedChange> | false)[] = [
    {
      header: "Date",
      sortBy: ({ day }) => day,
      cell: ({ day, timing }) => (
        <span className="whitespace-nowrap">
          <KnownLink className="link tabular-nums" href={`/indices/${ticker}/closes/${day}`}>
            {day}
          </KnownLink>
          <span className="block text-xs text-muted">{timing === "open" ? "before the open" : "after the close"}</span>
        </span>
      ),
    },
    { header: "Cause", minor: true, sortBy: ({ cause }) => cause, cell: ({ cause }) => sentenceCase(cause) },
    {
      header: "What changed",
      cell: ({ text, added, removed, reviewId }) => (
        <span className="block min-w-52">
          {text}{" "}
          {withReviews && reviewId && /^\d{4}-\d\d(-base)?$/.test(reviewId) && (
            <KnownLink className="link" href={`/console/reviews/${ticker}/${reviewId}`}>
              See the reasons
            </KnownLink>
          )}
          <Assets label="In:" assets={added} className="text-good" />
          <Assets label="Out:" assets={removed} className="text-bad" />
        </span>
      ),
    },
    hasDivisor && {
      header: "Divisor before",
      numeric: true,
      cell: ({ divisorBefore }) => <Figure value={divisorBefore} />,
    },
    hasDivisor && {
      header: "Divisor after",
      numeric: true,
      cell: ({ divisor, divisorBefore }) =>
        divisor === divisorBefore ? <span className="text-muted">unchanged</span> : <Figure value={divisor} />,
    },
  ];
  return (
    <DataTable label="Changes" rows={changes} columns={columns} rowKey={(change) => String(changes.indexOf(change))} />
  );
}
