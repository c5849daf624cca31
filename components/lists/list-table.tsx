"use client";

import type { ReactNode } from "react";
import { STATUSES } from "@/components/proposals/status-badges";
import { dayColumn, figureColumn } from "@/components/ui/columns";
import { DataTable } from "@/components/ui/data-table";
import { Link } from "@/components/ui/link";
import { Badge } from "@/components/ui/status";
import type { ListStanding } from "@/lib/operations/lists/read-lists";

export const LIST_GIVES = { weight: "Weights", shares: "Index shares", neither: "Members only" };
const LIST_STATUSES = { ...STATUSES, unused: ["Not applied", "warn"] } as const;

export function ListTable({ ticker, lists }: { ticker: string; lists: readonly ListStanding[] }): ReactNode {
  return (
    <DataTable<ListStanding>
      label="Lists on record"
      rows={lists}
      rowKey={({ date }) => date}
      columns={[
        {
          header: "In effect after",
          sortBy: ({ date }) => date,
          cell: ({ date, review }) => (
            <span className="whitespace-nowrap tabular-nums">
              {review ? (
                <Link className="link" href={`/console/reviews/${ticker}/${review}`}>
                  {date}
                </Link>
              ) : (
                date
              )}
            </span>
          ),
        },
        dayColumn("Data date", ({ fixed }) => fixed, { minor: true }),
        { header: "Gives", minor: true, cell: ({ by }) => LIST_GIVES[by] },
        {
          header: "Status",
          cell: ({ status }) => <Badge tone={LIST_STATUSES[status][1]}>{LIST_STATUSES[status][0]}</Badge>,
        },
        figureColumn("Members", ({ count }) => String(count)),
      ]}
    />
  );
}
