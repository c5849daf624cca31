import { groupBy } from "../../engine/collections";
import { earlier, later, monthOf } from "../../engine/time/day";
import { record } from "../../ledger/chain";
import { checkForReview } from "../../market/checks/checks";
import { keyOf } from "../../market/checks/doubt";
import { lookAt } from "../../market/checks/look";
import { presentKnowledge } from "../../market/store/knowledge";
import { findIndex } from "../../methodology/lookup";
import type { Scope } from "../../platform/context";
import { loadIndices } from "../../publication/indices";
import type { Finding } from "./finding";
import { loadMarketData } from "./market-data";
import { toFinding } from "./store";

/** `left` are the indices that still see it, and `by` is where the news came from. */
async function settle(scope: Scope, { id, holds }: Finding, left: readonly string[], by: string): Promise<void> {
  const { db, now } = scope;
  if (left.length > 0) {
    const freed = holds.filter((ticker) => !left.includes(ticker));
    if (freed.length === 0) return;
    await db.finding.update({ where: { id }, data: { holds: holds.filter((ticker) => left.includes(ticker)) } });
    return record(scope, "finding.released", id, { tickers: freed, by });
  }
  const status = (await db.proposal.count({ where: { id: by, kind: "override" } })) > 0 ? "overridden" : "cleared";
  await db.finding.update({ where: { id }, data: { status, holds: [], settledBy: by, settledAt: new Date(now) } });
  await record(scope, `finding.${status}`, id, { by });
}

/** Looks again at each open finding whose day a new batch reaches: corrected data, an event or an override. */
export async function recheckFindings(scope: Scope): Promise<void> {
  const { db } = scope;
  const known = await presentKnowledge(scope);
  const where = { status: "open", checkedBatch: { lt: known.batch } };
  const rows = await db.finding.findMany({ where, orderBy: { id: "asc" } });
  if (rows.length === 0) return;
  await db.finding.updateMany({ where, data: { checkedBatch: known.batch } });

  const since = rows.reduce((least, { checkedBatch }) => Math.min(least, checkedBatch), known.batch);
  const batches = await db.batch.findMany({ where: { id: { gt: since } }, orderBy: { id: "asc" } });
  const reached = rows.flatMap((row) => {
    const news = batches.findLast(({ id, firstDay }) => id > row.checkedBatch && (!firstDay || firstDay <= row.day));
    return news ? { ...toFinding(row), by: news.source } : [];
  });
  if (reached.length === 0) return;

  const indices = await loadIndices(db);
  for (const together of groupBy(reached, ({ day }) => monthOf(day)).values()) {
    const [days, assets] = [together.map(({ day }) => day), together.map(({ asset }) => asset)];
    const window = { known, indices, assets, from: days.reduce(earlier), through: days.reduce(later) };
    const data = await loadMarketData(db, window);
    for (const finding of together) {
      const isSeenBy = (ticker: string): boolean =>
        checkForReview(lookAt(findIndex(indices, ticker), data, finding.asset, finding.day)).some(
          (doubt) => keyOf(doubt) === keyOf(finding),
        );
      await settle(scope, finding, finding.tickers.filter(isSeenBy), finding.by);
    }
  }
}
