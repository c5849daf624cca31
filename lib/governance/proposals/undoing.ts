import { Refusal } from "../../core/errors";
import { utcDay } from "../../core/time/instant";
import { recordAll } from "../../ledger/chain";
import { authorise } from "../../access/roles";
import { attemptAndUndo } from "../../platform/attempt";
import { asSystem, reading, type Context, type Scope } from "../../platform/context";
import { Prisma, type Queries } from "../../platform/database/client";
import { rehearse } from "../../platform/rehearse";
import { offThread } from "../../platform/threads/off-thread";
import { remembering } from "../../platform/remember";
import { checkPublished } from "../corrections/check-published";
import { refreshOpen } from "./follow-up";
import { KINDS } from "./kinds";
import { OPEN, UNDECIDED, type Proposal, type Undone } from "./proposal";
import { findProposals, loadProposal, withStatus } from "./store";

// What a decision undoes is found in one way, beforehand and in earnest: it is carried out, and the others are run again.

const SIGNED = { ...withStatus(OPEN), submission: { not: Prisma.DbNull } };

export const undoneOf = ({ id, kind, title, approvals, announced }: Proposal): Undone => ({
  id,
  kind,
  title,
  loses: announced ? "announcement" : approvals.length > 0 ? "approval" : "submission",
});

/** The proposals whose announcements the notices after `since` take back or replace. */
async function supersededSince(db: Queries, since: number): Promise<string[]> {
  const references = async (where: Prisma.NoticeWhereInput): Promise<string[]> =>
    (await db.notice.findMany({ where, select: { proposalId: true } })).map(({ proposalId }) => proposalId);
  return references({ id: { lte: since }, proposalId: { in: await references({ id: { gt: since } }) } });
}

/** Does what decides the proposals `own`, and says what others lose by it. */
export async function undoneBy(scope: Scope, own: readonly string[], work: () => Promise<unknown>): Promise<Undone[]> {
  const { db } = scope;
  const signed = await findProposals(db, { ...SIGNED, id: { notIn: [...own] } });
  const { _max } = await db.notice.aggregate({ _max: { id: true } });
  await work();

  const among = { id: { in: signed.map(({ id }) => id) } };
  if (signed.length > 0) await refreshOpen(scope, false, among);
  if (signed.some(({ kind }) => kind === "correction")) await checkPublished(asSystem(scope));
  const lapsed = await findProposals(db, { ...among, submission: { equals: Prisma.DbNull } });
  const lost = signed.filter(({ id }) => lapsed.some((one) => one.id === id));
  const retold = await findProposals(db, {
    id: { in: await supersededSince(db, _max.id ?? 0), notIn: [...own, ...lost.map(({ id }) => id)] },
  });
  return [...lost.map(undoneOf), ...retold.map((one) => undoneOf({ ...one, announced: true }))];
}

/** Names each decision in the timelines of what it undid, and those in its own. */
export async function recordUndone(scope: Scope, by: readonly string[], undone: readonly Undone[]): Promise<void> {
  if (undone.length === 0) return;
  const others = undone.map(({ id }) => id);
  await recordAll(asSystem(scope), [
    ...undone.map(({ id, loses }) => ({ type: "proposal.undone" as const, subject: id, data: { by: [...by], loses } })),
    ...by.map((id) => ({ type: "proposal.undid" as const, subject: id, data: { others } })),
  ]);
}

/** The same for a writer that only wants to know: nothing is kept. What cannot be found out is `undefined`. */
async function wouldUndo(
  scope: Scope,
  id: string,
  work: (scope: Scope) => Promise<unknown>,
): Promise<Undone[] | undefined> {
  const undone = await attemptAndUndo(scope.db, (db) => {
    const trial = { ...asSystem(scope), db };
    return undoneBy(trial, [id], () => work(trial));
  });
  return undone instanceof Refusal ? undefined : undone;
}

/** Why a proposal that one person could otherwise apply needs a second. */
export async function whyNotAlone(...trial: Parameters<typeof wouldUndo>): Promise<string | undefined> {
  const undone = await wouldUndo(...trial);
  if (!undone) return "What it would undo could not be worked out.";
  const first = undone.find(({ loses }) => loses !== "submission");
  return first && `It would undo the ${first.loses} of ${first.id}.`;
}

/** Whether anything has been approved since a proposal was worked out, which it might now undo. */
export async function hasApprovalsSince(db: Queries, { checked }: Proposal): Promise<boolean> {
  return (await findProposals(db, SIGNED)).some(({ approvals }) => approvals.some(({ at }) => at >= checked.at));
}

const rehearsed = remembering<Undone[] | undefined>(20);

/** What approving a proposal would undo as things stand, or `undefined` if that cannot be worked out now. */
export const readUndoing = offThread("lib/governance/proposals/undoing.ts", "readUndoing", readUndoingHere);

async function readUndoingHere(context: Context, id: string): Promise<Undone[] | undefined> {
  authorise(context, "read unpublished work");
  const scope = await reading(context);
  const { db } = scope;
  const proposal = await loadProposal(db, id);
  const kind = KINDS[proposal.kind];
  if (kind.undoesOnItsDate && OPEN.includes(proposal.status))
    return (await kind.undoesOnItsDate(scope, proposal)).map(undoneOf);
  if (!UNDECIDED.includes(proposal.status) || !(await kind.changesInputs?.(scope, proposal))) return [];
  // Only discretion takes back an announcement that no open proposal made.
  const isDiscretion = proposal.kind === "override" || proposal.kind === "revocation";
  if (!isDiscretion && (await db.proposal.count({ where: { ...SIGNED, id: { not: id } } })) === 0) return [];

  const { _max } = await db.ledgerEntry.aggregate({ _max: { sequence: true } });
  const gaveWay = new Refusal("unavailable", "The rehearsal gave way to a writer.");
  return rehearsed(db, [id, _max.sequence, utcDay(scope.now)], async () => {
    const done = await rehearse(context, async (writer) => ({
      undone: await wouldUndo(writer, id, (trial) => kind.onApproved!(trial, proposal)),
    }));
    if (!done) throw gaveWay;
    return done.undone;
  }).catch((error: unknown) => {
    if (error === gaveWay) return undefined;
    throw error;
  });
}
