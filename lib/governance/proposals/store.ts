import { Refusal } from "../../core/errors";
import { instantOf } from "../../core/time/instant";
import { record } from "../../ledger/chain";
import { presentKnowledge } from "../../market/store/knowledge";
import { asSystem, type Scope } from "../../platform/context";
import { fromJson, Prisma, toJson, type Queries } from "../../platform/database/client";
import type { Proposal as Row } from "../../platform/database/generated/client";
import { publishNotice } from "../../publication/notices";
import { requireNoConflict } from "../independence/independence";
import {
  type Draft,
  type Proposal,
  type ProposalKindName,
  type ProposalStatus,
  type StepFailure,
  type Signature,
  OPEN,
} from "./proposal";

function toProposal({ checkedAt, checkedBatch, ...row }: Row): Proposal {
  return {
    ...(row as unknown as Proposal),
    sitting: row.sitting ?? undefined,
    deadline: instantOf(row.deadline),
    expiresAt: instantOf(row.expiresAt),
    escalatedAt: row.escalatedAt ? instantOf(row.escalatedAt) : undefined,
    submission: fromJson<Signature | null>(row.submission) ?? undefined,
    failure: fromJson<StepFailure | null>(row.setback) ?? undefined,
    faults: fromJson<string[] | null>(row.faults) ?? undefined,
    checked: { at: instantOf(checkedAt), batch: checkedBatch },
  };
}

/** By deadline. */
export async function findProposals(db: Queries, where: Prisma.ProposalWhereInput): Promise<Proposal[]> {
  return (await db.proposal.findMany({ where, orderBy: [{ deadline: "asc" }, { id: "asc" }] })).map(toProposal);
}

export const withStatus = (statuses: readonly ProposalStatus[]): Prisma.ProposalWhereInput => ({
  status: { in: [...statuses] },
});

export async function loadProposal(db: Queries, id: string): Promise<Proposal> {
  const row = /^[\w.-]{1,60}$/.test(id) ? await db.proposal.findUnique({ where: { id } }) : null;
  if (!row) throw new Refusal("not-found", `There is no proposal "${id.slice(0, 60)}".`);
  return toProposal(row);
}

/** What a proposal says now. It is later than the revision that was signed, if new inputs left the decision the same. */
const currentRevision = ({ id }: Pick<Proposal, "id">): { where: { proposalId: string }; orderBy: { id: "desc" } } => ({
  where: { proposalId: id },
  orderBy: { id: "desc" },
});

export async function latestRevision<Content, Explanation>(
  db: Queries,
  id: string,
): Promise<{ hash: string; content: Content; explanation: Explanation }> {
  const { hash, content, explanation } = await db.revision.findFirstOrThrow(currentRevision({ id }));
  return { hash, content: fromJson<Content>(content), explanation: fromJson<Explanation>(explanation) };
}

export async function contentOf<Content>(db: Queries, proposal: Proposal): Promise<Content> {
  const row = await db.revision.findFirstOrThrow({ ...currentRevision(proposal), select: { content: true } });
  return fromJson<Content>(row.content);
}

/** The same for many proposals, in one query. */
export async function withContents<Content>(
  db: Queries,
  proposals: readonly Proposal[],
): Promise<{ proposal: Proposal; content: Content }[]> {
  if (proposals.length === 0) return [];
  const rows = await db.$queryRaw<{ content: Content }[]>`
    SELECT (SELECT content FROM "Revision" r WHERE "proposalId" = p.id ORDER BY r.id DESC LIMIT 1)
    FROM unnest(${proposals.map(({ id }) => id)}::text[]) WITH ORDINALITY AS p (id, place) ORDER BY place`;
  return proposals.map((proposal, at) => ({ proposal, content: rows[at]!.content }));
}

export async function explanationOf<Explanation>(db: Queries, proposal: Proposal): Promise<Explanation> {
  const row = await db.revision.findFirstOrThrow({ ...currentRevision(proposal), select: { explanation: true } });
  return fromJson<Explanation>(row.explanation);
}

type Progress = Pick<Proposal, "status" | "submission" | "approvals">;
export const UNSIGNED = { submission: undefined, approvals: [] } as const;

export async function setProgress(db: Queries, id: string, { status, submission, approvals }: Progress): Promise<void> {
  const data = {
    status,
    setback: Prisma.DbNull,
    submission: submission ? toJson(submission) : Prisma.DbNull,
    approvals: toJson(approvals),
  };
  await db.proposal.update({ where: { id }, data });
}

type Columns = Omit<Prisma.ProposalCreateInput, "id" | "kind" | "status" | "approvals">;

