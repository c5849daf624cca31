import type { ReactNode } from "react";
import { CorrectionNote } from "@/components/corrections/correction-note";
import { EffectList } from "@/components/overrides/effect-list";
import { Empty, Facts, Panel } from "@/components/ui/layout";
import { Callout } from "@/components/ui/status";
import type { FactView } from "@/lib/governance/assets/read-fact";

export function FactDetails({ view }: { view: FactView }): ReactNode {
  const { fact, replaces, reason, tickers, through, effects, problem, correction } = view;
  const reachesPublished = effects?.some(({ level, review }) => level?.isPublished || review?.stage === "past");
  return (
    <>
      <CorrectionNote id={correction} />
      {reachesPublished && (
        <Callout tone="warn">
          It lies behind something published. Approving it rewrites nothing: if a level would differ, it opens a
          correction.
        </Callout>
      )}
      {problem && <Callout tone="warn">Its effect cannot be worked out. {problem}</Callout>}
      <Panel title="The change">
        <Facts
          facts={[
            ["Old value", replaces ? `${replaces.value || "unknown"}, since ${replaces.date}` : "unknown"],
            ["New value", fact.value || "unknown"],
            ["Holds", through ? `from ${fact.date} to ${through}` : `from ${fact.date}`],
            ["Read by", tickers.join(", ") || "No index"],
          ]}
        />
        <p className="border-t pt-3 whitespace-pre-wrap wrap-anywhere">{reason}</p>
      </Panel>
      {effects && tickers.length > 0 && (
        <Panel
          flush
          title="Effect on each index"
          note="Tried on its last 100 days, and on the last review that reads it. Earlier days are checked on approval."
        >
          <EffectList effects={effects} />
          {effects.length === 0 && <Empty>No level, constituent or weight changes there.</Empty>}
        </Panel>
      )}
    </>
  );
}
