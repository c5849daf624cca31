import type { ReactNode } from "react";
import { Empty, Panel } from "@/components/ui/layout";
import { Badge, type Tone } from "@/components/ui/status";
import { groupBy } from "@/lib/core/collections";
import type { GuideSection } from "@/lib/engine/models/guide-text";
import { describeVersion } from "@/lib/methodology/describe";
import { describePolicy } from "@/lib/methodology/describe-policy";
import { describeDifferences, type Difference, type Edition } from "@/lib/methodology/difference";
import { documentOf } from "@/lib/methodology/edition";
import { SideBySide } from "./side-by-side";

const TOUCHES: Record<Difference["touches"], readonly [Tone, string]> = {
  composition: ["warn", "Composition"],
  calculation: ["accent", "Calculation"],
  policy: ["accent", "Policy"],
  wording: ["neutral", "Wording"],
};

const proseOf = ({ index, version }: Edition): GuideSection[] => [
  ...describeVersion(version, index.currency, index.returnType),
  { title: "Governance", rules: describePolicy(version.policy) },
  { title: "Rulings", rules: version.rulings },
  {
    title: "Definitions",
    rules: (version.definitions ?? []).map(({ fact, text }) => ({ text: `${fact}: ${text}`, cites: "" })),
  },
];

/** How two editions differ: in sentences, and side by side. */
export function Comparison({ before, after }: { before: Edition; after: Edition }): ReactNode {
  const differences = describeDifferences(before, after);
  const rules = differences.filter(({ touches }) => touches !== "wording");
  const wording = differences.filter(({ touches }) => touches === "wording");
  const isDraft = before.version.version === after.version.version && before.index.source !== after.index.source;
  const heads = [
    `Version ${before.version.version}`,
    isDraft ? "Proposed" : `Version ${after.version.version}`,
  ] as const;
  const [was, is] = [proseOf(before), proseOf(after)];
  const texts = ({ rules }: GuideSection): string[] => rules.map(({ text }) => text);
  const lines = (edition: Edition): string[] => documentOf(edition).trimEnd().split("\n");
  return (
    <>
      <Panel flush title="What changes">
        {differences.length === 0 && <Empty>Nothing: the two have the same rules, in the same words.</Empty>}
        <Sentences differences={rules.length > 0 ? rules : wording} />
        {rules.length > 0 && wording.length > 0 && (
          <details className="border-t">
            <summary className="px-4 py-3 text-muted">
              {wording.length} {wording.length === 1 ? "change" : "changes"} of wording only
            </summary>
            <div className="border-t">
              <Sentences differences={wording} />
            </div>
          </details>
        )}
      </Panel>
      <details open={differences.length > 0} className="min-w-0 rounded-lg border bg-surface">
        <summary className="px-4 py-3 font-semibold">The rules, side by side</summary>
        <SideBySide
          heads={heads}
          parts={is.map((section, at) => ({ title: section.title, before: texts(was[at]!), after: texts(section) }))}
        />
      </details>
      <details className="min-w-0 rounded-lg border bg-surface">
        <summary className="px-4 py-3 font-semibold">The documents, side by side</summary>
        <SideBySide isCode heads={heads} parts={[{ before: lines(before), after: lines(after) }]} />
      </details>
    </>
  );
}

function Sentences({ differences }: { differences: readonly Difference[] }): ReactNode {
  return (
    <div className="divide-y">
      {[...groupBy(differences, ({ section }) => section)].map(([section, inside]) => (
        <div key={section} className="grid gap-x-6 gap-y-2 px-4 py-3 md:grid-cols-[8rem_minmax(0,1fr)]">
          <h3 className="leading-relaxed font-medium">{section}</h3>
          <ul className="space-y-2">
            {inside.map(({ text, touches }, at) => (
              <li key={at} className="flex items-start justify-between gap-x-4">
                <span className="leading-relaxed wrap-anywhere">{text}</span>
                <Badge tone={TOUCHES[touches][0]}>{TOUCHES[touches][1]}</Badge>
              </li>
            ))}
          </ul>
        </div>
      ))}
    </div>
  );
}
