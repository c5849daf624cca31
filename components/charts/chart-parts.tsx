import type { ReactNode } from "react";
import { Tooltip } from "recharts";

export const AXIS = { tick: { fill: "var(--muted)", fontSize: 12 }, tickLine: false, axisLine: false } as const;
export const seriesColour = (position: number): string => `var(--series-${position + 1})`;
export const percentTick = new Intl.NumberFormat("en", { style: "percent", maximumFractionDigits: 1 }).format;

interface ChartTooltipProps<Point> {
  readonly cursor?: { stroke?: string; fill?: string };
  /** Draws the card of the point under the pointer. */
  readonly children: (point: Point) => ReactNode;
}

export function ChartTooltip<Point>({
  cursor = { stroke: "var(--edge)" },
  children,
}: ChartTooltipProps<Point>): ReactNode {
  return (
    <Tooltip
      isAnimationActive={false}
      cursor={cursor}
      content={({ payload }) => payload[0]?.payload && children(payload[0].payload as Point)}
    />
  );
}

export function TooltipCard({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <div className="floating max-w-64 min-w-40 space-y-1 px-3 py-2 text-xs">
      <p className="font-medium tabular-nums">{title}</p>
      {children}
    </div>
  );
}

export function Key({
  colour,
  shape = "h-0.5 w-3",
  children,
}: {
  colour: string;
  shape?: string;
  children: ReactNode;
}): ReactNode {
  return (
    <span className="inline-flex items-center gap-1.5">
      <span aria-hidden className={`shrink-0 ${shape}`} style={{ background: colour }} />
      {children}
    </span>
  );
}
