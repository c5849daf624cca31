"use client";

import type { ReactNode } from "react";
import { Bar, BarChart, CartesianGrid, XAxis, YAxis } from "recharts";
import { Figure } from "@/components/ui/figure";
import { Scroller } from "@/components/ui/layout";
import type { WeightChange } from "@/lib/engine/review/impact";
import { AXIS, ChartTooltip, Key, percentTick, seriesColour, TooltipCard } from "./chart-parts";

const MOST_BARS = 27;
const BARS = [
  ["before", "Old weight", "var(--edge)"],
  ["after", "New weight", seriesColour(0)],
] as const;

export function WeightChart({
  weights,
  count = weights.length,
}: {
  weights: readonly WeightChange[];
  /** Of which `weights` are the first. */ count?: number;
}): ReactNode {
  const shown = weights.slice(0, MOST_BARS);
  const isCrowded = shown.length > 12 || shown.some(({ asset }) => asset.length > 8);
  return (
    <div className="px-2 pt-4 pb-3 sm:px-4">
      <Scroller label="Chart of old and new weights">
        <BarChart
          responsive
          data={shown}
          barGap={2}
          margin={{ top: 8 }}
          className="h-56 w-full"
          style={{ minWidth: shown.length * (isCrowded ? 22 : 48) }}
          title="Old and new weights"
        >
          <CartesianGrid vertical={false} stroke="var(--line)" />
          <XAxis
            {...AXIS}
            dataKey="asset"
            tickFormatter={(asset: string) => asset.replace(/^(.{10}).{2,}/u, "$1…")}
            interval={0}
            {...(isCrowded && { angle: -40, textAnchor: "end", height: 64 })}
          />
          <YAxis {...AXIS} width={44} tickFormatter={percentTick} />
          <ChartTooltip<WeightChange> cursor={{ fill: "var(--wash)" }}>
            {(row) => (
              <TooltipCard title={row.asset}>
                {BARS.map(([key, label]) => (
                  <p key={key} className="flex justify-between gap-4">
                    {label} <Figure value={row[key]} percent />
                  </p>
                ))}
              </TooltipCard>
            )}
          </ChartTooltip>
          {BARS.map(([key, label, colour]) => (
            <Bar
              key={key}
              name={label}
              dataKey={(row: WeightChange) => Number(row[key])}
              fill={colour}
              radius={[2, 2, 0, 0]}
              maxBarSize={20}
              isAnimationActive={false}
            />
          ))}
        </BarChart>
      </Scroller>
      <p className="flex flex-wrap gap-x-4 px-2 text-xs text-muted sm:px-0">
        {BARS.map(([key, label, colour]) => (
          <Key key={key} colour={colour} shape="size-2.5 rounded-xs">
            {label}
          </Key>
        ))}
        {count > shown.length && `The ${shown.length} largest changes of ${count.toLocaleString("en")}.`}
      </p>
    </div>
  );
}
