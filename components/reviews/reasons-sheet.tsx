import { Check, Dot, X } from "lucide-react";
import type { ReactNode } from "react";
import { sentenceCase } from "@/components/indices/labels";
import { OverrideLink, useMayOverride, type OverridePrefill } from "@/components/overrides/override-link";
import { AssetLabel } from "@/components/ui/asset";
import { buttonStyle } from "@/components/ui/button-style";
import { Figure, placesFor } from "@/components/ui/figure";
import { Facts, type Fact } from "@/components/ui/layout";
import { Sheet } from "@/components/ui/sheet";
import type { Assessment } from "@/lib/engine/review/review";
import { SUBJECTS, type Subject } from "@/lib/governance/overrides/terms";

export type NamedAssessment = Assessment & { readonly name: string };

const VERDICTS = { passed: [Check, "text-good"], failed: [X, "text-bad"], noted: [Dot, "text-muted"] } as const;

export function outcomeOf({ selected, current }: Assessment): string {
  return selected ? (current ? "Stays" : "Added") : current ? "Deleted" : "Not selected";
}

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

/** An asset, which opens into why it is in or out and how it came by its weight. */
export function AssessedAsset({
  assessment,
  currency,
  origin,
}: {
  assessment: NamedAssessment;
  currency: string;
  origin: Pick<OverridePrefill, "index" | "from">;
}): ReactNode {
  const { asset, name, rank } = assessment;
  return (
    <AssetLabel asset={asset} name={name}>
      <Sheet
        trigger={asset}
        title={name === asset ? asset : `${asset}, ${name}`}
        description={`${outcomeOf(assessment)}${rank ? `, at rank ${rank}` : ""}.`}
      >
        <Reasons assessment={assessment} currency={currency} />
        <OverrideLinks origin={{ ...origin, asset }} selected={assessment.selected} />
      </Sheet>
    </AssetLabel>
  );
}
