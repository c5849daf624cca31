"use client";

import { useMemo, useState, type ReactNode } from "react";
import { LevelPlot, type Mark } from "@/components/charts/level-plot";
import { rangeStart, RANGES, type Range } from "@/lib/calculation/periods";
import { Segments } from "@/components/ui/button";
import { csvAddress, DownloadLink } from "@/components/ui/download";
import { Panel } from "@/components/ui/layout";
import { dayNumber, EARLIEST_DAY, type Day } from "@/lib/core/time/day";

interface PriceChartProps {
  readonly asset: string;
  readonly title: string;
  /** At least one, oldest first, and each above zero. */
  readonly prices: readonly (readonly [Day, string])[];
  readonly marks: readonly Mark[];
}

export function PriceChart({ asset, title, prices, marks }: PriceChartProps): ReactNode {
  const [range, setRange] = useState<Range>("1Y");
  const points = useMemo(() => {
    const from = rangeStart(range, prices.at(-1)![0]) ?? EARLIEST_DAY;
    return prices
      .filter(([date]) => date >= from)
      .map(([date, price]) => ({ date, x: dayNumber(date), levels: [price], values: [Number(price)] }));
  }, [prices, range]);
  const options = RANGES.map((one) => [one, one] as const);
  return (
    <Panel
      title={title}
      note="On a logarithmic scale, and not adjusted for splits. A dot is a corporate action."
      actions={
        <>
          <Segments label="Range" options={options} value={range} onChange={setRange} />
          <DownloadLink
            label="Prices"
            file={`${asset}-prices.csv`}
            href={csvAddress(
              ["date", "price"],
              points.map(({ date, levels: [price] }) => ({ date, price })),
            )}
          />
        </>
      }
    >
      <LevelPlot tickers={[asset]} points={points} marks={marks} launch={EARLIEST_DAY} isLog />
    </Panel>
  );
}
