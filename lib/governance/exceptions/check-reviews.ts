import { groupBy } from "../../core/collections";
import { contradictionsInHistory } from "../../engine/actions/contradictions/history";
import { marketFor } from "../../engine/overrides/overridden-market";
import { supplyLookback } from "../../engine/review/data-warnings";
import type { Impact } from "../../engine/review/impact";
import type { ReviewDates } from "../../engine/schedule/dates";
import { queryOf } from "../../market/checks/contradiction";
import type { DataQuery } from "../../market/checks/data-query";
import { examineReview, unsettles } from "../../market/checks/examine-review";
import type { Occurrence } from "../../market/exceptions/occurrence";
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
  const due: (Proposal & { dates: ReviewDates; impact?: Impact })[] = [];
  for (const proposal of open) {
    const { id, hash, checked } = proposal;
    if (done.some((one) => one.proposalId === id && one.hash === hash && one.batch === checked.batch)) continue;
    const mark = { hash, batch: checked.batch };
    await db.reviewCheck.upsert({ where: { proposalId: id }, create: { proposalId: id, ...mark }, update: mark });
    const { outcome, impact, isPremature } = await contentOf<ReviewContent>(db, proposal);
    if (!isPremature) due.push({ ...proposal, dates: outcome.dates, impact });
  }
  if (due.length === 0) return;

  const [known, indices] = [await presentKnowledge(scope), await loadIndices(db)];
  for (const [dataDate, together] of groupBy(due, (one) => one.dates.dataDate)) {
    const assets = [...new Set(together.flatMap((one) => one.assets))];
    const data = await loadMarketData(db, {
      known,
      indices,
      assets,
      reviews: together.map(({ dates, tickers }) => ({ dates, indices: [findIndex(indices, tickers[0]!)] })),
      from: supplyLookback(dataDate),
      through: dataDate,
    });
    const occurrences = together.flatMap(({ id, assets: own, tickers, dates, impact }) => {
      const index = findIndex(indices, tickers[0]!);
      const raised = (query: DataQuery, blocks: boolean): Occurrence => ({
        query,
        ticker: index.ticker,
        review: id,
        blocks,
      });
      return [
        ...examineReview(index, own, dataDate, data).map((query) =>
          raised(query, unsettles(query, index, data.market, impact)),
        ),
        ...contradictionsInHistory(index, marketFor(index, data.market), own, dates).map((found) =>
          raised(queryOf(found), true),
        ),
      ];
    });
    await raiseExceptions(scope, occurrences, known.batch);
  }
}
