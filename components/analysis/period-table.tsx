import type { ReactNode } from "react";
import { Figure } from "@/components/ui/figure";
import { Table } from "@/components/ui/table";
import type { PeriodPerformance } from "@/lib/publication/analysis/performance";

const FIGURES = ["Return", "Annualised", "Volatility", "Maximum drawdown"];
// A phone has room for the two returns, and the other figures stand below for any period.
const styleOf = (column: number): string => (column < 2 ? "text-right" : "text-right max-sm:hidden");

export function PeriodTable({ periods }: { periods: readonly PeriodPerformance[] }): ReactNode {
  return (
    <Table
      label="Performance by period"
      className="whitespace-nowrap"
      head={[
        "Period",
        { text: "From the close of", className: "max-sm:hidden" },
        ...FIGURES.map((header, at) => ({ text: header, className: styleOf(at) })),
        { text: "Its peak and trough", className: "text-right max-lg:hidden" },
      ]}
    >
      {periods.map(({ period, from, backTested, drawdown, ...one }) => (
        <tr key={period} className="hover:bg-wash/50">
          <th scope="row" className="font-medium">
            {period}
            {backTested && <span className="text-xs font-normal text-muted max-sm:block sm:ml-2">back-tested</span>}
          </th>
          <td className="text-muted tabular-nums max-sm:hidden">{from}</td>
          {[one.return, one.annualised, one.volatility, drawdown?.depth].map((value, at) => (
            <td key={at} className={styleOf(at)}>
              <Figure value={value} percent signed={at < 2} />
            </td>
          ))}
          <td className="text-right text-muted tabular-nums max-lg:hidden">
            {drawdown && drawdown.peak < drawdown.trough ? `${drawdown.peak} to ${drawdown.trough}` : "–"}
          </td>
        </tr>
      ))}
    </Table>
  );
}
