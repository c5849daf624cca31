import clsx from "clsx";
import type { ReactNode } from "react";
import { Figure, Moment, placesFor } from "@/components/ui/figure";
import { Empty } from "@/components/ui/layout";
import { numeric, Table } from "@/components/ui/table";
import { bestRow } from "@/lib/engine/market/sources";
import type { Day } from "@/lib/core/time/day";
import type { AssetDay } from "@/lib/governance/assets/read-profile";

const FIELDS = ["price", "supply", "volume"] as const;

/** Every row that was received for some days, latest first. */
export function DayTable({
  days,
  marked,
  isStock,
}: {
  days: readonly AssetDay[];
  marked?: Day;
  isStock?: boolean;
}): ReactNode {
  if (days.length === 0) return <Empty>No source has sent a daily row for these days.</Empty>;
  const places = placesFor(
    days.flatMap(({ rows }) => rows.map(({ price }) => price)),
    4,
    18,
  );
  const figures = [
    "Price",
    isStock ? "Shares outstanding" : isStock === false ? "Supply" : "Shares or supply",
    "Traded value",
  ];
  return (
    <Table label="Daily rows" head={["Date", ...figures.map(numeric), "Source", "Known since"]}>
      {days.toReversed().flatMap(({ date, rows }) =>
        rows.map((row, at) => (
          <tr key={date + row.batch} className={clsx(date === marked && "bg-amber/10")}>
            <th scope="row" className="font-normal whitespace-nowrap tabular-nums">
              <span className={clsx(at > 0 && "sr-only")}>{date}</span>
            </th>
            {FIELDS.map((field) => {
              const figure = <Figure value={row[field]} places={field === "price" ? places : 0} />;
              return (
                <td key={field} className="text-right">
                  {row[field] === undefined || bestRow(rows, field) === row ? (
                    figure
                  ) : (
                    <s className="text-muted" title="Superseded, or not from the primary source">
                      {figure}
                      <span className="sr-only">, not used</span>
                    </s>
                  )}
                </td>
              );
            })}
            <td className="max-w-48 truncate text-xs text-muted" title={[row.source, row.file].join(" ")}>
              {row.source}
              {row.file && `, ${row.file}`}
            </td>
            <td className="text-xs text-muted">
              <Moment at={row.knownAt} />
            </td>
          </tr>
        )),
      )}
    </Table>
  );
}
