"use client";

import type { ReactNode } from "react";
import { percentColumn } from "@/components/ui/columns";
import { DataTable, type Column } from "@/components/ui/data-table";
import { Panel } from "@/components/ui/layout";
import { Decimal } from "@/lib/core/numbers/decimal";
import type { Exposure, Exposures } from "@/lib/publication/analysis/exposure";
import { shareColumn } from "./columns";

const MOST_SHOWN = 12;

function Panels<Weight extends string>({
  sectors,
  countries,
  columnsOf,
}: Exposures<Weight> & { columnsOf: (rows: readonly Exposure<Weight>[]) => Column<Exposure<Weight>>[] }): ReactNode {
  const shown = [
    { title: "Sectors", header: "Sector", rows: sectors },
    { title: "Countries", header: "Country", rows: countries },
  ].filter(({ rows }) => rows.length > 0);
  return (
    shown.length > 0 && (
      <div className="grid grid-cols-[repeat(auto-fit,minmax(min(24rem,100%),1fr))] items-start gap-6">
        {shown.map(({ title, header, rows }) => (
          <Panel flush key={title} title={title}>
            <DataTable
              label={`Weights by ${header.toLowerCase()}`}
              rows={rows}
              rowKey={({ name }) => name}
              limit={MOST_SHOWN}
              columns={[{ header, sortBy: ({ name }) => name, cell: ({ name }) => name }, ...columnsOf(rows)]}
            />
          </Panel>
        ))}
      </div>
    )
  );
}

export function ExposurePanels(exposures: Exposures<"weight">): ReactNode {
  return <Panels {...exposures} columnsOf={(rows) => [shareColumn(rows[0]!.weight)]} />;
}

/** Before and after a review. */
export function ExposureChanges(exposures: Exposures<"after" | "before">): ReactNode {
  const moveOf = ({ before, after }: Exposure<"after" | "before">): string =>
    new Decimal(after).minus(before).toFixed();
  return (
    <Panels<"after" | "before">
      {...exposures}
      columnsOf={() => [
        percentColumn("Old", ({ before }) => before),
        percentColumn("New", ({ after }) => after),
        percentColumn("Move", moveOf, { signed: true }),
      ]}
    />
  );
}
