import type { ReactNode } from "react";
import { ExposureChanges } from "@/components/analysis/exposure-panels";
import { OverrideLink } from "@/components/overrides/override-link";
import { Figure, Moment } from "@/components/ui/figure";
import { Facts, Panel, Stats } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { Callout } from "@/components/ui/status";
import { plural } from "@/lib/core/numbers/format";
import { formulaKindOf } from "@/lib/engine/models/holdings/formula";
import { holdingsRulesOn } from "@/lib/engine/models/holdings/rules";
import type { Warning } from "@/lib/engine/review/reason";
import { isOfList } from "@/lib/engine/schedule/dates";
import { announcementTime } from "@/lib/engine/schedule/review-dates";
import type { ProForma } from "@/lib/governance/reviews/read-review";
import { LimitsPanel } from "./limits-panel";
import { rowsOf } from "./review-rows";
import { ReviewTables } from "./review-tables";

/** Enough for the sum beside it to be followed, also where the value is a few hundred. */
const valuePlaces = (value: string | undefined): number => (Number(value) < 1e9 ? 6 : 0);

const WARNINGS_SHOWN = 4;

const formulaOf = ({ index, outcome }: ProForma): ReturnType<typeof formulaKindOf> =>
  formulaKindOf(holdingsRulesOn(index, outcome.dates.dataDate).formula);

function Warnings({ warnings }: { warnings: readonly Warning[] }): ReactNode {
  const list = (some: readonly Warning[]): ReactNode => (
    <ul className="space-y-0.5">
      {some.map(({ text }, at) => (
        <li key={at}>{text}</li>
      ))}
    </ul>
  );
  return (
    <Callout tone="warn">
      <h2 className="font-medium">{plural(warnings.length, "warning")} to check</h2>
      {list(warnings.slice(0, WARNINGS_SHOWN))}
      {warnings.length > WARNINGS_SHOWN && (
        <details>
          <summary className="w-fit py-0.5 text-muted">{warnings.length - WARNINGS_SHOWN} more</summary>
          {list(warnings.slice(WARNINGS_SHOWN))}
        </details>
      )}
    </Callout>
  );
}

/** What a review decides and why: the same for a proposal, a preview and a past review. */
export function ProFormaView({ review }: { review: ProForma }): ReactNode {
  const { index, impact, warnings, outcome, source, sectors, countries, limits = [], inputs = [] } = review;
  const { ticker, currency } = index;
  const { id, dataDate } = outcome.dates;
  const weights = impact?.weights ?? [];
  const count = (...wanted: string[]): string =>
    weights.filter(({ change }) => wanted.includes(change)).length.toLocaleString("en");
  return (
    <>
      {impact && (
        <Stats
          stats={[
            ["Additions", count("added")],
            ["Deletions", count("removed")],
            ["Constituents", count("added", "kept")],
            ["Turnover, one way", <Figure key="" value={impact.turnover} percent />],
          ]}
        />
      )}
      {warnings.length > 0 ? (
        <Warnings warnings={warnings} />
      ) : (
        <Callout tone="good">The data gives no warnings.</Callout>
      )}
      <ReviewTables
        {...rowsOf(review)}
        review={{ source, ticker, currency, dataDate }}
        hasCapFactors={formulaOf(review).hasCapFactors}
        address={`/api/v1/${"preview" in source ? `indices/${ticker}/preview?date=${dataDate}` : `reviews/${ticker}/${id}`}`}
      >
        {limits.length > 0 && <LimitsPanel limits={limits} />}
        <ExposureChanges sectors={sectors} countries={countries} />
      </ReviewTables>
      {inputs.map(({ fact, suppliedBy, cites, values }) => (
        <Panel
          key={fact}
          title={`Input from ${suppliedBy}`}
          note={`Each asset’s ${fact}, as this review found it${cites && ` (§ ${cites})`}.`}
        >
          <div className="gap-10 sm:columns-2">
            <Facts
              facts={values.map(({ asset, value, since }) => [
                asset,
                <>
                  {value} <span className="text-xs text-muted">since {since}</span>
                </>,
              ])}
            />
          </div>
        </Panel>
      ))}
    </>
  );
}

export function ReviewFacts({
  review,
  isPreview,
  isOpen,
}: {
  review: ProForma;
  isPreview?: boolean;
  isOpen?: boolean;
}): ReactNode {
  const {
    index,
    impact,
    version,
    outcome: { dates },
  } = review;
  return (
    <>
      <Panel title="Basis">
        <Facts
          facts={[
            [
              "Index",
              <Link key="" className="link" href={`/indices/${index.ticker}`}>
                {index.ticker}
              </Link>,
            ],
            [
              "Methodology",
              <Link key="" className="link" href={`/indices/${index.ticker}/methodology`}>
                Version {version}
              </Link>,
            ],
            ["Data date", dates.dataDate],
            [
              "Announcement",
              !isPreview && (isOfList(dates) ? "Once approved" : <Moment at={announcementTime(index, dates)} />),
            ],
            ["In effect after", !isPreview && dates.rebalance],
            [
              "Overrides",
              review.overrides.length > 0 && (
                <span className="flex flex-wrap justify-end gap-x-2">
                  {review.overrides.map((id) => (
                    <Link key={id} className="link" href={`/console/proposals/${id}`}>
                      {id}
                    </Link>
                  ))}
                </span>
              ),
            ],
          ]}
        />
        {isOpen && (
          <p className="flex flex-wrap gap-x-4">
            {isOfList(dates) ? (
              <Link className="link text-xs" href={`/console/lists?index=${index.ticker}`}>
                Replace the list
              </Link>
            ) : (
              <OverrideLink prefill={{ subject: "move", index: index.ticker, month: dates.month }}>
                Propose other dates
              </OverrideLink>
            )}
            {!isPreview && (
              <OverrideLink
                prefill={{ subject: "skip", index: index.ticker, month: dates.month, category: "not-covered" }}
              >
                Propose to skip it
              </OverrideLink>
            )}
          </p>
        )}
      </Panel>
      {impact && formulaOf(review).hasDivisor && (
        <Panel
          title="Divisor"
          note={`At the closes of the data date.${isPreview ? "" : " The real one is set at the rebalance."}`}
        >
          <Facts
            facts={[
              ["Old divisor", impact.divisorBefore && <Figure value={impact.divisorBefore} />],
              [
                "× New value",
                impact.divisorBefore && <Figure value={impact.valueAfter} places={valuePlaces(impact.valueAfter)} />,
              ],
              [
                "÷ Old value",
                impact.divisorBefore && <Figure value={impact.valueBefore} places={valuePlaces(impact.valueAfter)} />,
              ],
              ["New divisor", <Figure key="" value={impact.divisor} className="font-medium" />],
              [impact.divisorBefore ? "Level, unmoved" : "First level", <Figure key="" value={impact.level} />],
            ]}
          />
        </Panel>
      )}
    </>
  );
}
