import { record } from "../../ledger/chain";
import type { Scope } from "../../platform/context";
import type { Draft, Proposal } from "./proposal";
import { latestRevision, reviseProposal, storeDraft } from "./store";

type Said<Content extends object, Explanation extends object> = Pick<
  Draft<Content, Explanation>,
  "content" | "explanation"
>;

/**
 * For a proposal that Plumbline has worked out again. While it decides what it did, and needs nobody else, its
 * signatures stand on the revision that they signed, and the new figures follow in a revision of their own.
 */
export async function reworkProposal<Content extends object, Explanation extends object>(
  scope: Scope,
  proposal: Proposal,
  draft: Draft<Content, Explanation>,
  decidesTheSame: (before: Said<Content, Explanation>) => boolean,
): Promise<void> {
  const { id, hash, submission, approvers, deadline } = proposal;
  const latest = await latestRevision<Content, Explanation>(scope.db, id);
  const isNew = latest.hash !== draft.hash;
  const needsNoMore = draft.approvers.every((role) => approvers.includes(role));
  if (!submission || !needsNoMore || (isNew && !decidesTheSame(latest))) return reviseProposal(scope, proposal, draft);
  await storeDraft(scope, id, { ...draft, hash, approvers, deadline }, isNew ? draft.hash : undefined);
  if (isNew) await record(scope, "proposal.upheld", id, { hash, revision: draft.hash });
}
