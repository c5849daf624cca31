import { Refusal } from "../../core/errors";
import { recordAll } from "../../ledger/chain";
import { attemptAndUndo } from "../../platform/attempt";
import { asSystem, type Scope } from "../../platform/context";
import { Prisma, type Queries } from "../../platform/database/client";
import { checkPublished } from "../corrections/check-published";
import { KINDS } from "./kinds";
import { OPEN, type Proposal, type Undone } from "./proposal";
import { findProposals, SIGNED, withStatus } from "./store";
import { eachOrRecordFailure } from "./step-failures";

// What a decision undoes is found in one way, beforehand and in earnest: it is carried out, and the others are run again.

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
export async function wouldUndo(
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

/** Whoever writes market data calls this in the same transaction, so no one ever signs a stale proposal. */
export async function refreshOpen(
  scope: Scope,
  hasClosed = false,
  among: Prisma.ProposalWhereInput = {},
): Promise<void> {
  // Once its moment has passed, a proposal stands as it was then, unless it was out of date then or closes wait for it.
  const inTime = {
    OR: [{ expiresAt: { gt: new Date(scope.now) } }, { setback: { path: ["step"], equals: "refresh" } }],
  };
  for (const [kind, rules] of Object.entries(KINDS)) {
    if (!rules.refresh) continue;
    const open = await findProposals(scope.db, {
      ...withStatus(OPEN),
      ...(rules.holdsCloses ? {} : inTime),
      ...among,
      kind,
    });
    await eachOrRecordFailure(scope, "refresh", open, (some) =>
      rules.refresh!(asSystem(scope), some, hasClosed, whyNotAlone),
    );
  }
}
