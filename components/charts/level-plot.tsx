"use client";

import type { ReactNode } from "react";
import { Line, LineChart, ReferenceDot, YAxis } from "recharts";
import { Figure } from "@/components/ui/figure";
import { groupBy } from "@/lib/core/collections";
import type { Day } from "@/lib/core/time/day";
import { logTicks } from "@/lib/publication/ticks";
import { AXIS, ChartTooltip, Key, seriesColour, TooltipCard } from "./chart-parts";
import { TimeAxis } from "./time-axis";

export interface Mark {
  readonly day: Day;
  readonly isRebalance: boolean;
  readonly text: string;
}

export interface Point {
  readonly date: Day;
  readonly x: number;
  /** One for each index, as published. */
  readonly levels: readonly (string | undefined)[];
  /** As drawn. */
  readonly values: readonly (number | undefined)[];
}

interface LevelPlotProps {
  readonly tickers: readonly string[];
  readonly points: readonly Point[];
  readonly marks: readonly Mark[];
  readonly launch: Day;
  readonly isLog: boolean;
  readonly isShort?: boolean;
}

const tickText = new Intl.NumberFormat("en", { maximumSignificantDigits: 7 }).format;
const drawnText = new Intl.NumberFormat("en", { maximumSignificantDigits: 4 }).format;
// Beyond this many, marks on the line would hide it.
const CROWDED = 40;

export function LevelPlot({ tickers, points, marks, launch, isLog, isShort }: LevelPlotProps): ReactNode {
  const [first, last] = [points[0]!, points.at(-1)!];
  const drawn = points.flatMap(({ values }) => values.filter((value) => value !== undefined));
  const [low, high] = [drawn.reduce((a, b) => Math.min(a, b)) * 0.97, drawn.reduce((a, b) => Math.max(a, b)) * 1.03];
  const marksOn = groupBy(marks, ({ day }) => day);
  const marked = points.filter(({ date, values }) => marksOn.has(date) && values[0] !== undefined);
  const size = marked.length > CROWDED ? 2 : 3.5;

  return (
    <LineChart
      responsive
      data={points as Point[]}
      className={isShort ? "h-40 w-full" : "h-72 w-full sm:h-80"}
      margin={{ top: 8, right: 8, bottom: 0, left: 0 }}
      title={`Daily closing levels of ${tickers.join(", ")}`}
    >
      <TimeAxis first={first.date} last={last.date} launch={launch} />
      <YAxis
        {...AXIS}
        width="auto"
        tickFormatter={tickText}
        scale={isLog ? "log" : "linear"}
        domain={isLog ? [low, high] : ["auto", "auto"]}
        ticks={isLog ? logTicks(low, high) : undefined}
      />
      <ChartTooltip>
        {(point: Point) => (
          <TooltipCard
            title={`${point.date}${point.date < launch ? ", back-tested" : ""}${tickers.length > 1 ? " (from 100)" : ""}`}
          >
            {tickers.map((ticker, at) => (
              <p key={ticker} className="flex justify-between gap-4">
                <Key colour={seriesColour(at)}>{ticker}</Key>
                <span className="whitespace-nowrap">
                  <Figure value={point.levels[at]} />
                  {tickers.length > 1 && point.values[at] !== undefined && (
                    <span className="ml-2 text-muted">({drawnText(point.values[at])})</span>
                  )}
                </span>
              </p>
            ))}
            {marksOn
              .get(point.date)
              ?.slice(0, 3)
              .map(({ text }) => (
                <p key={text} className="text-muted">
                  {text}
                </p>
              ))}
          </TooltipCard>
        )}
      </ChartTooltip>
      {tickers.map((ticker, at) => (
        <Line
          key={ticker}
          name={ticker}
          dataKey={({ values }: Point) => values[at]}
          stroke={seriesColour(at)}
          strokeWidth={1.5}
          dot={points.length === 1}
          connectNulls
          isAnimationActive={false}
        />
      ))}
      {marked.map(({ date, x, values }) => {
        const isEvent = marksOn.get(date)!.some(({ isRebalance }) => !isRebalance);
        const look = isEvent
          ? { r: size + 1, fill: "var(--warn)", stroke: "var(--surface)" }
          : { r: size, fill: "var(--surface)", stroke: seriesColour(0) };
        return (
          <ReferenceDot
            key={date}
            x={x}
            y={values[0]}
            {...look}
            className={isEvent ? "event-mark" : "rebalance-mark"}
          />
        );
      })}
    </LineChart>
  );
}
