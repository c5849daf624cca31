"use client";

import type { ReactNode } from "react";
import { CartesianGrid, ReferenceArea, XAxis } from "recharts";
import { dayNumber, type Day } from "@/lib/core/time/day";
import { dayTicks } from "@/lib/publication/ticks";
import { AXIS, Key } from "./chart-parts";

/** For points whose `x` is a day's number: the axis, the grid, and a shade over what is back-tested. */
export function TimeAxis({ first, last, launch }: Record<"first" | "last" | "launch", Day>): ReactNode {
  const ticks = dayTicks(first, last);
  const [start, end] = [dayNumber(first), dayNumber(last)];
  return (
    <>
      {launch > first && (
        <ReferenceArea
          x1={start}
          x2={Math.min(dayNumber(launch), end)}
          fill="var(--muted)"
          fillOpacity={0.12}
          className="back-test"
        />
      )}
      <CartesianGrid vertical={false} syncWithTicks stroke="var(--line)" />
      <XAxis
        {...AXIS}
        dataKey="x"
        type="number"
        domain={[start, end]}
        ticks={[...ticks.keys()]}
        tickFormatter={(x: number) => ticks.get(x) ?? ""}
        minTickGap={20}
      />
    </>
  );
}

export function BackTestKey({ first, launch }: Record<"first" | "launch", Day>): ReactNode {
  return (
    first < launch && (
      <Key colour="var(--line)" shape="size-3">
        Back-tested, before {launch}
      </Key>
    )
  );
}
