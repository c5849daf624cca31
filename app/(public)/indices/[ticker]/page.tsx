import type { ReactNode } from "react";
import { installation } from "@/app/_server/context";
import { dayParam, textParam, type RouteProps } from "@/app/_server/params";
import { orRefusal } from "@/app/_server/refusals";
import { LevelChart, type LevelSeries } from "@/components/charts/level-chart";
import { ConstituentsPanel } from "@/components/indices/constituents-panel";
import { KeyFacts } from "@/components/indices/key-facts";
import { isReviewed } from "@/components/indices/labels";
import { NoticeList } from "@/components/indices/notice-list";
import { Columns, Empty, Panel } from "@/components/ui/layout";
import { readableIndices } from "@/lib/publication/audience";
import { changesOf } from "@/lib/publication/changes";
import { openClose } from "@/lib/publication/constituents";
import { levelsOf, listIndices } from "@/lib/publication/levels";
import { readableUpcoming } from "@/lib/publication/readable-notices";
import { indexPage } from "./frame";

const MOST_COMPARED = 4;

export default function IndexPage(props: RouteProps<"ticker">): Promise<ReactNode> {
  return indexPage(props, async ({ index, headline, query, at, ...context }) => {
    const { db } = context;
    const { ticker, launch } = index;
    const running = (await listIndices(db, await readableIndices(context), { at })).filter(
      (listing) => listing.headline,
    );
    if (!headline && at !== undefined) return <Empty>{ticker} had published nothing by then.</Empty>;
    if (!headline)
      return (
        <Empty>
          {ticker} has no levels yet: the market data has not given it a component. Its methodology says what it needs.
        </Empty>
      );

    const others = running.map((listing) => listing.index.ticker).filter((other) => other !== ticker);
    const compared = [...new Set(textParam(query.compare)?.toUpperCase().split(","))]
      .filter((other) => others.includes(other))
      .slice(0, MOST_COMPARED);
    const seriesOf = async (one: string): Promise<LevelSeries> => ({
      ticker: one,
      levels: await levelsOf(db, one, { at }),
    });
    const [series, changes, upcoming, close] = await Promise.all([
      Promise.all([seriesOf(ticker), ...compared.map(seriesOf)]),
      changesOf(db, ticker, { at }),
      readableUpcoming(context, ticker, headline.date, at),
      orRefusal(() => openClose(db, index, dayParam(query.date), { at })),
    ]);
    // Ordinary dividends are so many that they would hide every other mark.
    const marks = changes
      .filter(({ cause }) => cause !== "dividend")
      .map(({ day, cause, text }) => ({ day, text, isRebalance: isReviewed(cause) }));

    return (
      <>
        <LevelChart
          {...{ series, marks, launch }}
          comparable={compared.length < MOST_COMPARED ? others.filter((other) => !compared.includes(other)) : []}
          simulated={(await installation()).simulated}
        />
        <Columns
          aside={
            <>
              {upcoming.length > 0 && (
                <Panel flush title="Coming up">
                  <NoticeList notices={upcoming} />
                </Panel>
              )}
              <KeyFacts index={index} headline={headline} />
            </>
          }
        >
          <ConstituentsPanel {...{ index, headline, close, query }} />
        </Columns>
      </>
    );
  });
}
