import type { ReactNode } from "react";
import { CorrectionNote } from "@/components/corrections/correction-note";
import { ProposalLink } from "@/components/proposals/proposal-link";
import { Copyable } from "@/components/ui/copy";
import { Empty, Facts, Panel } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { Callout } from "@/components/ui/status";
import { utcDay } from "@/lib/core/time/instant";
import { inputFrom } from "@/lib/governance/overrides/entry";
import type { LogEntry } from "@/lib/governance/overrides/log";
import type { OverrideView } from "@/lib/governance/overrides/read-override";
import { CATEGORIES } from "@/lib/governance/overrides/terms";
import { EffectList } from "./effect-list";
import { ClassBadge, LogBadges, VerdictBadge } from "./log-badges";
import { EvidenceForm, RaiseForm, RevokeForm } from "./override-steps";

const NEEDS = {
  routine: "It applies when it is submitted, and oversight reviews it afterwards.",
  significant: "A supervisor signs it.",
  material: "A supervisor signs it, and then oversight.",
};

function Precedents({ entries }: { entries: readonly LogEntry[] }): ReactNode {
  return (
    <Panel flush title="Earlier decisions like it" note="On the same asset, or of the same kind.">
      {entries.length === 0 && <Empty>There is none. This one sets the precedent.</Empty>}
      <ul className="divide-y">
        {entries.map((entry) => (
          <li key={entry.id} className="space-y-1 px-4 py-3">
            <div className="flex flex-wrap items-center justify-between gap-x-4 gap-y-1">
              <ProposalLink id={entry.id} className="font-medium">
                {entry.title}
              </ProposalLink>
              <span className="flex gap-1">
                <LogBadges entry={entry} />
                <VerdictBadge entry={entry} />
              </span>
            </div>
            <p className="line-clamp-2 text-muted wrap-anywhere">
              {utcDay(entry.proposedAt)}. {entry.reason}
            </p>
          </li>
        ))}
      </ul>
    </Panel>
  );
}

function Prose({ title, text }: { title: string; text?: string }): ReactNode {
  return (
    text && (
      <div>
        <h3 className="text-xs font-medium text-muted">{title}</h3>
        <p className="whitespace-pre-wrap wrap-anywhere">{text}</p>
      </div>
    )
  );
}

interface OverrideDetailsProps {
  readonly view: OverrideView;
  readonly isUndecided: boolean;
  readonly mayPropose: boolean;
  readonly mayRaise: boolean;
}

export function OverrideDetails({ view, isUndecided, mayPropose, mayRaise }: OverrideDetailsProps): ReactNode {
  const { entry, evidence, original, effects, why, logged, precedents, pendingRevocation, correction } = view;
  const { id, status, wasApplied } = logged;
  const untouched = entry.scope.filter((ticker) => !effects.some((effect) => effect.ticker === ticker));
  const link = (other: string): ReactNode => <ProposalLink id={other} />;
  return (
    <>
      <CorrectionNote id={correction} />
      {isUndecided && effects.some(({ level }) => level?.isPublished) && (
        <Callout tone="warn">
          It reaches published levels. Approving it rewrites none of them: it opens a correction.
        </Callout>
      )}
      {view.otherHolders.length > 0 && (
        <Callout tone="warn">
          The asset is also held by {view.otherHolders.join(", ")}. Outside this override’s scope, the original value
          stays.
        </Callout>
      )}
      {view.pendingRatification && (
        <Callout tone="bad">
          It has outgrown its signatures. Closes wait until {link(view.pendingRatification)} is approved, or it is
          revoked.
        </Callout>
      )}
      {pendingRevocation && <Callout>{link(pendingRevocation)} proposes to revoke it.</Callout>}
      <Panel title="Justification">
        <Facts
          facts={[
            ["The original, which stays on record", original],
            ["Days", entry.from === entry.through ? entry.from : `${entry.from} to ${entry.through}`],
            ["Category", CATEGORIES[entry.category]],
            ["The guide’s clause", entry.clause],
          ]}
        />
        <Prose title="Reason" text={entry.reason} />
        <Prose title="Plausibility check" text={entry.plausibility} />
        <Prose title="Reason for short notice" text={entry.exception} />
        {mayPropose && !wasApplied && (
          <p className="border-t pt-3 text-muted">
            An override is never edited. To change it, withdraw it and{" "}
            <Link className="link" href={`/console/discretion/new?${new URLSearchParams(inputFrom(entry))}`}>
              start again from it
            </Link>
            .
          </p>
        )}
        {mayPropose && status === "in-force" && !pendingRevocation && <RevokeForm id={id} />}
      </Panel>
      <Panel title="Class" actions={<ClassBadge name={view.class} />}>
        <p>
          {why} {NEEDS[view.class]}
          {logged.class !== view.class && ` It has since been ratified as ${logged.class}.`}
        </p>
        {isUndecided && mayRaise && view.class !== "material" && <RaiseForm id={id} present={view.class} />}
      </Panel>
      <Panel
        flush
        title="Effect on each index"
        note={`${isUndecided ? "At the latest closes" : "As it stood when it was decided"}. Open an index for the figures.`}
      >
        <EffectList effects={effects} counterfactualOf={wasApplied ? id : undefined} />
        {untouched.length > 0 && (
          <p className={`px-4 py-3 text-muted ${effects.length > 0 ? "border-t" : ""}`}>
            No level, constituent or weight changes in {untouched.join(", ")}.
          </p>
        )}
      </Panel>
      {(evidence.length > 0 || (isUndecided && mayPropose)) && (
        <Panel title="Evidence" note={isUndecided && "Up to ten files of 5 MB. They are part of what is signed."}>
          {evidence.map(({ name, size, hash }) => (
            <p key={hash} className="flex flex-wrap items-center justify-between gap-x-4">
              <a className="link wrap-anywhere" href={`/console/proposals/${id}/evidence/${hash}`}>
                {name}
              </a>
              <span className="text-xs text-muted">
                {Math.ceil(size / 1000)} kB · <Copyable text={hash} shown={hash.slice(0, 8)} />
              </span>
            </p>
          ))}
          {isUndecided && mayPropose && <EvidenceForm id={id} />}
        </Panel>
      )}
      <Precedents entries={precedents} />
    </>
  );
}
