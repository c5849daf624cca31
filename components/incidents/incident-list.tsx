import type { ReactNode } from "react";
import { Moment } from "@/components/ui/figure";
import { Link } from "@/components/ui/link";
import type { IncidentListing } from "@/lib/governance/incidents/read-incidents";
import { INCIDENT_KINDS } from "@/lib/governance/incidents/terms";
import { IncidentBadges } from "./incident-badges";

const NAMED = 5;

export function IncidentList({ incidents }: { incidents: readonly IncidentListing[] }): ReactNode {
  return (
    <ul className="divide-y">
      {incidents.map((incident) => {
        const { id, title, kind, tickers, reportedAt, closedAt, due } = incident;
        return (
          <li key={id} className="flex flex-wrap items-start justify-between gap-x-6 gap-y-2 px-4 py-3">
            <div className="min-w-0 space-y-1 wrap-anywhere">
              <Link className="link font-medium" href={`/console/incidents/${id}`}>
                {title}
              </Link>
              <p className="mt-1 text-xs text-muted">
                {id} · {INCIDENT_KINDS[kind]} in {tickers.slice(0, NAMED).join(", ")}
                {tickers.length > NAMED && ` and ${tickers.length - NAMED} more`} · <Moment at={reportedAt} />
              </p>
              {closedAt === undefined && <p>{due.length > 0 ? `To do: ${due.join("; ")}.` : "Ready to close."}</p>}
            </div>
            <IncidentBadges incident={incident} />
          </li>
        );
      })}
    </ul>
  );
}
