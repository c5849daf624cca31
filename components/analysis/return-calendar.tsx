import clsx from "clsx";
import type { ReactNode } from "react";
import { Figure } from "@/components/ui/figure";
import { Table, numeric } from "@/components/ui/table";
import { MONTH_NAMES } from "@/lib/core/time/day";
import type { CalendarReturn } from "@/lib/publication/analysis/performance";

// Any deeper, and the text on it would lose its contrast.
const DEEPEST_SHADE = 32;

interface ReturnCalendarProps {
  readonly months: readonly CalendarReturn[];
  readonly years: readonly CalendarReturn[];
}

export function ReturnCalendar({ months, years }: ReturnCalendarProps): ReactNode {
  const byMonth = new Map(months.map((month) => [month.period, month]));
  // One wild month must not wash out the rest.
  const sizes = months.map((month) => Math.abs(Number(month.return ?? 0))).sort((a, b) => a - b);
  const large = sizes[Math.floor(sizes.length * 0.9)] || 1;
  const shadeOf = (move: number): string =>
    `color-mix(in srgb, var(${move < 0 ? "--bad" : "--good"}) ${Math.round(DEEPEST_SHADE * Math.min(1, Math.abs(move) / large))}%, var(--surface))`;
  const figure = (one: CalendarReturn): ReactNode => (
    <>
      <Figure value={one.return} percent places={1} className={clsx(one.backTested && "italic")} />
      {one.backTested && <span className="sr-only">, back-tested</span>}
    </>
  );
  return (
    <Table
      label="Returns by month"
      className="text-xs"
      head={["Year", ...["Total", ...MONTH_NAMES.map((name) => name.slice(0, 3))].map(numeric)]}
    >
      {years.toReversed().map((year) => (
        <tr key={year.period}>
          <th scope="row" className="font-medium tabular-nums">
            {year.period}
          </th>
          <td className="border-r text-right font-semibold">{figure(year)}</td>
          {MONTH_NAMES.map((name, at) => {
            const month = byMonth.get(`${year.period}-${String(at + 1).padStart(2, "0")}`);
            const background = month?.return && shadeOf(Number(month.return));
            return (
              <td key={name} className="w-[7%] text-right" style={{ background }}>
                {month && figure(month)}
              </td>
            );
          })}
        </tr>
      ))}
    </Table>
  );
}
