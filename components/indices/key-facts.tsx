import type { ReactNode } from "react";
import { Copyable } from "@/components/ui/copy";
import { Figure } from "@/components/ui/figure";
import { Facts, Panel } from "@/components/ui/layout";
import { namedIdentifiers } from "@/lib/methodology/guide/particulars";
import { baseInWords, versionOn } from "@/lib/engine/rules";
import type { Methodology } from "@/lib/methodology/schema";
import type { Benchmark } from "@/lib/publication/analysis/benchmark";
import { describeYield, type DividendYield } from "@/lib/publication/analysis/characteristics";
import type { Headline } from "@/lib/publication/levels";
import { KnownLink } from "./point-in-time";

interface KeyFactsProps {
  readonly index: Methodology;
  readonly headline: Headline;
  readonly benchmark?: Benchmark;
  readonly dividendYield?: DividendYield;
}

export function KeyFacts({ index, headline, benchmark, dividendYield }: KeyFactsProps): ReactNode {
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
          [
            "Benchmark",
            benchmark?.index ? (
              <KnownLink className="link" href={`/indices/${benchmark.index.ticker}`}>
                {benchmark.name}
              </KnownLink>
            ) : (
              benchmark?.name
            ),
          ],
          ["Dividend yield", dividendYield && <Figure value={dividendYield.value} percent />],
          ...namedIdentifiers(identifiers).map(([name, code]) => [name, code && <Copyable text={code} />] as const),
        ]}
      />
      {dividendYield && <p className="text-xs text-muted">{describeYield(dividendYield)}</p>}
      {headline.isRebased && (
        <p className="text-xs text-muted">
          The data gives it no constituent on its base date, so the series is rebased to start on {headline.firstDay}.
        </p>
      )}
    </Panel>
  );
}
