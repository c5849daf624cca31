import { Circle, CircleCheck } from "lucide-react";
import type { ReactNode } from "react";
import { Copyable } from "@/components/ui/copy";
import { Moment } from "@/components/ui/figure";
import { Panel } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { Callout, Warnings } from "@/components/ui/status";
import { KINDS } from "@/lib/governance/proposals/kinds";
import { UNDECIDED, type Proposal, type Signature } from "@/lib/governance/proposals/proposal";
import type { Standing } from "@/lib/governance/proposals/standing";
import { ROLE_NAMES } from "@/lib/platform/actor";
import { DecisionForm } from "./decision-form";
import { ProposalLink } from "./proposal-link";

const WAYS_ON: Partial<Record<Proposal["kind"], string>> = {
  review: "skipped",
  ratification: "the override is revoked",
};

function Step({ signature, done, awaited }: { signature?: Signature; done: string; awaited: string }): ReactNode {
  const Icon = signature ? CircleCheck : Circle;
  return (
    <li className="flex gap-2">
      <Icon aria-hidden className={`mt-0.5 size-4 shrink-0 ${signature ? "text-good" : "text-edge"}`} />
      <span className={signature ? "wrap-anywhere" : "text-muted"}>
        {signature ? `${done} by ${signature.by.name}` : awaited}
      </span>
    </li>
  );
}

function Outlook({ proposal }: { proposal: Proposal }): ReactNode {
  const { status, deadline, expiresAt, escalatedAt, escalateTo, announced } = proposal;
  const [due, effect] = [<Moment key="" at={deadline} />, <Moment key="" at={expiresAt} />];
  if (status === "effective")
    return (
      <Callout tone="good">
        It took effect at{" "}
        <Moment
          at={KINDS[proposal.kind].appliesAtOnce ? (proposal.approvals.at(-1) ?? proposal.submission)!.at : expiresAt}
        />
        .
      </Callout>
    );
  if (status === "withdrawn") return <Callout>It was withdrawn, and changes no index.</Callout>;
  if (status === "skipped") return <Callout tone="warn">It was skipped, so the index kept its constituents.</Callout>;
  if (status === "expired")
    return <Callout tone="bad">It was not approved by {effect}, so it changed no index.</Callout>;
  if (status === "approved" && proposal.failure?.step === "carry-out")
    return (
      <Callout tone="bad">
        It has not taken effect. It is tried again when new data arrives, or can be withdrawn.
      </Callout>
    );
  if (status === "approved") {
    return (
      <Callout tone="good">
        {announced ? "Clients have been told." : KINDS[proposal.kind].notice && <>Clients are told at {due}.</>} It
        takes effect at {effect}.
      </Callout>
    );
  }
  if (escalatedAt === undefined) return <p className="text-muted">To be approved by {due}.</p>;
  const roles = escalateTo.map((role) => ROLE_NAMES[role]).join(" and ");
  return (
    <Callout tone="bad">
      It missed its deadline, and has gone to {roles}.{" "}
      {KINDS[proposal.kind].holdsCloses ? (
        <>
          The closes that it touches, from {effect}, wait until it is approved or{" "}
          {WAYS_ON[proposal.kind] ?? "withdrawn"}.
        </>
      ) : (
        proposal.kind !== "correction" && <>Unless it is approved before {effect}, it changes nothing.</>
      )}
    </Callout>
  );
}

/** The one box that says what still stands between a proposal and its effect. */
export function DecisionBox({ standing, mayComment }: { standing: Standing; mayComment: boolean }): ReactNode {
  const { proposal, actions, faults, waitsFor, notTheirs } = standing;
  const { id, hash, status, submission, approvers, approvals } = proposal;
  const blocked = actions.filter(
    (action) =>
      (action === "submit" && faults.length > 0) || (action === "approve" && faults.length + waitsFor.length > 0),
  );
  return (
    <Panel title="Decision">
      <ol className="space-y-1.5">
        <Step
          signature={submission}
          done="Submitted"
          awaited={`Submission by operations${approvers.length === 0 ? ", which applies it" : ""}`}
        />
        {approvers.map((role, at) => (
          <Step key={role} signature={approvals[at]} done="Approved" awaited={`Approval: ${ROLE_NAMES[role]}`} />
        ))}
      </ol>
      <Outlook proposal={proposal} />
      <Warnings texts={faults} />
      {waitsFor.map(({ id: parent, sitting }) => (
        <Callout key={parent}>
          It is built on <ProposalLink id={parent} className="whitespace-nowrap" />, which must be approved first.{" "}
          <Link className="link" href={`/console/sittings/${sitting}`}>
            Open its review cycle
          </Link>
          .
        </Callout>
      ))}
      {mayComment && notTheirs && <p className="text-muted">{notTheirs}</p>}
      {mayComment && <DecisionForm proposals={[{ id, hash }]} actions={actions} blocked={blocked} commentsOn={id} />}
      {proposal.kind === "event" && actions.includes("withdraw") && (
        <p>
          <Link className="link" href={`/console/proposals/${id}/amend`}>
            Amend it
          </Link>
        </p>
      )}
      <p className="flex items-center justify-between border-t pt-2 text-xs text-muted">
        {UNDECIDED.includes(status) ? "An approval signs the content hash" : "Content hash"}{" "}
        <Copyable text={hash} shown={hash.slice(0, 12)} />
      </p>
    </Panel>
  );
}
