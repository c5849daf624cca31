import type { ReactNode } from "react";
import type { RouteProps } from "@/app/_server/params";
import { ContributionTable } from "@/components/analysis/contribution-table";
import { PeriodTable } from "@/components/analysis/period-table";
import { ReturnCalendar } from "@/components/analysis/return-calendar";
import { RiskChart } from "@/components/analysis/risk-chart";
import { TableDownloads } from "@/components/ui/download";
import { Figure } from "@/components/ui/figure";
import { Panel, Stats } from "@/components/ui/layout";
import { reading } from "@/lib/platform/context";
import { contributionsTo } from "@/lib/publication/analysis/contributions";
import {
  calendarReturns,
  performanceByPeriod,
  performanceOf,
  type Performance,
} from "@/lib/publication/analysis/performance";
import { riskOver } from "@/lib/publication/analysis/risk";
import { historyOf } from "@/lib/publication/levels";
import { publishedPage } from "../frame";
import { overPeriod } from "../period";

function Summary({ annualised, volatility, drawdown, backTested, ...one }: Performance): ReactNode {
  const fell = drawdown && drawdown.peak < drawdown.trough ? drawdown : undefined;
  return (
    <Stats
      stats={[
        [
          backTested ? "Return, with back-tested levels" : "Return",
          <Figure key="" value={one.return} percent signed />,
          annualised && annualised !== one.return && (
            <>
              <Figure value={annualised} percent /> annualised
            </>
          ),
        ],
        ["Volatility", <Figure key="" value={volatility} percent />, "Annualised"],
        [
          "Maximum drawdown",
          <Figure key="" value={drawdown?.depth} percent />,
          fell && `${fell.peak} to ${fell.trough}`,
        ],
        ["Recovered", fell ? (fell.recovered ?? "No") : "–", fell && !fell.recovered && "Not within this period"],
      ]}
    />
  );
}

export default function PerformancePage(props: RouteProps<"ticker">): Promise<ReactNode> {
  return publishedPage(props, async (shown) => {
    const { db, index, headline, at } = shown;
    const { ticker, launch } = index;
    const history = await historyOf(db, ticker, { at });
    const api = `/api/v1/indices/${ticker}`;
    return (
      <>
        <Panel
          flush
          title="Performance by period"
          note={`To the close of ${headline.date}. Past performance says nothing of the future.`}
          actions={<TableDownloads label="Performance" href={`${api}/performance`} />}
        >
          <PeriodTable periods={performanceByPeriod(history, launch)} />
        </Panel>
        {await overPeriod(shown, "performance", history, async (levels, span) => {
          const split = await contributionsTo(await reading(shown), index, levels, { at });
          return (
            <>
              <Summary {...performanceOf(levels, launch)} />
              <Panel
                flush
                title="Drawdown and volatility"
                note="The drawdown is from the period’s highest close so far."
              >
                <RiskChart days={riskOver(history, levels)} launch={launch} href={`${api}/drawdowns?${span}`} />
              </Panel>
              <Panel
                flush
                title="Contribution to return"
                note={
                  <>
                    With <Figure value={split.rounding} percent places={4} /> from rounding, they add up to the return
                    of <Figure value={split.return} percent />, across every rebalance and corporate action.
                  </>
                }
                actions={<TableDownloads label="Contributions" href={`${api}/contributions?${span}`} />}
              >
                <ContributionTable rows={split.contributions} />
              </Panel>
            </>
          );
        })}
        <Panel
          flush
          title="Returns by month"
          note={`The first and the last may be part of a month.${headline.firstDay < launch ? " Those in italics are back-tested." : ""}`}
          actions={<TableDownloads label="Returns" href={`${api}/returns`} />}
        >
          <ReturnCalendar
            months={calendarReturns(history, launch, "month")}
            years={calendarReturns(history, launch, "year")}
          />
        </Panel>
      </>
    );
  });
}
