import type { ReactNode } from "react";
import { Panel } from "@/components/ui/layout";
import { ButtonLink, Link } from "@/components/ui/link";
import { Badge } from "@/components/ui/status";
import { Table } from "@/components/ui/table";
import { alike, type ReviewStanding } from "@/lib/governance/registers/periodic-reviews";

interface ReviewStandingsProps {
  readonly title: string;
  readonly note: string;
  /** The register in which such a review is planned. */
  readonly register: string;
  readonly standings: readonly ReviewStanding[];
  readonly mayPlan: boolean;
}

export function ReviewStandings({ title, note, register, standings, mayPlan }: ReviewStandingsProps): ReactNode {
  return (
    <Panel flush title={title} note={note}>
      <Table label={title} head={["Indices", { text: "Last held", className: "max-sm:hidden" }, "Next due", "Planned"]}>
        {alike(standings).map(({ ticker, tickers, last, due, isDue, planned }) => (
          <tr key={ticker} className="align-baseline whitespace-nowrap tabular-nums">
            <th scope="row" className="w-full min-w-28 whitespace-normal">
              {tickers.join(", ")}
            </th>
            <td className="max-sm:hidden">
              {last ? (
                <Link className="link" href={last.href}>
                  {last.values.held}
                </Link>
              ) : (
                <span className="text-muted">None on record</span>
              )}
            </td>
            <td>{isDue ? <Badge tone="warn">{due ? `Since ${due}` : "Now"}</Badge> : due}</td>
            <td>
              {planned ? (
                <Link className="link" href={planned.href}>
                  {planned.values.due}
                </Link>
              ) : mayPlan ? (
                <ButtonLink small href={`/console/oversight/${register}/new?indices=${tickers.join(",")}`}>
                  Plan one
                </ButtonLink>
              ) : (
                <span className="text-muted">No</span>
              )}
            </td>
          </tr>
        ))}
      </Table>
    </Panel>
  );
}
