import { z } from "zod";
import { Refusal } from "../../core/errors";
import { record } from "../../ledger/chain";
import { authorise } from "../../access/roles";
import type { Actor } from "../../platform/actor";
import { asSystem, writing, type Context, type Scope } from "../../platform/context";
import { parseInput } from "../../platform/input";
import { offThread } from "../../platform/threads/off-thread";
import { requireNoConflict } from "../../governance/independence/independence";
import { dailyRun } from "../daily-run";
import { KINDS } from "../../governance/proposals/kinds";
import { obstacleTo, parentsFirst, unapprovedParents, type Action } from "../../governance/proposals/obstacles";
import type { Proposal } from "../../governance/proposals/proposal";
import { describeStepFailure } from "../../governance/proposals/step-failures";
import { loadProposal, setProgress, UNSIGNED } from "../../governance/proposals/store";
import { recordUndone, undoneBy } from "../../governance/proposals/refresh";
import { commentText } from "../../governance/proposals/comment";

const MAX_AT_ONCE = 500;
export const decision = z.object({
  action: z.enum(
    ["submit", "approve", "send-back", "withdraw"],
    "Say whether to submit, approve, send back or withdraw.",
  ),
  /** Each with the hash that it had on the person's screen. */
  proposals: z
    .array(z.object({ id: z.string(), hash: z.string() }))
    .min(1, "Choose at least one proposal.")
    .max(MAX_AT_ONCE, `Choose at most ${MAX_AT_ONCE} proposals.`),
  comment: commentText.default(""),
});
export type Decision = z.input<typeof decision>;

type Step = (scope: Scope & { actor: Actor }, proposal: Proposal, comment: string) => Promise<void>;

async function requireSound(scope: Scope, proposal: Proposal): Promise<void> {
  if (proposal.failure) throw new Refusal("conflict", describeStepFailure(proposal.id, proposal.failure));
  const faults = await KINDS[proposal.kind].faults(scope, proposal);
  if (faults.length > 0) throw new Refusal("conflict", `${proposal.id}: ${faults.join(" ")}`);
}

/** Records the signatures so far, and with the last one that is needed carries the proposal out. */
async function advance(
  scope: Scope,
  proposal: Proposal,
  signed: Pick<Proposal, "submission" | "approvals">,
): Promise<void> {
  const { id, hash, approvers } = proposal;
  const kind = KINDS[proposal.kind];
  const isDecided = signed.approvals.length >= approvers.length;
  await setProgress(scope.db, id, {
    ...signed,
    status: !isDecided ? "submitted" : kind.appliesAtOnce ? "effective" : "approved",
  });
  if (!isDecided) return;
  await kind.onApproved?.(scope, proposal);
  if (kind.appliesAtOnce) await record(asSystem(scope), "proposal.effective", id, { hash });
}

const submit: Step = async (scope, proposal, comment) => {
  const { id, hash } = proposal;
  await requireSound(scope, proposal);
  await record(scope, "proposal.submitted", id, { hash, comment });
  await advance(scope, proposal, { submission: { by: scope.actor, at: scope.now }, approvals: [] });
};

const approve: Step = async (scope, proposal, comment) => {
  const { id, hash, submission, approvals } = proposal;
  await requireSound(scope, proposal);
  const [parent] = await unapprovedParents(scope, proposal);
  if (parent) throw new Refusal("conflict", `${id} is built on ${parent.id}, which must be approved first.`);
  await record(scope, "proposal.approved", id, { hash, comment });
  await advance(scope, proposal, { submission, approvals: [...approvals, { by: scope.actor, at: scope.now }] });
};

function turnDown(status: "returned" | "withdrawn"): Step {
  return async (scope, { id, hash }, comment) => {
    if (!comment) throw new Refusal("invalid-input", "Say why, in a comment.");
    await setProgress(scope.db, id, { status, ...UNSIGNED });
    await record(scope, `proposal.${status}`, id, { hash, comment });
  };
}

const STEPS: Record<Action, Step> = {
  submit,
  approve,
  "send-back": turnDown("returned"),
  withdraw: turnDown("withdrawn"),
};

const isLastStep = (action: Action, { approvers, approvals }: Proposal): boolean =>
  action === "approve" ? approvals.length + 1 === approvers.length : action === "submit" && approvers.length === 0;

/** Takes one step on one proposal, or on a whole review cycle: on all of them, or on none. */
export const decide = offThread("lib/operations/decisions/decide.ts", "decide", decideHere);

async function decideHere(context: Context, input: Decision): Promise<void> {
  const actor = authorise(context, "discuss proposals");
  const { action, proposals: seen, comment } = parseInput(decision, input);
  const hashes = new Map(seen.map(({ id, hash }) => [id, hash]));

  await writing(context, async (scope) => {
    const proposals: Proposal[] = [];
    for (const id of hashes.keys()) proposals.push(await loadProposal(scope.db, id));
    const takeSteps = async (): Promise<void> => {
      for (const proposal of parentsFirst(proposals)) {
        if (proposal.hash !== hashes.get(proposal.id)) {
          throw new Refusal("conflict", `${proposal.id} has changed since you opened it. Look at it again.`);
        }
        const obstacle = obstacleTo(action, proposal, actor, scope.now);
        if (obstacle) throw obstacle;
        await requireNoConflict(scope, proposal);
        await STEPS[action]({ ...scope, actor }, proposal, comment);
        await KINDS[proposal.kind].afterStep?.(scope, await loadProposal(scope.db, proposal.id));
      }
    };
    const causes = proposals
      .filter((one) => isLastStep(action, one) && KINDS[one.kind].changesInputs)
      .map(({ id }) => id);
    if (causes.length === 0) await takeSteps();
    else {
      const undone = await undoneBy(scope, causes, takeSteps);
      const lost = action === "submit" && undone.find(({ loses }) => loses !== "submission");
      if (lost)
        throw new Refusal(
          "conflict",
          `That would undo the ${lost.loses} of ${lost.id}, which takes a second person. Submit them one at a time.`,
        );
      await recordUndone(scope, causes, undone);
    }
    // What is decided may be a new input to other proposals, or to levels that are published or held.
    const isDecisive = ({ kind, approvers }: Proposal): boolean =>
      action === "approve" || approvers.length === 0 || (action === "withdraw" && KINDS[kind].holdsCloses === true);
    if (proposals.some(isDecisive)) await dailyRun(scope);
  });
}