async function columnsOf(scope: Scope, draft: Draft, revised?: string): Promise<Columns> {
  const { batch } = await presentKnowledge(scope);
  const { title, sitting, hash, content, explanation } = draft;
  const now = new Date(scope.now);
  const revision = { content: toJson(content), explanation: toJson(explanation), knownAt: now, batch };
  return {
    title,
    sitting,
    hash,
    tickers: [...draft.tickers],
    assets: [...draft.assets],
    approvers: [...draft.approvers],
    escalateTo: [...draft.escalateTo],
    dependsOn: [...draft.dependsOn],
    deadline: new Date(draft.deadline),
    expiresAt: new Date(draft.expiresAt),
    faults: draft.faults && toJson(draft.faults),
    checkedAt: now,
    checkedBatch: batch,
    revisions: revised ? { create: { ...revision, hash: revised } } : undefined,
  };
}

/** With `revised`, its content is added as a revision of that hash. */
export async function storeDraft(scope: Scope, id: string, draft: Draft, revised?: string): Promise<void> {
  await scope.db.proposal.update({ where: { id }, data: await columnsOf(scope, draft, revised) });
}

export async function nextId(db: Queries, kind: ProposalKindName, prefix: string): Promise<string> {
  return `${prefix}-${String((await db.proposal.count({ where: { kind } })) + 1).padStart(4, "0")}`;
}

/** An import drafts events too, whoever brings the file, so the use cases that write one by hand ask for themselves. */
async function requireImpartialAuthor(scope: Scope, kind: ProposalKindName, terms: Proposal | Draft): Promise<void> {
  if (kind !== "event") await requireNoConflict(scope, { ...terms, kind });
}

export async function openProposal(scope: Scope, id: string, kind: ProposalKindName, draft: Draft): Promise<void> {
  await requireImpartialAuthor(scope, kind, draft);
  const authors = scope.actor ? [scope.actor.id] : [];
  const columns = await columnsOf(scope, draft, draft.hash);
  await scope.db.proposal.create({ data: { ...columns, id, kind, authors, status: "draft", approvals: [] } });
  await record(scope, "proposal.opened", id, { hash: draft.hash });
}

/** Replaces a proposal's content. If that changes its hash, whatever signed the old one lapses.
 * `tell` writes the ledger entry, where there is more to say than that it changed. */
export async function reviseProposal(
  scope: Scope,
  proposal: Proposal,
  draft: Draft,
  tell?: () => Promise<void>,
): Promise<void> {
  const { db, actor } = scope;
  const { id } = proposal;
  const isChanged =
    (await db.revision.findFirstOrThrow({ ...currentRevision(proposal), select: { hash: true } })).hash !== draft.hash;
  for (const terms of isChanged ? [proposal, draft] : []) await requireImpartialAuthor(scope, proposal.kind, terms);
  if (!isChanged) {
    const { hash, submission, deadline } = proposal;
    const approvers =
      submission && proposal.approvers.length > draft.approvers.length ? proposal.approvers : draft.approvers;
    // A deadline moves only with the content, or waiting would put it off for ever.
    return storeDraft(scope, id, { ...draft, hash, approvers, deadline });
  }
  await storeDraft(scope, id, draft, draft.hash);
  if (draft.deadline > scope.now) await db.proposal.update({ where: { id }, data: { escalatedAt: null } });

  const lapsed = proposal.submission !== undefined;
  if (tell) await tell();
  else await record(scope, actor ? "proposal.amended" : "proposal.revised", id, { hash: draft.hash, lapsed });
  if (actor)
    await db.proposal.update({ where: { id }, data: { authors: [...new Set([...proposal.authors, actor.id])] } });
  await lapse(scope, proposal);
}

/** Closes a proposal that has lost its purpose. */
export async function closeByRule(scope: Scope, { id, hash }: Proposal, comment: string): Promise<void> {
  await setProgress(scope.db, id, { status: "withdrawn", ...UNSIGNED });
  await record(asSystem(scope), "proposal.withdrawn", id, { hash, comment });
}

/** Takes a proposal back to a draft, and tells clients if they had been told of it. */
export async function lapse(scope: Scope, proposal: Proposal): Promise<void> {
  const { id, title, announced } = proposal;
  await setProgress(scope.db, id, { status: "draft", ...UNSIGNED });
  if (proposal.status === "approved")
    await scope.db.proposal.update({ where: { id }, data: { announced: false, escalatedAt: null } });
  if (!announced) return;
  await publishNotice(asSystem(scope), proposal, {
    kind: "withdrawal",
    title: `Withdrawn: ${title}`,
    text: "Its inputs changed after it was announced, so it is being run again. A new announcement follows its approval. Until it is decided, no close from its rebalance on is published.",
  });
}

export const SIGNED = { ...withStatus(OPEN), submission: { not: Prisma.DbNull } };

/** Whether anything has been approved since a proposal was worked out, which it might now undo. */
export async function hasApprovalsSince(db: Queries, { checked }: Proposal): Promise<boolean> {
  return (await findProposals(db, SIGNED)).some(({ approvals }) => approvals.some(({ at }) => at >= checked.at));
}
