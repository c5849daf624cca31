import type { ReactNode } from "react";
import type { RouteProps } from "@/app/_server/params";
import { WeightHistory, WeightSummaryTable } from "@/components/analysis/weight-history";
import { Figure } from "@/components/ui/figure";
import { Panel, Stats } from "@/components/ui/layout";
import { sum } from "@/lib/core/numbers/decimal";
import { plural } from "@/lib/core/numbers/format";
import { reading } from "@/lib/platform/context";
import { concentrationOf, summariseWeights } from "@/lib/publication/analysis/weight-summary";
import { weightsOver } from "@/lib/publication/analysis/weights";
import { assetRecords } from "@/lib/publication/asset-records";
import { historyOf } from "@/lib/publication/levels";
import { publishedPage } from "../frame";
import { overPeriod } from "../period";

// As many as there are colours for.
const MOST_BANDS = 10;

export default function WeightsPage(props: RouteProps<"ticker">): Promise<ReactNode> {
  return publishedPage(props, async (shown) => {
    const { db, index, at } = shown;
    const { ticker, launch } = index;
    return overPeriod(shown, "weights", await historyOf(db, ticker, { at }), async (levels, span) => {
      const history = await weightsOver(db, index, levels, { at });
      const names = await assetRecords(await reading(shown));
      const summaries = summariseWeights(history).map((one) => ({ ...one, name: names.asset(one.asset).name }));
      const assets = summaries.slice(0, MOST_BANDS).map(({ asset }) => asset);
      const days = history.days.map(({ date, weights }) => {
        const others = [...weights].flatMap(([asset, weight]) => (assets.includes(asset) ? [] : weight));
        return { date, weights: [...assets.map((asset) => weights.get(asset)), sum(others).toFixed()] };
      });
      const last = history.days.at(-1)!;
      const { assets: count, largest, topFive, effectiveNumber } = concentrationOf(last.weights.values());
      return (
        <>
          <Stats
            stats={[
              ["Assets", count, `On ${last.date}`],
              ["Largest weight", <Figure key="" value={largest} percent />],
              ["Five largest", <Figure key="" value={topFive} percent />],
              ["Effective number", <Figure key="" value={effectiveNumber} places={1} />, "Of equal weights"],
            ]}
          />
          <Panel
            flush
            title="Weights over time"
            note={`After the last close of each ${history.interval}.${days[0]!.date < launch ? ` Before ${launch} they are back-tested.` : ""}`}
          >
            <WeightHistory
              {...{ assets, days, launch }}
              hasOthers={summaries.length > assets.length}
              href={`/api/v1/indices/${ticker}/weights?${span}`}
            />
          </Panel>
          <Panel flush title="By asset" note={`${plural(summaries.length, "asset")} held on the days of the chart.`}>
            <WeightSummaryTable rows={summaries} />
          </Panel>
        </>
      );
    });
  });
}
