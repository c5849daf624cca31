"use client";

import { useMemo, useState, type ReactNode } from "react";
import { Key, seriesColour } from "@/components/charts/chart-parts";
import { LevelPlot, type Point } from "@/components/charts/level-plot";
import { figureColumn } from "@/components/ui/columns";
import { rangeStart, RANGES, type Range } from "@/lib/calculation/periods";
import { Segments } from "@/components/ui/button";
import { DataTable } from "@/components/ui/data-table";
import { DownloadLink, csvAddress } from "@/components/ui/download";
import { Figure } from "@/components/ui/figure";
import { Empty, Panel, Stats } from "@/components/ui/layout";
import { basisPoints } from "@/lib/core/numbers/decimal";
import { dayNumber, type Day } from "@/lib/core/time/day";
import type { Counterfactual } from "@/lib/governance/overrides/counterfactual";

type Row = { date: Day; published: string; counterfactual: string; basis_points: string };

const FILE_COLUMNS = ["date", "published", "counterfactual", "basis_points"];

const pointOf = (date: Day, ...levels: string[]): Point => ({
  date,
  x: dayNumber(date),
  levels,
  values: levels.map(Number),
});

export function CounterfactualChart({
  ticker,
  published,
  otherwise,
  overrides,
  label,
  launch,
}: Counterfactual & { label: string; launch: Day }): ReactNode {
  const { rows, differing } = useMemo(() => {
    const others = new Map(otherwise.map(({ date, level }) => [date, level]));
    const all = published.flatMap(({ date, level }): Row[] => {
      const other = others.get(date);
      return other
        ? [
            {
              date,
              published: level,
              counterfactual: other,
              basis_points: other === level ? "0" : basisPoints(other, level),
            },
          ]
        : [];
    });
    return { rows: all, differing: all.filter((row) => row.published !== row.counterfactual).reverse() };
  }, [published, otherwise]);
  const last = rows.at(-1)!;
  // At first, the shortest range that shows every difference.
  const [range, setRange] = useState<Range>(
    RANGES.find((one) => one !== "YTD" && (rangeStart(one, last.date) ?? "") < (differing.at(-1)?.date ?? "0")) ??
      "All",
  );
  const shown = rows.filter(({ date }) => date >= (rangeStart(range, last.date) ?? ""));
  const plot = { marks: [], launch, isLog: false };
  const names = ["Published", label];

  return (
    <>
      <Stats
        stats={[
          [`${ticker} on ${last.date}`, <Figure key="" value={last.published} />],
          [label, <Figure key="" value={last.counterfactual} />],
          [
            "Due to discretion",
            <>
              <Figure value={last.basis_points} places={2} signed /> bp
            </>,
          ],
          ["Overrides that bear on it", overrides.length],
        ]}
      />
      <Panel
        title="Both histories"
        note="On today’s data, with each review that took place run again by the rules."
        actions={
          <>
            <Segments label="Range" options={RANGES.map((one) => [one, one])} value={range} onChange={setRange} />
            <DownloadLink
              label="Both histories"
              file={`${ticker}-both-histories.csv`}
              href={csvAddress(FILE_COLUMNS, shown)}
            />
          </>
        }
      >
        <LevelPlot
          {...plot}
          tickers={names}
          points={shown.map((row) => pointOf(row.date, row.published, row.counterfactual))}
        />
        <p className="flex gap-4 text-xs">
          {names.map((name, at) => (
            <Key key={name} colour={seriesColour(at)}>
              {name}
            </Key>
          ))}
        </p>
        {differing.length > 0 && (
          <>
            <h3 className="pt-2 font-medium">Published less counterfactual, in basis points</h3>
            <LevelPlot
              {...plot}
              isShort
              tickers={["Difference"]}
              points={shown.map((row) => pointOf(row.date, row.basis_points))}
            />
          </>
        )}
      </Panel>
      <Panel
        flush
        title="Days that differ"
        actions={
          differing.length > 0 && (
            <DownloadLink
              label="Days that differ"
              file={`${ticker}-counterfactual.csv`}
              href={csvAddress(FILE_COLUMNS, differing)}
            />
          )
        }
      >
        {differing.length > 0 ? (
          <DataTable
            label="Days that differ"
            rows={differing}
            rowKey={({ date }) => date}
            limit={10}
            columns={[
              {
                header: "Date",
                sortBy: ({ date }) => date,
                cell: ({ date }) => <span className="whitespace-nowrap">{date}</span>,
              },
              figureColumn<Row>("Published", (row) => row.published),
              figureColumn<Row>(label, (row) => row.counterfactual),
              figureColumn<Row>("Basis points", (row) => row.basis_points, { places: 2, signed: true }),
            ]}
          />
        ) : (
          <Empty>None: every published level would have been the same.</Empty>
        )}
      </Panel>
    </>
  );
}
