import { earlier, type Day } from "../../core/time/day";
import { record } from "../../ledger/chain";
import { asSystem, writing, type Context } from "../../platform/context";
import { toDate } from "../../platform/database/client";
import { RELEASE } from "../../platform/release";
import { replayEra } from "../audit/replay";
import { rerunApprovedReviews } from "../audit/reviews";
import { checkPublished } from "../../governance/corrections/check-published";
import { refreshOpen } from "../../governance/proposals/refresh";
import { loadProposal } from "../../governance/proposals/store";
import { isReplayDue, loadHandover } from "./handover";

/**
 * A worker's job, once after each upgrade. It rewrites nothing: where this release would have published something else,
 * it opens a correction. The replay reads only what can no longer change, so it holds up no writer.
 */
export async function replayAfterUpgrade(context: Context): Promise<void> {
  if (!(await isReplayDue(context.db))) return;
  const firstDays = new Map<string, Day>();
  const differsOn = (ticker: string, day: Day): void =>
    void firstDays.set(ticker, earlier(day, firstDays.get(ticker) ?? day));
  for (const [ticker, found] of await replayEra(context.db, "earlier", await loadHandover(context.db))) {
    if (!found.some(({ of }) => of === "level" || of === "stop")) continue;
    for (const { of, day } of found) if (of !== "state") differsOn(ticker, day);
  }
  const reviews = (await rerunApprovedReviews(context.db)).differing.filter(({ isEarlier }) => isEarlier);

  await writing(context, async (given) => {
    const scope = asSystem(given);
    const { db } = scope;
    if (!(await isReplayDue(db))) return;
    for (const { proposal, rebalance } of reviews) {
      const { id, status, tickers } = await loadProposal(db, proposal.id);
      if (status === "effective") differsOn(tickers[0]!, rebalance);
      // One that has yet to take effect is worked out again, and so needs its approvals again.
      else await db.proposal.update({ where: { id }, data: { checkedBatch: 0 } });
    }
    for (const [ticker, day] of firstDays)
      await db.indexCursor.update({ where: { ticker }, data: { upgradeDiffersFrom: toDate(day) } });
    await record(scope, "installation.replayed", "installation", {
      release: RELEASE,
      differing: [...firstDays.keys()],
    });
    await refreshOpen(scope);
    await checkPublished(scope, firstDays.size > 0);
  });
}
