import type { ReactNode } from "react";
import { Copyable } from "@/components/ui/copy";
import { Figure } from "@/components/ui/figure";
import { Facts, Panel } from "@/components/ui/layout";
import { namedIdentifiers } from "@/lib/methodology/guide/particulars";
import { baseInWords, versionOn } from "@/lib/engine/rules";
import type { Methodology } from "@/lib/methodology/schema";
import type { Headline } from "@/lib/publication/levels";

export function KeyFacts({ index, headline }: { index: Methodology; headline: Headline }): ReactNode {
  const { summary, base, launch, identifiers } = index;
  const { close, version } = versionOn(index, headline.date);
  return (
    <Panel title="About">
      {summary && <p>{summary}</p>}
      <Facts
        facts={[
          ["Closes at", `${close.time} ${close.zone}`],
          [
            "Base",
            <>
              {base.value ? <Figure value={base.value.toFixed(2)} /> : baseInWords(base)} on {base.date}
            </>,
          ],
          ["Launch", launch],
          ["Methodology", `Version ${version}`],
          ...namedIdentifiers(identifiers).map(([name, code]) => [name, code && <Copyable text={code} />] as const),
        ]}
      />
      {headline.isRebased && (
        <p className="text-xs text-muted">
          The data gives it no constituent on its base date, so the series is rebased to start on {headline.firstDay}.
        </p>
      )}
    </Panel>
  );
}
