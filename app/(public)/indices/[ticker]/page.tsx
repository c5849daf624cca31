import type { ReactNode } from "react";
import { installation } from "@/components/request/context";
import { dayParam, textParam, type RouteProps } from "@/app/_server/params";
import { orRefusal } from "@/components/request/refusals";
import { BenchmarkPanel } from "@/components/analysis/benchmark-panel";
import { ExposurePanels } from "@/components/analysis/exposure-panels";
import { LevelChart, type LevelSeries } from "@/components/charts/level-chart";
import { ConstituentsPanel, showsAfterClose } from "@/components/indices/constituents-panel";
import { KeyFacts } from "@/components/indices/key-facts";
import { isReviewed } from "@/components/indices/labels";
import { LiveLevel } from "@/components/indices/live-level";
import { NoticeList } from "@/components/indices/notice-list";
import { Documents } from "@/components/portal/documents";
import { Figure } from "@/components/ui/figure";
import { Columns, Panel, Stats } from "@/components/ui/layout";
import { Refusal } from "@/lib/core/errors";
import { reading } from "@/lib/platform/context";
import { benchmarkOf } from "@/lib/publication/analysis/benchmark";
import { characteristicsOf } from "@/lib/publication/analysis/characteristics";
import { performanceByPeriod } from "@/lib/publication/analysis/performance";
import { readableIndices, readableTickers } from "@/lib/publication/audience";
import { changesOf } from "@/lib/calculation/changes";
import { openClose } from "@/lib/publication/constituents";
import { editionsOf } from "@/lib/publication/editions";
import { historyOf, listIndices } from "@/lib/publication/levels";
import { readableUpcoming } from "@/lib/publication/readable-notices";
import { publishedPage } from "./frame";

const MOST_COMPARED = 4;

export default function IndexPage(props: RouteProps<"ticker">): Promise<ReactNode> {
  return publishedPage(props, async ({ index, headline, query, at, ...context }) => {
    const { db } = context;
    const { ticker, launch } = index;
    const readable = await readableTickers(context);
    const running = (await editionsOf(db, readable, { at })).map((edition) => edition.ticker);
    const scope = await reading(context);
    const benchmark = await benchmarkOf(scope, index, at);
    const first = benchmark?.index?.ticker ?? benchmark?.name ?? [];
    const others = [...new Set([first, readable.filter((one) => running.includes(one))].flat())].filter(
      (one) => one !== ticker,
    );
    const compared = [...new Set(textParam(query.compare)?.toUpperCase().split(","))]
      .flatMap((asked) => others.find((other) => other.toUpperCase() === asked) ?? [])
      .slice(0, MOST_COMPARED);
    const listings = await listIndices(
      db,
      (await readableIndices(context)).filter((one) => [ticker, ...compared].includes(one.ticker)),
      { at },
    );
    const seriesOf = async (one: string): Promise<LevelSeries> => {
      const listing = listings.find(({ index }) => index.ticker === one);
      if (!listing) return { ticker: one, levels: benchmark!.levels };
      const { headline, suspended } = listing;
      return {
        ticker: one,
        levels: await historyOf(db, one, { at }),
        pricesEndedOn: headline?.pricesEndedOn,
        suspended,
      };
    };
    const [series, changes, upcoming, close] = await Promise.all([
      Promise.all([seriesOf(ticker), ...compared.map(seriesOf)]),
      // They are so many that they would hide every other mark.
      changesOf(db, ticker, { at, withoutDividends: true }),
      readableUpcoming(context, ticker, headline.date, at),
      orRefusal(() => openClose(db, index, dayParam(query.date), { at })),
    ]);
    const marks = changes.map(({ day, cause, text }) => ({ day, text, isRebalance: isReviewed(cause) }));
    const periods = performanceByPeriod(series[0].levels, launch).filter(({ period }) => period !== "Whole history");
    const madeOf =
      close instanceof Refusal
        ? undefined
        : await characteristicsOf(scope, index, close, { at, isAfter: showsAfterClose(close, query) });

    return (
      <>
        {at === undefined && <LiveLevel ticker={ticker} close={headline.level} />}
        <LevelChart
          {...{ series, marks, launch }}
          comparable={compared.length < MOST_COMPARED ? others.filter((other) => !compared.includes(other)) : []}
          simulated={(await installation()).simulated}
        />
        {periods.length > 0 && (
          <Stats
            stats={periods.map((one) => [
              one.backTested ? `${one.period}, with back-test` : one.period,
              <Figure key="" value={one.return} percent signed />,
            ])}
          />
        )}
        <Columns
          aside={
            <>
              {upcoming.length > 0 && (
                <Panel flush title="Coming up">
                  <NoticeList notices={upcoming} />
                </Panel>
              )}
              <KeyFacts {...{ index, headline, benchmark }} dividendYield={madeOf?.dividendYield} />
              <Documents ticker={ticker} day={headline.date} />
            </>
          }
        >
          {benchmark && periods.length > 0 && <BenchmarkPanel {...{ index, benchmark, periods }} />}
          {madeOf && <ExposurePanels sectors={madeOf.sectors} countries={madeOf.countries} />}
          <ConstituentsPanel {...{ index, headline, close, query }} held={madeOf?.constituents ?? []} />
        </Columns>
      </>
    );
  });
}
