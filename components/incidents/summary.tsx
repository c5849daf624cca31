import type { ReactNode } from "react";
import { Moment } from "@/components/ui/figure";
import { Panel } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { Callout } from "@/components/ui/status";
import type { IncidentView } from "@/lib/governance/incidents/read-incidents";
import { INCIDENT_SOURCES } from "@/lib/governance/incidents/terms";
import { StepButtons, type Subject } from "./step-buttons";

interface Props {
  readonly view: IncidentView;
  readonly subject: Subject;
}

export function Report({ view: { incident, allowed }, subject }: Props): ReactNode {
  const { description, source, sourceDetail, reportedAt, tickers } = incident;
  return (
    <Panel title="What happened">
      <StepButtons steps={allowed.filter((name) => name === "reassess")} subject={subject}>
        <p className="whitespace-pre-wrap">{description}</p>
        <p className="text-xs text-muted">
          {INCIDENT_SOURCES[source]}: {sourceDetail} · <Moment at={reportedAt} />
        </p>
        <p className="flex flex-wrap gap-x-3 text-xs">
          {tickers.map((ticker) => (
            <Link key={ticker} className="link py-1" href={`/indices/${ticker}`}>
              {ticker}
            </Link>
          ))}
        </p>
      </StepButtons>
    </Panel>
  );
}

/** The one box that says what still stands between an incident and its end. */
export function Outlook({ view: { incident, due, isDismissible, allowed }, subject }: Props): ReactNode {
  const offered = { close: due.length === 0, dismiss: isDismissible, comment: true };
  const steps = (["close", "dismiss", "comment"] as const).filter((name) => offered[name] && allowed.includes(name));
  return (
    <Panel title="Standing">
      {incident.closedAt !== undefined ? (
        <Callout tone="good">
          Closed at <Moment at={incident.closedAt} />.
        </Callout>
      ) : due.length === 0 ? (
        <Callout tone="accent">Every step is taken. It can be closed.</Callout>
      ) : (
        <Callout tone="warn">
          Before it can close:
          <ul className="mt-1 list-disc pl-4">
            {due.map((what) => (
              <li key={what}>{what}</li>
            ))}
          </ul>
        </Callout>
      )}
      {steps.length > 0 && <StepButtons steps={steps} subject={subject} />}
    </Panel>
  );
}
