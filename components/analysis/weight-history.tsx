"use client";

import type { ReactNode } from "react";
import { Area, AreaChart, YAxis } from "recharts";
import { AXIS, ChartTooltip, Key, percentTick, TooltipCard } from "@/components/charts/chart-parts";
import { TimeAxis } from "@/components/charts/time-axis";
import { DataTable } from "@/components/ui/data-table";
import { Figure } from "@/components/ui/figure";
import type { DecimalText } from "@/lib/core/numbers/decimal";
import { dayNumber, type Day } from "@/lib/core/time/day";
import type { WeightSummary } from "@/lib/publication/analysis/weight-summary";
import { ChartFooter } from "./chart-footer";
import { assetColumn } from "./columns";
import { dayColumn, percentColumn } from "../ui/columns";

const SWATCH = "size-2.5 rounded-xs";

/** A day's weights: one for each asset that is drawn, and then that of all others. */
interface Stack {
  readonly date: Day;
  readonly weights: readonly (DecimalText | undefined)[];
}

interface WeightHistoryProps {
  readonly assets: readonly string[];
  readonly hasOthers: boolean;
  readonly days: readonly Stack[];
  readonly launch: Day;
  readonly href: string;
}

export function WeightHistory({ assets, hasOthers, days, launch, href }: WeightHistoryProps): ReactNode {
  const bands = [
    ...assets.map((label, at) => ({ label, colour: `var(--band-${at + 1})` })),
    ...(hasOthers ? [{ label: "All others", colour: "var(--edge)" }] : []),
  ];
  const [first, last] = [days[0]!.date, days.at(-1)!.date];
  const keys = bands.map(({ label, colour }) => (
    <Key key={label} colour={colour} shape={SWATCH}>
      {label}
    </Key>
  ));
  return (
    <>
      <div className="px-2 pt-3 sm:px-4">
        <AreaChart
          responsive
          data={days.map((day) => ({ ...day, x: dayNumber(day.date) }))}
          stackOffset="expand"
          className="h-72 w-full sm:h-88"
          margin={{ top: 8, right: 8 }}
          title="Weights over time"
        >
          <TimeAxis {...{ first, last, launch }} />
          <YAxis {...AXIS} width={48} tickFormatter={percentTick} />
          <ChartTooltip cursor={{ stroke: "var(--ink)" }}>
            {(day: Stack) => (
              <TooltipCard title={day.date < launch ? `${day.date}, back-tested` : day.date}>
                {keys.map((key, at) => (
                  <p key={at} className="flex justify-between gap-4">
                    {key} <Figure value={day.weights[at]} percent />
                  </p>
                ))}
              </TooltipCard>
            )}
          </ChartTooltip>
          {bands.map(({ label, colour }, at) => (
            <Area
              key={label}
              name={label}
              stackId="weights"
              dataKey={({ weights }: Stack) => Number(weights[at] ?? 0)}
              fill={colour}
              fillOpacity={0.9}
              stroke="var(--surface)"
              strokeWidth={0.75}
              activeDot={false}
              isAnimationActive={false}
            />
          ))}
        </AreaChart>
      </div>
      <ChartFooter label="Weights" href={href} legend={keys}>
        <DataTable
          label="Weights by day"
          rows={days.toReversed()}
          columns={[
            dayColumn<Stack>("Date", ({ date }) => date),
            ...bands.map(({ label }, at) => percentColumn<Stack>(label, (day) => day.weights[at])),
          ]}
          rowKey={({ date }) => date}
          limit={16}
        />
      </ChartFooter>
    </>
  );
}

type Named = WeightSummary & { readonly name: string };

const COLUMNS = [
  assetColumn<Named>(),
  percentColumn<Named>("At start", ({ start }) => start),
  percentColumn<Named>("At end", ({ end }) => end),
  percentColumn<Named>("Average", ({ average }) => average, { minor: true }),
  percentColumn<Named>("Highest", ({ highest }) => highest, { minor: true }),
];

export function WeightSummaryTable({ rows }: { rows: readonly Named[] }): ReactNode {
  return <DataTable label="Weights by asset" rows={rows} columns={COLUMNS} rowKey={({ asset }) => asset} limit={20} />;
}
