"use client";

import { X } from "lucide-react";
import { useRouter, useSearchParams } from "next/navigation";
import { useMemo, useState, type ReactNode } from "react";
import { KnownLink } from "@/components/indices/point-in-time";
import { BareButton, Button, Segments } from "@/components/ui/button";
import { figureColumn } from "@/components/ui/columns";
import { DataTable, type Column } from "@/components/ui/data-table";
import { csvAddress, DownloadLink } from "@/components/ui/download";
import { Empty, Panel } from "@/components/ui/layout";
import { Menu, MenuItem } from "@/components/ui/menu";
import { dayNumber, type Day } from "@/lib/core/time/day";
import type { Level } from "@/lib/publication/levels";
import { rangeStart, RANGES, since, type Range } from "@/lib/calculation/periods";
import { Key, seriesColour } from "./chart-parts";
import { LevelPlot, type Mark, type Point } from "./level-plot";
import { BackTestKey } from "./time-axis";

export interface LevelSeries {
  readonly ticker: string;
  readonly levels: readonly Level[];
  readonly pricesEndedOn?: Day;
  readonly suspended?: boolean;
}

interface LevelChartProps {
  /** The index, and then those that it is compared with. */
  readonly series: readonly [LevelSeries, ...LevelSeries[]];
  readonly comparable: readonly string[];
  readonly marks: readonly Mark[];
  readonly launch: Day;
  readonly simulated: boolean;
}

/** Compared indices are all drawn from 100, on the first day on which each has a level. */
function pointsOf(series: readonly LevelSeries[], range: Range, isLog: boolean): Point[] {
  const byDay = series.map(({ levels }) => new Map(levels.map(({ date, level }) => [date, level])));
  const own = series[0]!.levels;
  const days = since(own, rangeStart(range, own.at(-1)!.date)).map(({ date }) => date);
  const start =
    series.length > 1 ? days.find((date) => byDay.every((levels) => Number(levels.get(date)) > 0)) : days[0];
  return days
    .filter((date) => start && date >= start)
    .map((date) => {
      const levels = byDay.map((one) => one.get(date));
      const values = levels.map((level, at) => {
        const value = series.length > 1 ? (100 * Number(level)) / Number(byDay[at]!.get(start!)) : Number(level);
        return value > 0 || (value === 0 && !isLog) ? value : undefined;
      });
      return { date, x: dayNumber(date), levels, values };
    });
}

const fromHundred = ({ values }: Point, at: number): string | undefined => values[at]?.toFixed(4);

/** Each index's levels, and then the lines as they are drawn. */
function comparisonFile(tickers: readonly string[], points: readonly Point[]): string {
  const columns = ["date", ...tickers, ...tickers.map((ticker) => `${ticker}_from_100`)];
  const rows = points.map((point) => {
    const cells = [point.date, ...point.levels, ...tickers.map((_, at) => fromHundred(point, at))];
    return Object.fromEntries(columns.map((column, at) => [column, cells[at]]));
  });
  return csvAddress(columns, rows);
}

function LevelTable({
  tickers,
  points,
  launch,
}: {
  tickers: readonly string[];
  points: readonly Point[];
  launch: Day;
}): ReactNode {
  const rows = useMemo(() => points.toReversed(), [points]);
  const columns: Column<Point>[] = [
    {
      header: "Date",
      sortBy: ({ date }) => date,
      cell: ({ date }) => (
        <>
          <KnownLink className="link whitespace-nowrap tabular-nums" href={`/indices/${tickers[0]}/closes/${date}`}>
            {date}
          </KnownLink>
          {date < launch && <span className="ml-2 text-xs text-muted">back-tested</span>}
        </>
      ),
    },
    ...tickers.map((ticker, at) => figureColumn<Point>(ticker, ({ levels }) => levels[at])),
    ...(tickers.length > 1 ? tickers : []).map((ticker, at) =>
      figureColumn<Point>(`${ticker} from 100`, (point) => fromHundred(point, at), { places: 2 }),
    ),
  ];
  return <DataTable label="Levels by day" rows={rows} columns={columns} rowKey={({ date }) => date} limit={10} />;
}

