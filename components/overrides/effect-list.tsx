import type { ReactNode } from "react";
import { Figure, Move } from "@/components/ui/figure";
import { Facts, type Fact } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { Sheet } from "@/components/ui/sheet";
import { Badge, Warnings } from "@/components/ui/status";
import { Table, numeric } from "@/components/ui/table";
import { plural } from "@/lib/core/numbers/format";
import { sizeOf } from "@/lib/governance/overrides/classify";
import type { OverrideEffect } from "@/lib/governance/overrides/content";
import type { Shift } from "@/lib/governance/overrides/shift";

const STAGES = {
  open: "In the review on the data of",
  past: "Had it applied to the past review on the data of",
  trial: "In a trial review on the closes of",
};
const DATE_NAMES = [
  ["dataDate", "Data date"],
  ["announcement", "Announcement"],
  ["rebalance", "Rebalance"],
] as const;

function ShiftFacts({
  title,
  shift: { added, removed, turnover, weights },
}: {
  title: string;
  shift: Shift;
}): ReactNode {
  return (
    <div className="space-y-2">
      <p className="text-xs font-medium">{title}</p>
      <Facts
        facts={[
          ["Turnover, one way", <Figure key="" value={turnover} percent className="font-medium" />],
          ["Joins", added.length > 0 && <span className="text-good">{added.join(", ")}</span>],
          ["Leaves", removed.length > 0 && <span className="text-bad">{removed.join(", ")}</span>],
          ...weights.map((row): Fact => [
            `Weight of ${row.asset}`,
            <Move key="" from={row.without} to={row.with} percent />,
          ]),
        ]}
      />
    </div>
  );
}

function Details({ effect: { level, holdings, review, dates, warnings } }: { effect: OverrideEffect }): ReactNode {
  return (
    <>
      <Facts
        facts={[
          [
            "Level",
            level ? (
              <>
                <Figure value={level.basisPoints} places={2} signed className="font-medium" /> bp
              </>
            ) : (
              "unmoved"
            ),
          ],
          [
            `Close of ${level?.day}${level?.isPublished ? ", published" : ", estimated"}`,
            level && <Move from={level.without} to={level.with} />,
          ],
          ...DATE_NAMES.map(([name, label]): Fact => [
            label,
            dates && dates.without[name] !== dates.with[name] && `${dates.without[name]} → ${dates.with[name]}`,
          ]),
        ]}
      />
      {holdings && <ShiftFacts title="In what it holds" shift={holdings} />}
      {review && <ShiftFacts title={`${STAGES[review.stage]} ${review.dataDate}`} shift={review} />}
      <Warnings texts={warnings} />
    </>
  );
}

function Summary({ effect: { holdings, review, dates, warnings } }: { effect: OverrideEffect }): ReactNode {
  const line = (label: string, shift: Shift | undefined): ReactNode => {
    const [most] = shift?.weights ?? [];
    return (
      shift && (
        <span className="block">
          <span className="text-muted">{label}:</span>{" "}
          {shift.added.length > 0 && <span className="text-good">{shift.added.join(", ")} in </span>}
          {shift.removed.length > 0 && <span className="text-bad">{shift.removed.join(", ")} out</span>}
          {most && shift.added.length + shift.removed.length === 0 && (
            <>
              {most.asset} <Move from={most.without} to={most.with} percent />
            </>
          )}
        </span>
      )
    );
  };
  return (
    <span className="block min-w-52">
      {line("Holdings", holdings)}
      {line(review?.stage === "open" ? "Review" : `${review?.stage === "past" ? "Past" : "Trial"} review`, review)}
      {dates && (
        <span className="block">
          Announced on {dates.with.announcement}, in effect after {dates.with.rebalance}
        </span>
      )}
      {warnings.length > 0 && <Badge tone="warn">{plural(warnings.length, "warning")}</Badge>}
    </span>
  );
}

export function EffectList({
  effects,
  counterfactualOf,
}: {
  effects: readonly OverrideEffect[];
  counterfactualOf?: string;
}): ReactNode {
  return (
    effects.length > 0 && (
      <Table
        label="Effects"
        head={[
          "Index",
          numeric("Level, bp"),
          numeric("Turnover"),
          "Composition",
          ...(counterfactualOf ? ["Since then"] : []),
        ]}
      >
        {effects.map((effect) => {
          const { ticker, isDependent, level } = effect;
          return (
            <tr key={ticker} className="align-baseline">
              <th scope="row" className="font-medium">
                <Sheet
                  trigger={ticker}
                  title={`The effect on ${ticker}`}
                  description="Without the change, and with it."
                >
                  <Details effect={effect} />
                </Sheet>
                {isDependent && (
                  <span className="block text-xs font-normal whitespace-nowrap text-muted">through its parent</span>
                )}
              </th>
              <td className="text-right">
                <Figure value={level?.basisPoints ?? "0"} places={2} signed />
              </td>
              <td className="text-right">
                <Figure value={sizeOf([effect]).turnover} percent />
              </td>
              <td>
                <Summary effect={effect} />
              </td>
              {counterfactualOf && (
                <td>
                  <Link
                    className="link"
                    href={`/console/discretion/counterfactual?index=${ticker}&without=${counterfactualOf}`}
                  >
                    Counterfactual<span className="sr-only"> of {ticker}</span>
                  </Link>
                </td>
              )}
            </tr>
          );
        })}
      </Table>
    )
  );
}
