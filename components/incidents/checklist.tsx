import { Circle, CircleCheck, CircleDashed } from "lucide-react";
import type { ReactNode } from "react";
import { ProposalLink } from "@/components/proposals/proposal-link";
import { Moment } from "@/components/ui/figure";
import { Panel } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { Badge } from "@/components/ui/status";
import { plural } from "@/lib/core/numbers/format";
import type { Item } from "@/lib/governance/incidents/checklist";
import { formatDays, type MissedCloses } from "@/lib/governance/incidents/missed-closes";
import type { IncidentView } from "@/lib/governance/incidents/read-incidents";
import { StepButtons, type Subject } from "./step-buttons";

/** What each says until something is done about it. */
const GUIDANCE: Record<Item["name"], string> = {
  agent: "Tell the agent at once, and ask it to look into the cause.",
  cause: "What went wrong, and why.",
  clients: "The cause, and when it should be solved.",
  publication: "Not suspended. A supervisor or compliance can suspend it.",
  closes: "None so far.",
  correction: "Only if a published level was wrong.",
  legal: "By compliance, for a material error and for any disruption.",
  regulator: "Only if a report is made, such as of suspected manipulation.",
};

function Missed({ missed }: { missed: readonly MissedCloses[] }): ReactNode {
  return (
    <ul>
      {missed.map(({ ticker, days, awaited }) => (
        <li key={ticker + days[0]} className="flex flex-wrap items-center gap-x-2 py-0.5">
          <span className="font-medium">{ticker}</span>
          {awaited.length > 0 ? (
            formatDays(days)
          ) : (
            <Link className="link" href={`/indices/${ticker}/closes/${days[0]}`}>
              {formatDays(days)}
            </Link>
          )}
          <span className="text-muted">
            {awaited.length > 0
              ? `${plural(awaited.length, "close")} not yet published`
              : `${plural(days.length, "close")} published`}
          </span>
        </li>
      ))}
    </ul>
  );
}

function Progress({ item: { name, latest }, view }: { item: Item; view: IncidentView }): ReactNode {
  const { incident, missed, corrections } = view;
  if (name === "closes" && missed.length > 0) return <Missed missed={missed} />;
  if (!latest) return <p className="text-muted">{incident.closedAt === undefined ? GUIDANCE[name] : "Not needed."}</p>;
  const correction = name === "correction" && corrections.find(({ id }) => id === incident.correction);
  return (
    <>
      {name === "publication" && incident.suspended.length > 0 && (
        <p className="font-medium text-bad">Suspended: {incident.suspended.join(", ")}</p>
      )}
      {correction && (
        <p>
          <ProposalLink id={correction.id}>
            {correction.id}: {correction.title}
          </ProposalLink>
        </p>
      )}
      {latest.comment && <p className="whitespace-pre-wrap">{latest.comment}</p>}
      <p className="text-xs text-muted">
        {latest.actor?.name} {latest.text} · <Moment at={latest.at} />
      </p>
    </>
  );
}

export function IncidentChecklist({ view, subject }: { view: IncidentView; subject: Subject }): ReactNode {
  const offered = view.allowed.filter((name) => name !== "link-correction" || view.corrections.length > 0);
  return (
    <Panel flush title="Steps">
      <ol className="divide-y">
        {view.items.map((item) => {
          const { name, title, due, latest, steps } = item;
          const [Icon, colour] = due
            ? [Circle, "text-warn"]
            : latest
              ? [CircleCheck, "text-good"]
              : [CircleDashed, "text-edge"];
          return (
            <li key={name} aria-label={title} className="flex gap-3 px-4 py-3">
              <Icon aria-hidden className={`mt-0.5 size-4 shrink-0 ${colour}`} />
              <StepButtons
                steps={steps.filter((step) => offered.includes(step))}
                subject={subject}
                isDone={latest && !due}
              >
                <h3 className="flex items-center gap-2 font-medium">
                  {title} {due ? <Badge tone="warn">To do</Badge> : latest && <span className="sr-only">Done</span>}
                </h3>
                <Progress item={item} view={view} />
              </StepButtons>
            </li>
          );
        })}
      </ol>
    </Panel>
  );
}
