import type { ReactNode } from "react";
import { Panel } from "@/components/ui/layout";
import { Table, numeric } from "@/components/ui/table";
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
      <Table
        label={title}
        className="tabular-nums"
        head={[
          null,
          numeric("Total"),
          ...months.map((month) => ({
            text: formatMonth(month).replace(/^(...)\S* \d\d/, "$1 "),
            className: "text-center",
          })),
        ]}
      >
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
      </Table>
    </Panel>
  );
}
