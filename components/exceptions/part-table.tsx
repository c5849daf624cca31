"use client";

import type { ReactNode } from "react";
import { DataTable, type Column } from "@/components/ui/data-table";
import { Link } from "@/components/ui/link";
import type { ExceptionView } from "@/lib/governance/exceptions/read-exceptions";
import { assetProfilePath } from "./links";
import { OfferLinks } from "./offer-links";

type Part = ExceptionView["parts"][number];

/** The assets or rates that one data exception is about. */
export function PartTable({
  parts,
  areRates,
  maySettle,
}: {
  parts: readonly Part[];
  areRates: boolean;
  maySettle: boolean;
}): ReactNode {
  const columns: Column<Part>[] = [
    {
      header: areRates ? "Currency" : "Asset",
      sortBy: ({ asset }) => asset,
      cell: ({ asset }) =>
        areRates ? (
          asset
        ) : (
          <Link className="link font-medium" href={assetProfilePath(asset)}>
            {asset}
          </Link>
        ),
    },
    {
      header: "What was found",
      cell: ({ text, offers }) => (
        <div className="flex flex-wrap items-baseline gap-x-3 text-xs">
          <p className="text-muted wrap-anywhere">{text}</p>
          {maySettle && <OfferLinks offers={offers} className="link py-1" />}
        </div>
      ),
    },
  ];
  return <DataTable label="What it is about" rows={parts} columns={columns} rowKey={({ text }) => text} limit={10} />;
}
