import { record } from "../../ledger/chain";
import { asSystem, type Scope } from "../../platform/context";
import { loadIndices } from "../../calculation/indices";
import { publishNotice } from "../../publication/notices";
import { KINDS } from "./kinds";
import { OPEN, UNDECIDED } from "./proposal";
import { eachOrRecordFailure } from "./step-failures";
import { findProposals, withStatus } from "./store";

// What happens to proposals by rule, as time passes and data arrives. Each step can be repeated without effect.

export async function announceApproved(scope: Scope): Promise<void> {
  const approved = await findProposals(scope.db, { status: "approved", announced: false });
  const tickers = (await loadIndices(scope.db)).map(({ ticker }) => ticker);
  // Notices are read newest first, so the index that is listed first goes out last.
  approved.sort((a, b) => tickers.indexOf(b.tickers[0]!) - tickers.indexOf(a.tickers[0]!));
  await eachOrRecordFailure(scope, "announce", approved, async (some) => {
    for (const proposal of some) {
      const notice = await KINDS[proposal.kind].notice?.(scope, proposal);
      if (!notice) continue;
      await publishNotice(scope, proposal, notice);
      await scope.db.proposal.update({ where: { id: proposal.id }, data: { announced: true } });
    }
  });
}

export async function escalateOverdue(scope: Scope): Promise<void> {
  const now = new Date(scope.now);
  const overdue = await findProposals(scope.db, {
    ...withStatus(UNDECIDED),
    deadline: { lte: now },
    escalatedAt: null,
  });
  for (const { id, escalateTo } of overdue) {
    await scope.db.proposal.update({ where: { id }, data: { escalatedAt: now } });
    await record(asSystem(scope), "proposal.escalated", id, { to: [...escalateTo] });
  }
}

/**
 * Closes the proposals whose moment has passed. An approved one waits until its indices have carried it out,
 * and one that holds closes until people decide it.
 */
export async function settlePast(
  scope: Scope,
  hasClosedAt: (ticker: string, moment: number) => boolean,
): Promise<void> {
  const past = await findProposals(scope.db, { ...withStatus(OPEN), expiresAt: { lte: new Date(scope.now) } });
  const unhindered = past.filter(({ failure }) => failure?.step !== "carry-out");
  await eachOrRecordFailure(scope, "settle", unhindered, async (some) => {
    for (const { id, hash, tickers, expiresAt, ...proposal } of some) {
      const status = proposal.status === "approved" ? "effective" : "expired";
      const isPassed = tickers.every((ticker) => hasClosedAt(ticker, expiresAt));
      // Only a history that is back-filled over it leaves an undecided review behind.
      const isOver = !KINDS[proposal.kind].holdsCloses || (proposal.kind === "review" && isPassed);
      if (!(status === "effective" ? isPassed : isOver)) continue;
      await scope.db.proposal.update({ where: { id }, data: { status } });
      await record(asSystem(scope), `proposal.${status}`, id, { hash });
    }
  });
}
