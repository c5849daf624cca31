"use client";

import { useState, type ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { TableDownloads } from "@/components/ui/download";

interface ChartFooterProps {
  readonly label: string;
  readonly href: string;
  readonly legend: ReactNode;
  /** The chart's table, which is drawn only when it is asked for. */
  readonly children: ReactNode;
}

export function ChartFooter({ label, href, legend, children }: ChartFooterProps): ReactNode {
  const [hasTable, setHasTable] = useState(false);
  return (
    <>
      <div className="flex flex-wrap items-center gap-x-4 gap-y-1.5 px-4 py-3 text-xs">
        {legend}
        <span className="ml-auto flex gap-2">
          <Button small aria-expanded={hasTable} onClick={() => setHasTable(!hasTable)}>
            Table
          </Button>
          <TableDownloads label={label} href={href} />
        </span>
      </div>
      {hasTable && <div className="border-t">{children}</div>}
    </>
  );
}
