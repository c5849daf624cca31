import clsx from "clsx";
import type { ReactNode } from "react";
import { Figure, placesFor } from "@/components/ui/figure";
import { Empty } from "@/components/ui/layout";
import { Table, numeric } from "@/components/ui/table";
import type { Day } from "@/lib/core/time/day";
import type { ExceptionView } from "@/lib/governance/exceptions/read-exceptions";

/** Every rate that was received for some days, latest first. */
export function RateTable({ rates, marked }: { rates: ExceptionView["rates"]; marked: Day }): ReactNode {
  if (rates.length === 0) return <Empty>No source has sent a rate for these days.</Empty>;
  const places = placesFor(
    rates.map(({ usd }) => usd),
    4,
    18,
  );
  return (
    <Table label="Exchange rates" head={["Date", numeric("US dollars"), "Source"]}>
      {rates.map(({ date, usd, source, counts }, at) => (
        <tr key={at} className={clsx(date === marked && "bg-amber/10")}>
          <th scope="row" className="font-normal whitespace-nowrap tabular-nums">
            {date}
          </th>
          <td className={clsx("text-right", !counts && "text-muted line-through")}>
            <Figure value={usd} places={places} />
          </td>
          <td className="text-xs text-muted">{counts ? source : `${source}, not used`}</td>
        </tr>
      ))}
    </Table>
  );
}
