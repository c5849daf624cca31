import { Refusal } from "../../core/errors";
import { formatInstant } from "../../core/time/instant";
import { may } from "../../access/roles";
import { ROLE_NAMES, type Actor, type Role } from "../../platform/actor";
import type { Scope } from "../../platform/context";
import { KINDS } from "./kinds";
import { UNDECIDED, type Proposal, type ProposalStatus } from "./proposal";
import { findProposals } from "./store";

// The rules of deciding. A use case throws what they return, and a page shows it.

export type Action = "submit" | "approve" | "send-back" | "withdraw";

const conflict = (message: string): Refusal => new Refusal("conflict", message);
const forbidden = (message: string): Refusal => new Refusal("forbidden", message);

const STATES: Record<ProposalStatus, string> = {
  draft: "has not been submitted",
  returned: "was sent back, and has not been submitted again",
  submitted: "has already been submitted",
  approved: "has already been approved",
  effective: "is already in effect",
  expired: "has expired",
  withdrawn: "was withdrawn",
  skipped: "was skipped",
};
const FROM: Record<Action, readonly ProposalStatus[]> = {
  submit: ["draft", "returned"],
  approve: ["submitted"],
  "send-back": ["submitted"],
  withdraw: UNDECIDED,
};

export const nextApprover = ({ approvers, approvals }: Proposal): Role | undefined => approvers[approvals.length];

/** Why this person cannot take this step now, whatever the proposal says. */
export function obstacleTo(action: Action, proposal: Proposal, actor: Actor, now: number): Refusal | undefined {
  const { id, status, expiresAt } = proposal;
  const isStillOpen = action === "withdraw" && status === "approved" && KINDS[proposal.kind].staysOpenOnceApproved;
  // What could not be carried out has changed nothing, however late it is.
  const isStuck = isStillOpen && proposal.failure?.step === "carry-out";
  const isLate = now >= expiresAt && !isStuck && !KINDS[proposal.kind].holdsCloses;
  if (isStillOpen && isLate) return conflict(`${id} has reached its date, so it is too late.`);
  if (!FROM[action].includes(status) && !isStillOpen) return conflict(`${id} ${STATES[status]}.`);
  if (isLate) return conflict(`${id} had to be approved by ${formatInstant(expiresAt)}, so it is too late.`);

  if (action === "submit" || action === "withdraw") {
    if (!may(actor, "make proposals")) return forbidden(`Only an operator or a supervisor may ${action} a proposal.`);
    const isFixed = action === "withdraw" && !KINDS[proposal.kind].canBeWithdrawn;
    return isFixed ? conflict(`${id} must be decided, so it cannot be withdrawn.`) : undefined;
  }

  const role = nextApprover(proposal)!;
  if (actor.role !== role) return forbidden(`${id} is waiting for someone in the role ${ROLE_NAMES[role]}.`);
  if (action === "send-back") return undefined;
  if (proposal.submission?.by.id === actor.id || proposal.authors.includes(actor.id)) {
    return forbidden(`${id} is your own proposal, so someone else must approve it.`);
  }
  const hasSigned = proposal.approvals.some(({ by }) => by.id === actor.id);
  return hasSigned
    ? forbidden(`You have already approved ${id}, so the next approval must be someone else's.`)
    : undefined;
}

/** The proposals that this one is built on, and that are not approved. */
export function unapprovedParents({ db }: Scope, { dependsOn }: Proposal): Promise<Proposal[]> {
  return findProposals(db, { id: { in: [...dependsOn] }, status: { notIn: ["approved", "effective"] } });
}

/** Each after the proposals that it is built on. */
export function parentsFirst(proposals: readonly Proposal[]): Proposal[] {
  const ordered = new Set<Proposal>();
  const visit = (proposal: Proposal): void => {
    proposals.filter(({ id }) => proposal.dependsOn.includes(id)).forEach(visit);
    ordered.add(proposal);
  };
  proposals.forEach(visit);
  return [...ordered];
}