export function LevelChart({ series, comparable, marks, launch, simulated }: LevelChartProps): ReactNode {
  const [router, query] = [useRouter(), useSearchParams()];
  const [hasTable, setHasTable] = useState(false);
  const range = RANGES.find((one) => one === query.get("range")) ?? "All";
  const isLog = query.get("scale") === "log";
  const [{ ticker }] = series;
  const tickers = series.map((one) => one.ticker);
  const points = pointsOf(series, range, isLog);

  const addressWith = (name: string, value: string): string => {
    const next = new URLSearchParams(query);
    if (value) next.set(name, value);
    else next.delete(name);
    return `?${next}`;
  };
  // Range and scale need nothing from the server. A comparison needs its levels.
  const show = (name: string, value: string): void => history.replaceState(null, "", addressWith(name, value));
  const compare = (others: readonly string[]): void =>
    router.replace(addressWith("compare", others.join()), { scroll: false });
  const others = tickers.slice(1);
  const isDrawable = points.some(({ values }) => values[0] !== undefined);

  return (
    <Panel
      flush
      title={simulated ? "Simulated levels" : "Levels"}
      note={others.length > 0 && isDrawable && `Each is drawn from 100 on ${points[0]!.date}.`}
      actions={
        <>
          <Segments
            label="Range"
            options={RANGES.map((one) => [one, one])}
            value={range}
            onChange={(one) => show("range", one)}
          />
          <Segments
            label="Scale"
            options={[
              ["", "Linear"],
              ["log", "Log"],
            ]}
            value={isLog ? "log" : ""}
            onChange={(scale) => show("scale", scale)}
          />
          <Menu small label="Compare" disabled={comparable.length === 0}>
            {comparable.map((other) => (
              <MenuItem key={other} onSelect={() => compare([...others, other])}>
                {other}
              </MenuItem>
            ))}
          </Menu>
        </>
      }
    >
      <div className="px-2 pt-3 sm:px-4">
        {isDrawable ? (
          <LevelPlot {...{ tickers, points, marks, launch, isLog }} />
        ) : (
          <Empty>There is nothing to draw in this range. Choose a longer one, or drop a comparison.</Empty>
        )}
      </div>
      <div className="flex flex-wrap items-center gap-x-4 gap-y-1 px-4 py-3 text-xs">
        {series.map(({ ticker: one, pricesEndedOn, suspended }, at) => (
          <Key key={one} colour={seriesColour(at)}>
            {one}
            {pricesEndedOn && <span className="text-warn">prices ended on {pricesEndedOn}</span>}
            {suspended && <span className="text-bad">suspended</span>}
            {at > 0 && (
              <BareButton
                aria-label={`Stop comparing with ${one}`}
                className="-ml-1 p-1.5 text-muted hover:text-ink"
                onClick={() => compare(others.filter((other) => other !== one))}
              >
                <X aria-hidden className="size-3" />
              </BareButton>
            )}
          </Key>
        ))}
        <span className="flex flex-wrap gap-x-4 gap-y-1 text-muted">
          <Key colour="var(--surface)" shape="size-2 rounded-full border border-accent">
            Rebalance
          </Key>
          <Key colour="var(--warn)" shape="size-2 rounded-full">
            Corporate action
          </Key>
          {isDrawable && <BackTestKey first={points[0]!.date} launch={launch} />}
        </span>
        <span className="ml-auto flex gap-2">
          <Button small aria-expanded={hasTable} onClick={() => setHasTable(!hasTable)}>
            Table
          </Button>
          {others.length > 0 ? (
            <DownloadLink
              label="Levels"
              file={`${tickers.join("-")}-levels.csv`}
              href={comparisonFile(tickers, points)}
            />
          ) : (
            <DownloadLink
              label="Levels"
              href={`/api/v1/indices/${ticker}/levels?format=csv&from=${points[0]?.date ?? ""}`}
            />
          )}
        </span>
      </div>
      {hasTable && (
        <div className="border-t">
          <LevelTable {...{ tickers, points, launch }} />
        </div>
      )}
    </Panel>
  );
}
