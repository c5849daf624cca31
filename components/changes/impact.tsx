import type { ReactNode } from "react";
import { Figure, Moment } from "@/components/ui/figure";
import { Empty, Panel, Stats } from "@/components/ui/layout";
import { Sheet } from "@/components/ui/sheet";
import { Callout } from "@/components/ui/status";
import { plural } from "@/lib/core/numbers/format";
import type { ReviewDates } from "@/lib/engine/schedule/dates";
import type { Examined } from "@/lib/governance/methodology/impact/back-test";
import type { LifecycleView } from "@/lib/governance/methodology/read-proposals";
import { BackTestButton } from "./back-test-button";
import { BackTestChart } from "./back-test-chart";
import { FigureTable, ReviewTable, WeightTable } from "./impact-tables";

const isUntouched = ({ differing, next, present, proposed }: Examined): boolean =>
  differing.length === 0 &&
  present?.level === proposed.level &&
  next.weights.every((one) => one.present === one.proposed);

function whenNext({ present, proposed }: Examined["next"]): string {
  const say = ({ dataDate, rebalance }: ReviewDates): string =>
    `reads the data of ${dataDate} and rebalances on ${rebalance}`;
  if (!proposed) return "The proposed rules schedule no review.";
  return !present || say(present) === say(proposed)
    ? `It ${say(proposed)}.`
    : `Under the present rules it ${say(present)}. Under the proposed ones it ${say(proposed)}.`;
}

function Dependent({ index }: { index: Examined }): ReactNode {
  const { ticker, reviews, differing, tracking } = index;
  return (
    <li className="flex flex-wrap justify-between gap-x-4 px-4 py-2">
      <span className="font-medium">
        <Sheet
          trigger={ticker}
          title={ticker}
          description="Back-tested on both versions of the index that it is built on."
        >
          <FigureTable index={index} />
          {differing.length > 0 && <ReviewTable ticker={ticker} differing={differing} />}
          <h3 className="font-semibold">The next review</h3>
          <WeightTable index={index} />
        </Sheet>
      </span>
      {isUntouched(index) ? (
        <span className="text-muted">No difference in {plural(reviews, "review")}, or in the next</span>
      ) : (
        <span>
          {differing.length} of {plural(reviews, "review")} would have differed. Tracking difference:{" "}
          <Figure value={tracking?.difference} percent signed />
        </span>
      )}
    </li>
  );
}

interface ImpactProps extends Pick<LifecycleView, "backTest" | "isBackTestOld"> {
  readonly id: string;
  readonly isOpen: boolean;
  readonly mayAsk: boolean;
}

export function Impact({ id, backTest, isBackTestOld, isOpen, mayAsk }: ImpactProps): ReactNode {
  const again = isOpen && <BackTestButton key={backTest?.id} id={id} isAwaited={!backTest} mayAsk={mayAsk} />;
  if (!backTest || "problem" in backTest) {
    return (
      <Panel title="Impact" actions={again}>
        {backTest ? (
          <Callout tone="bad">{backTest.problem}</Callout>
        ) : (
          <p className="text-muted">
            {isOpen ? "Running the rules over the whole history…" : "It was not back-tested."}
          </p>
        )}
      </Panel>
    );
  }
  const { through, levels, workedAt } = backTest;
  const [index, ...others] = backTest.indices;
  const [variants, dependents] = [others.filter((one) => one.isVariant), others.filter((one) => !one.isVariant)];
  const { ticker, present, proposed, tracking, reviews, differing } = index;
  return (
    <>
      <Panel
        title="Impact"
        note={
          <>
            Back-tested {proposed.from && `from ${proposed.from} `}through {through}, by the rules alone, at{" "}
            <Moment at={workedAt} />.
          </>
        }
        actions={isBackTestOld && again}
      >
        {index.shortfalls?.map(({ reviews: count, latest, text }) => (
          <Callout key={text} tone="warn">
            The proposed rules cannot be met in {plural(count, "review")}, most recently {latest}. {text}
          </Callout>
        ))}
        {present && (
          <Stats
            stats={[
              ["Reviews that would have differed", `${differing.length} of ${reviews}`],
              [
                "Tracking difference",
                <Figure key="" value={tracking?.difference} percent signed />,
                "Proposed less present, annualised",
              ],
              ["Tracking error", <Figure key="" value={tracking?.error} percent />, "Annualised"],
            ]}
          />
        )}
        {levels.length > 1 ? (
          <>
            <BackTestChart ticker={ticker} levels={levels} />
            <div className="-mx-4 -mb-4 border-t">
              <FigureTable index={index} />
            </div>
          </>
        ) : (
          <Callout tone="warn">The data gives it no history yet.</Callout>
        )}
      </Panel>
      {variants.map((one) => (
        <Panel key={one.ticker} flush title={`The ${present && !one.present ? "new " : ""}variant ${one.ticker}`}>
          <FigureTable index={one} />
        </Panel>
      ))}
      {present && (
        <Panel flush title="Past reviews that would have differed">
          {differing.length > 0 ? <ReviewTable ticker={ticker} differing={differing} /> : <Empty>None.</Empty>}
        </Panel>
      )}
      <Panel
        flush
        title="The next review"
        note={`A trial on the data of ${through}, as if the proposed rules were in force. ${whenNext(index.next)}`}
      >
        {index.next.weights.length > 0 ? <WeightTable index={index} /> : <Empty>It would choose no asset.</Empty>}
      </Panel>
      {present && (
        <Panel flush title="Indices built on it">
          {dependents.length > 0 ? (
            <ul className="divide-y">
              {dependents.map((one) => (
                <Dependent key={one.ticker} index={one} />
              ))}
            </ul>
          ) : (
            <Empty>None.</Empty>
          )}
        </Panel>
      )}
    </>
  );
}
