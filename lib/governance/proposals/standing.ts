import { timelineOf, type Entry } from "../../ledger/timeline";
import { authorise, may } from "../../access/roles";
import type { Actor } from "../../platform/actor";
import { reasonOf } from "../../platform/attempt";
import { reading, type Context, type Scope } from "../../platform/context";
import { offThread } from "../../platform/threads/off-thread";
import { barsOn } from "../independence/independence";
import { KINDS } from "./kinds";
import { obstacleTo, unapprovedParents, type Action } from "./obstacles";
import { OPEN, UNDECIDED, type Proposal } from "./proposal";
import { findSentBack, type SentBack } from "./sent-back";
import { describeStepFailure } from "./step-failures";
import { findProposals, loadProposal, withStatus } from "./store";

const ACTIONS: readonly Action[] = ["submit", "approve", "send-back", "withdraw"];

/** A proposal as it stands for one person. */
export interface Standing {
  readonly proposal: Proposal;
  /** The steps that are this person's to take, once nothing blocks them. */
  readonly actions: readonly Action[];
  /** Why they cannot act on it: a conflict of interest, or an approval that is not theirs to give. */
  readonly notTheirs?: string;
  readonly faults: readonly string[];
  readonly waitsFor: readonly Pick<Proposal, "id" | "sitting">[];
  /** Until it is submitted again. */
  readonly sentBack?: SentBack;
  /** It belongs in their inbox. */
  readonly isTheirs: boolean;
}

/** One proposal that cannot be worked out must not keep anybody from the others. */
async function faultsOf(scope: Scope, proposal: Proposal): Promise<string[]> {
  const { id, kind, status, failure } = proposal;
  if (failure && OPEN.includes(status)) return [describeStepFailure(id, failure)];
  if (!UNDECIDED.includes(status)) return [];
  if (proposal.faults) return [...proposal.faults];
  return KINDS[kind].faults(scope, proposal).catch((error: unknown) => [reasonOf(error).message]);
}

async function standingOf(
  scope: Scope,
  actor: Actor,
  proposal: Proposal,
  barOn: Awaited<ReturnType<typeof barsOn>>,
): Promise<Standing> {
  const isUndecided = UNDECIDED.includes(proposal.status);
  const possible = ACTIONS.filter((action) => !obstacleTo(action, proposal, actor, scope.now));
  const declared = possible.length > 0 ? await barOn(proposal) : undefined;
  const actions = declared ? [] : possible;
  const isEscalatedToThem =
    isUndecided && proposal.escalatedAt !== undefined && proposal.escalateTo.some((role) => role === actor.role);
  return {
    proposal,
    actions,
    notTheirs:
      declared ??
      (proposal.status === "submitted" ? obstacleTo("approve", proposal, actor, scope.now)?.message : undefined),
    faults: await faultsOf(scope, proposal),
    waitsFor: isUndecided ? (await unapprovedParents(scope, proposal)).map(({ id, sitting }) => ({ id, sitting })) : [],
    isTheirs:
      isEscalatedToThem ||
      actions.includes("approve") ||
      (actions.includes("submit") && (actor.role === "operator" || proposal.authors.includes(actor.id))),
  };
}

/** To find a proposal's faults can take a calculation. */
export const standingsOf = offThread(
  "lib/governance/proposals/standing.ts",
  "standingsOf",
  async (context, proposals: readonly Proposal[]) => {
    const [actor, scope] = [authorise(context, "read unpublished work"), await reading(context)];
    const barOn = await barsOn(scope, actor);
    const sentBack = await findSentBack(scope.db, proposals);
    return Promise.all(
      proposals.map(async (proposal): Promise<Standing> => ({
        ...(await standingOf(scope, actor, proposal, barOn)),
        sentBack: sentBack.get(proposal.id),
      })),
    );
  },
);

export async function readProposal(
  context: Context,
  id: string,
): Promise<Standing & { timeline: Entry[]; mayComment: boolean }> {
  const actor = authorise(context, "read unpublished work");
  const scope = await reading(context);
  // On its own it is checked in full, as a decision on it would be.
  const [standing] = await standingsOf(context, [{ ...(await loadProposal(scope.db, id)), faults: undefined }]);
  return { ...standing!, timeline: await timelineOf(scope.db, id), mayComment: may(actor, "discuss proposals") };
}

/** Every open proposal, by deadline. */
export async function readInbox(context: Context): Promise<Standing[]> {
  authorise(context, "read unpublished work");
  return standingsOf(context, await findProposals(context.db, withStatus(OPEN)));
}
