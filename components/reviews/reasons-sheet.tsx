import { Check, Dot, X } from "lucide-react";
import { useEffect, useState, type ReactNode } from "react";
import { sentenceCase } from "@/components/indices/labels";
import { OverrideLink, useMayOverride, type OverridePrefill } from "@/components/overrides/override-link";
import { AssetLabel } from "@/components/ui/asset";
import { buttonStyle } from "@/components/ui/button-style";
import { Figure, placesFor } from "@/components/ui/figure";
import { Facts, type Fact } from "@/components/ui/layout";
import { Sheet } from "@/components/ui/sheet";
import { ErrorMessage } from "@/components/ui/status";
import type { Outcome } from "@/components/ui/use-action";
import type { Assessment } from "@/lib/engine/review/review";
import { SUBJECTS, type Subject } from "@/lib/governance/overrides/terms";
import type { ReviewSource } from "@/lib/governance/reviews/read-review";
import { readAssessmentAction } from "./actions";
import type { ReviewRow } from "./review-rows";

/** The review that the assets are opened from. */
export interface ShownReview {
  readonly source: ReviewSource;
  readonly ticker: string;
  readonly dataDate: string;
  readonly currency: string;
}

const VERDICTS = { passed: [Check, "text-good"], failed: [X, "text-bad"], noted: [Dot, "text-muted"] } as const;

function Reasons({ assessment, currency }: { assessment: Assessment; currency: string }): ReactNode {
  const { reasons, figures, group, scores = [], score } = assessment;
  const figure = (label: string, value: string | undefined, places: number): Fact => [
    label,
    value && <Figure value={value} places={places} />,
  ];
  return (
    <>
      <Facts
        facts={[
          figure("Price", figures?.price, placesFor([figures?.price])),
          figure("Shares or supply", figures?.supply, 0),
          figure(`Market cap, ${currency}`, figures?.marketCap, 0),
          figure(`ADTV, ${currency}`, figures?.adtv, 0),
          ["Group", group],
          ...scores.map(({ label, value }) => figure(`Score: ${label}`, value, 4)),
          figure("Total score", score, 4),
        ]}
      />
      <ol className="space-y-3 border-t pt-4">
        {reasons.map(({ step, cites, verdict, text }, at) => {
          const [Icon, colour] = VERDICTS[verdict];
          return (
            <li key={at} className="flex gap-2.5">
              <Icon role="img" aria-label={verdict} className={`mt-0.5 size-4 shrink-0 ${colour}`} />
              <div className="min-w-0 wrap-anywhere">
                <p>{text}</p>
                <p className="text-xs text-muted">
                  {sentenceCase(step)}
                  {cites && ` · § ${cites}`}
                </p>
              </div>
            </li>
          );
        })}
      </ol>
    </>
  );
}

function OverrideLinks({
  origin,
  selected,
}: {
  origin: Omit<OverridePrefill, "subject">;
  selected: boolean;
}): ReactNode {
  const subjects: Subject[] = [
    "supply",
    "price",
    "volume",
    "fact",
    ...(selected ? (["weight", "force-out"] as const) : (["force-in"] as const)),
  ];
  return (
    useMayOverride() && (
      <div className="space-y-2 border-t pt-4">
        <h3 className="font-medium">Propose an override</h3>
        <p className="flex flex-wrap gap-2">
          {subjects.map((subject) => (
            <OverrideLink key={subject} className={buttonStyle({ small: true })} prefill={{ ...origin, subject }}>
              {SUBJECTS[subject]}
            </OverrideLink>
          ))}
        </p>
      </div>
    )
  );
}

function FetchedReasons({ review, asset }: { review: ShownReview; asset: string }): ReactNode {
  const { source, ticker, dataDate, currency } = review;
  const [outcome, setOutcome] = useState<Outcome<Assessment>>();
  useEffect(() => {
    readAssessmentAction(source, asset).then(setOutcome, () =>
      setOutcome({ error: "The server did not answer. Close this, and open it again." }),
    );
  }, [source, asset]);
  if (!outcome)
    return (
      <p role="status" className="text-muted">
        Fetching its reasons…
      </p>
    );
  if ("error" in outcome) return <ErrorMessage error={outcome.error} />;
  return (
    <>
      <Reasons assessment={outcome.value} currency={currency} />
      <OverrideLinks origin={{ index: ticker, from: dataDate, asset }} selected={outcome.value.selected} />
    </>
  );
}

/** An asset, which opens into why it is in or out and how it came by its weight. */
export function AssessedAsset({ row, review }: { row: ReviewRow; review: ShownReview }): ReactNode {
  const { asset, name, rank, outcome } = row;
  return (
    <AssetLabel asset={asset} name={name}>
      <Sheet
        trigger={asset}
        title={name === asset ? asset : `${asset}, ${name}`}
        description={`${outcome}${rank ? `, at rank ${rank}` : ""}.`}
      >
        <FetchedReasons review={review} asset={asset} />
      </Sheet>
    </AssetLabel>
  );
}
