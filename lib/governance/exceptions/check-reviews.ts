import { groupBy } from "../../core/collections";
import { supplyLookback } from "../../engine/review/data-warnings";
import type { Impact } from "../../engine/review/impact";
import type { Day } from "../../core/time/day";
import { examineReview, unsettles } from "../../market/checks/examine-review";
import { presentKnowledge } from "../../market/store/knowledge";
import { findIndex } from "../../methodology/lookup";
import type { Scope } from "../../platform/context";
import { loadIndices } from "../../calculation/indices";
import { OPEN, type Proposal } from "../proposals/proposal";
import { contentOf, findProposals, withStatus } from "../proposals/store";
import type { ReviewContent } from "../reviews/work-out";
import { loadMarketData } from "../../market/exceptions/market-data";
import { raiseExceptions } from "../../market/exceptions/raise";

/** Checks the data of each open review that is new, or has been run again, since it was last checked. */
export async function checkOpenReviews(scope: Scope): Promise<void> {
  const { db } = scope;
  const open = await findProposals(db, { kind: "review", ...withStatus(OPEN) });
  if (open.length === 0) return;
  const done = await db.reviewCheck.findMany({ where: { proposalId: { in: open.map(({ id }) => id) } } });
  const due: (Proposal & { dataDate: Day; impact?: Impact })[] = [];
  for (const proposal of open) {
    const { id, hash, checked } = proposal;
    if (done.some((one) => one.proposalId === id && one.hash === hash && one.batch === checked.batch)) continue;
    const mark = { hash, batch: checked.batch };
    await db.reviewCheck.upsert({ where: { proposalId: id }, create: { proposalId: id, ...mark }, update: mark });
    const { outcome, impact, isPremature } = await contentOf<ReviewContent>(db, proposal);
    if (!isPremature) due.push({ ...proposal, dataDate: outcome.dates.dataDate, impact });
  }
  if (due.length === 0) return;

  const [known, indices] = [await presentKnowledge(scope), await loadIndices(db)];
  for (const [dataDate, together] of groupBy(due, (one) => one.dataDate)) {
    const assets = [...new Set(together.flatMap((one) => one.assets))];
    const data = await loadMarketData(db, {
      known,
      indices,
      assets,
      from: supplyLookback(dataDate),
      through: dataDate,
    });
    const occurrences = together.flatMap(({ id, assets: own, tickers, impact }) => {
      const index = findIndex(indices, tickers[0]!);
      return examineReview(index, own, dataDate, data).map((query) => ({
        query,
        ticker: index.ticker,
        review: id,
        blocks: unsettles(query, index, data.market, impact),
      }));
    });
    await raiseExceptions(scope, occurrences, known.batch);
  }
}
