import type { ReactNode } from "react";
import { EXCEPTIONS_PATH } from "@/components/exceptions/links";
import { Figure, Moment } from "@/components/ui/figure";
import { Facts, Panel, type Fact } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { Badge } from "@/components/ui/status";
import { Decimal } from "@/lib/core/numbers/decimal";
import { plural } from "@/lib/core/numbers/format";
import type { Scorecard } from "@/lib/governance/sources/read-sources";

function Percentage({ part, whole }: { part: number; whole: number }): ReactNode {
  return (
    <>
      <span className="mr-2 text-xs text-muted">
        <Figure value={String(part)} /> of <Figure value={String(whole)} />
      </span>
      <Figure value={new Decimal(part).dividedBy(whole).toFixed(6)} percent places={1} />
    </>
  );
}

export function SourceCard({ card }: { card: Scorecard }): ReactNode {
  const { name, place, lastHeard, prices, compared, rates, findings, upheld, medianGap } = card;
  const share = (label: string, part: number, whole: number): Fact => [
    label,
    prices > 0 && whole > 0 && <Percentage part={part} whole={whole} />,
  ];
  const query = new URLSearchParams({ source: name, status: "all" });
  return (
    <Panel
      title={name}
      note={
        lastHeard ? (
          <>
            Last news: <Moment at={lastHeard} />
          </>
        ) : (
          "It has never sent anything."
        )
      }
      actions={place ? <Badge tone="accent">Priority {place}</Badge> : <Badge>Not ranked</Badge>}
    >
      {prices + rates === 0 && <p className="text-muted">No daily price or rate in these days.</p>}
      <Facts
        facts={[
          ["Assets", prices > 0 && <Figure value={String(card.assets)} />],
          share("Coverage", prices, card.possible),
          share("Used", card.used, prices),
          share("On time", card.onTime, prices),
          share("Changed later", card.revised, prices),
          share("Agrees with another", card.agreed, compared),
          ["Median gap", medianGap && <Figure value={medianGap} percent />],
          ["Exchange rates", rates > 0 && <Figure value={String(rates)} />],
          [
            "Data exceptions",
            findings > 0 ? (
              <Link className="link" href={`${EXCEPTIONS_PATH}?${query}`}>
                {plural(findings, "data exception")}, {upheld} upheld
              </Link>
            ) : (
              prices > 0 && "None"
            ),
          ],
        ]}
      />
    </Panel>
  );
}
