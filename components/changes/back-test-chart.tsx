"use client";

import { useMemo, useState, type ReactNode } from "react";
import { Key, seriesColour } from "@/components/charts/chart-parts";
import { LevelPlot, type Point } from "@/components/charts/level-plot";
import { rangeStart, RANGES, type Range } from "@/lib/calculation/periods";
import { Segments } from "@/components/ui/button";
import { csvAddress, DownloadLink } from "@/components/ui/download";
import { dayNumber, EARLIEST_DAY } from "@/lib/core/time/day";
import type { BackTest } from "@/lib/governance/methodology/impact/back-test";

// More than the plot has pixels.
const MOST_POINTS = 1000;

export function BackTestChart({ ticker, levels }: { ticker: string; levels: BackTest["levels"] }): ReactNode {
  const [range, setRange] = useState<Range>("All");
  const hasBoth = levels.some(([, present]) => present !== null);
  const names = hasBoth ? ["Present rules", "Proposed rules"] : [ticker];
  const points = useMemo(() => {
    const start = rangeStart(range, levels.at(-1)![0]) ?? "";
    const shown = levels.filter(([date]) => date >= start);
    const step = Math.ceil(shown.length / MOST_POINTS);
    const both = shown.map(([date, ...pair]) => ({
      date,
      own: pair.slice(hasBoth ? 0 : 1).map((one) => one ?? undefined),
    }));
    // Over part of the history both start from 100, or the years before would hide what happened in it.
    const first = both.find(({ own }) => own.every((level) => Number(level) > 0))?.own;
    const scale = (at: number): number => (range === "All" || !hasBoth || !first ? 1 : 100 / Number(first[at]));
    return both
      .filter((_, at) => (both.length - 1 - at) % step === 0)
      .map(({ date, own }): Point => {
        const values = own.map((level, at) => (level === undefined ? undefined : Number(level) * scale(at)));
        return { date, x: dayNumber(date), levels: own, values };
      });
  }, [levels, range, hasBoth]);
  const isLog = range === "All" && points.every(({ values }) => !values.includes(0));
  const file = useMemo(
    () =>
      csvAddress(
        ["date", "present", "proposed"],
        levels.map(([date, a, b]) => ({ date, present: a ?? "", proposed: b ?? "" })),
      ),
    [levels],
  );

  return (
    <>
      <div className="flex flex-wrap items-center justify-between gap-2">
        <p className="flex flex-wrap gap-x-4 text-xs">
          {names.map((name, at) => (
            <Key key={name} colour={seriesColour(at)}>
              {name}
            </Key>
          ))}
          <span className="text-muted">{isLog ? "Log scale" : hasBoth && range !== "All" && "Both from 100"}</span>
        </p>
        <div className="flex flex-wrap items-center gap-2">
          <Segments label="Range" options={RANGES.map((one) => [one, one])} value={range} onChange={setRange} />
          <DownloadLink label="Back-tested levels" file={`${ticker}-back-test.csv`} href={file} />
        </div>
      </div>
      <LevelPlot tickers={names} points={points} marks={[]} launch={EARLIEST_DAY} isLog={isLog} />
    </>
  );
}
