import type { ReactNode } from "react";
import { Panel, Scroller } from "@/components/ui/layout";
import { formatMonth, type Month } from "@/lib/core/time/day";
import type { Tally } from "@/lib/governance/overrides/trends";

export function TallyTable({
  title,
  tallies,
  months,
}: {
  title: string;
  tallies: readonly Tally[];
  months: readonly Month[];
}): ReactNode {
  const most = Math.max(...tallies.flatMap((tally) => Object.values(tally.months)));
  return (
    <Panel flush title={title} note="Overrides applied, by the month in which they were proposed.">
      <Scroller label={title}>
        <table className="grid-table tabular-nums">
          <thead>
            <tr>
              <td />
              <th scope="col" className="text-right">
                Total
              </th>
              {months.map((month) => (
                <th key={month} scope="col" className="text-center">
                  {formatMonth(month).replace(/^(...)\S* \d\d/, "$1 ")}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {tallies.map(({ label, count, months: counts }) => (
              <tr key={label}>
                <th scope="row" className="w-60 whitespace-nowrap">
                  {label}
                </th>
                <td className="text-right font-medium">{count}</td>
                {months.map((month) => (
                  <td
                    key={month}
                    className="text-center"
                    style={{
                      background: `color-mix(in srgb, var(--accent) ${(25 * (counts[month] ?? 0)) / most}%, transparent)`,
                    }}
                  >
                    {counts[month]}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </Scroller>
    </Panel>
  );
}
