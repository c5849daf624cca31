import type { ReactNode } from "react";

export const AXIS = { tick: { fill: "var(--muted)", fontSize: 12 }, tickLine: false, axisLine: false } as const;
export const seriesColour = (position: number): string => `var(--series-${position + 1})`;
export const percentTick = new Intl.NumberFormat("en", { style: "percent", maximumFractionDigits: 1 }).format;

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
