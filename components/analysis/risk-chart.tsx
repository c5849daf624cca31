"use client";

import { useMemo, type ReactNode } from "react";
import { Area, AreaChart, YAxis } from "recharts";
import { AXIS, ChartTooltip, Key, percentTick, seriesColour, TooltipCard } from "@/components/charts/chart-parts";
import { BackTestKey, TimeAxis } from "@/components/charts/time-axis";
import { DataTable, type Column } from "@/components/ui/data-table";
import { Figure } from "@/components/ui/figure";
import { dayNumber, type Day } from "@/lib/core/time/day";
import { VOLATILITY_CLOSES, type Risk } from "@/lib/publication/analysis/risk";
import { ChartFooter } from "./chart-footer";
import { dayColumn, percentColumn } from "../ui/columns";

const MEASURES = [
  { key: "drawdown", label: "Drawdown", colour: "var(--bad)" },
  { key: "volatility", label: `Volatility over ${VOLATILITY_CLOSES} closes`, colour: seriesColour(0) },
] as const;

const COLUMNS: Column<Risk>[] = [
  dayColumn("Date", ({ date }) => date),
  { header: "Level", numeric: true, cell: ({ level }) => <Figure value={level} /> },
  percentColumn("Drawdown", ({ drawdown }) => drawdown),
  percentColumn("Volatility", ({ volatility }) => volatility),
];

export function RiskChart({ days, launch, href }: { days: readonly Risk[]; launch: Day; href: string }): ReactNode {
  const points = useMemo(() => days.map((day) => ({ ...day, x: dayNumber(day.date) })), [days]);
  const rows = useMemo(() => days.toReversed(), [days]);
  const [first, last] = [days[0]!.date, days.at(-1)!.date];
  return (
    <>
      <div className="grid gap-x-8 gap-y-4 px-2 pt-3 sm:px-4 lg:grid-cols-2">
        {MEASURES.map(({ key, label, colour }) => (
          <div key={key} className="min-w-0">
            <h3 className="px-2 pb-1 text-xs font-medium sm:px-0">
              <Key colour={colour}>{label}</Key>
            </h3>
            <AreaChart
              responsive
              data={points}
              syncId="risk"
              className="h-52 w-full"
              margin={{ top: 8, right: 8 }}
              title={label}
            >
              <TimeAxis {...{ first, last, launch }} />
              <YAxis {...AXIS} width={48} tickFormatter={percentTick} />
              <ChartTooltip>
                {(day: Risk) => (
                  <TooltipCard title={day.date}>
                    <p className="flex justify-between gap-4">
                      {label} <Figure value={day[key]} percent />
                    </p>
                  </TooltipCard>
                )}
              </ChartTooltip>
              <Area
                name={label}
                dataKey={(day: Risk) => (day[key] === undefined ? undefined : Number(day[key]))}
                stroke={colour}
                strokeWidth={1.25}
                fill={colour}
                fillOpacity={0.12}
                isAnimationActive={false}
              />
            </AreaChart>
          </div>
        ))}
      </div>
      <ChartFooter label="Drawdown and volatility" href={href} legend={<BackTestKey {...{ first, launch }} />}>
        <DataTable label="Risk by day" rows={rows} columns={COLUMNS} rowKey={({ date }) => date} limit={10} />
      </ChartFooter>
    </>
  );
}
