import { z } from "zod";
import { Refusal } from "../../core/errors";
import { addDays, MS_PER_DAY } from "../../core/time/day";
import { startOfDay, type Instant } from "../../core/time/instant";
import type { ApproverRole } from "../../methodology/policy";
import type { Scope } from "../../platform/context";
import type { Queries } from "../../platform/database/client";
import { hashOf } from "../../platform/hash";
import { OPEN, type Draft, type Proposal } from "../proposals/proposal";
import { loadProposal, nextId, openProposal, reviseProposal } from "../proposals/store";
import { isTested, requestBackTest } from "./impact/store";
import { lifecycleKind } from "./kinds";
import type { Outlook } from "./outlook";
import { dependentsOf } from "./documents";
import { isLifecycleKind, leadDays, type LifecycleContent, type LifecycleKind } from "./terms";

const PREFIXES: Record<LifecycleKind, string> = { change: "MC", launch: "LA", cessation: "CE" };
const DAYS_TO_DECIDE = 14;
const DAYS_TO_EXPIRE = 730;

/** The proposal that is being amended, with the hash that it had when the form was opened. */
export const amends = z.object({ id: z.string().max(60), hash: z.string().max(64) }).optional();

function titleOf(content: LifecycleContent): string {
  if (content.kind === "change") return `${content.ticker}, version ${content.version}`;
  return `${content.kind === "launch" ? "Launch" : "Cease"} ${content.ticker}`;
}

export function draftOf(
  { indices, now }: Outlook,
  content: LifecycleContent,
  approvers: readonly ApproverRole[],
): Draft {
  const inDays = (days: number): Instant => (now + days * MS_PER_DAY) as Instant;
  const { kind, ticker, requested } = content;
  const usual = inDays(DAYS_TO_DECIDE + (kind === "cessation" ? content.commentDays : 0));
  // A fixed date holds only if the notice goes out in time for it.
  const latest = requested && startOfDay(addDays(requested, 1 - (kind === "launch" ? 0 : leadDays(content))));
  const reached = kind === "change" && content.changesRules ? dependentsOf(indices, ticker) : [];
  return {
    title: titleOf(content),
    tickers: [ticker, ...reached.map((index) => index.ticker)],
    assets: [],
    approvers,
    escalateTo: ["oversight"],
    dependsOn: [],
    deadline: Math.min(usual, latest ?? usual) as Instant,
    expiresAt: inDays(DAYS_TO_EXPIRE),
    hash: hashOf({ content, approvers }),
    content,
    explanation: {},
  };
}

export async function loadLifecycleProposal(db: Queries, id: string): Promise<Proposal> {
  const proposal = await loadProposal(db, id);
  if (!isLifecycleKind(proposal.kind))
    throw new Refusal("not-found", `${id} is not a launch, a change or a cessation.`);
  return proposal;
}

/** A launch, change or cessation that can still be amended, as its amender saw it. */
export async function loadAmendable({ db, now }: Scope, id: string, seen?: string): Promise<Proposal> {
  const proposal = await loadLifecycleProposal(db, id);
  if (!OPEN.includes(proposal.status) || now >= proposal.expiresAt) {
    throw new Refusal("conflict", `${id} is closed, so it cannot be amended.`);
  }
  if (seen !== undefined && seen !== proposal.hash) {
    throw new Refusal("conflict", `${id} has changed since you opened it. Look at it again.`);
  }
  return proposal;
}

/** Voids a proposal's approvals, and stops its notice. `tell` writes the ledger entry, if not the usual one. */
export async function revise(
  scope: Scope,
  proposal: Proposal,
  draft: Draft,
  tell?: () => Promise<void>,
): Promise<void> {
  if (draft.hash === proposal.hash)
    throw new Refusal("invalid-input", "Nothing has changed, so there is nothing to save.");
  // Its clients are told below, in the words of its own kind, and under the indices that they were told of.
  await reviseProposal(scope, { ...proposal, announced: false }, draft, tell);
  await lifecycleKind.afterStep!(scope, { ...(await loadProposal(scope.db, proposal.id)), tickers: proposal.tickers });
}

/** Opens a proposal, or amends one, and has it back-tested. Returns its id. */
export async function saveDraft(scope: Scope, draft: Draft, amended?: Proposal): Promise<string> {
  const content = draft.content as LifecycleContent;
  const { kind, ticker } = content;
  if (amended && (amended.kind !== kind || (kind !== "launch" && amended.tickers[0] !== ticker))) {
    throw new Refusal("invalid-input", `${amended.id} is not a ${kind} of ${ticker}.`);
  }
  const id = amended?.id ?? (await nextId(scope.db, kind, PREFIXES[kind]));
  await (amended ? revise(scope, amended, draft) : openProposal(scope, id, kind, draft));
  if (isTested(content)) await requestBackTest(scope.db, id);
  return id;
}
