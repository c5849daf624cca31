import { groupBy } from "../../core/collections";
import { hasLists } from "../../engine/models/holdings/rules";
import { isSkipped } from "../../engine/overrides/override";
import { whileAlive } from "../../engine/rules";
import { isOfList, type ReviewDates } from "../../engine/schedule/dates";
import { closeTime, lastCloseBefore, LEAD_DAYS } from "../../engine/schedule/review-dates";
import { addDays, earlier } from "../../core/time/day";
import { parentsFirst, withParents } from "../../engine/series-graph";
import { presentKnowledge } from "../../market/store/knowledge";
import { mainIndices } from "../../methodology/series";
import type { Scope } from "../../platform/context";
import { toDate } from "../../platform/database/client";
import { eachOrHold, isBackFilling, loadIndexStates, orHold } from "../../calculation/index-state";
import { loadIndices, type GovernedIndex } from "../../calculation/indices";
import type { Arrivals } from "../../calculation/readiness";
import { openProposal } from "../proposals/store";
import { clearReviewProblem } from "./clear-problem";
import { loadSchedule } from "./schedule";
import { reviewId, reviewsOn } from "./work-out";

/** Opens a proposal for each review whose data is complete. */
export async function openDueReviews(scope: Scope, { lacksRows }: Arrivals): Promise<void> {
  const { db, now } = scope;
  const [indices, indexStates, schedule] = [
    await loadIndices(db),
    await loadIndexStates(db),
    await loadSchedule(scope),
  ];

  async function dueFor(index: GovernedIndex): Promise<{ index: GovernedIndex; dates: ReviewDates }[]> {
    const indexState = indexStates.get(index.ticker);
    if (!indexState || isBackFilling(indexState)) return [];
    const isReady = (dates: ReviewDates): boolean =>
      closeTime(index, dates.dataDate) <= now &&
      withParents([index], indices).every(
        (one) => (indexStates.get(one.ticker)?.state.day ?? "") >= whileAlive(one, lastCloseBefore(dates)),
      );
    const { reviewedThrough, state } = indexState;
    const from = hasLists(index) ? earlier(reviewedThrough, state.day) : reviewedThrough;
    const coming = [];
    for (const dates of await schedule(index, addDays(from, 1), addDays(state.day, LEAD_DAYS))) {
      // Lists come in any order. One whose close is out is a matter for a correction.
      const isNew = isOfList(dates)
        ? dates.rebalance > state.day && !(await db.proposal.count({ where: { id: reviewId(index.ticker, dates) } }))
        : dates.rebalance > reviewedThrough;
      if (isNew) coming.push(dates);
    }
    const own = [];
    for (const dates of coming.filter(isReady)) {
      if (await lacksRows(index, indexState.state, dates.dataDate)) break;
      own.push({ index, dates });
    }
    return own;
  }
  const found = await eachOrHold(
    scope,
    parentsFirst(mainIndices(indices)),
    ({ ticker }) => ticker,
    async (some) => {
      const ofEach = [];
      for (const index of some) ofEach.push(await dueFor(index));
      return ofEach;
    },
  );
  const due = found.flat(2);

  const known = await presentKnowledge(scope);
  const failed = new Set<string>();
  const inTurn = due.toSorted((a, b) => Date.parse(a.dates.rebalance) - Date.parse(b.dates.rebalance));
  for (const together of groupBy(inTurn, ({ dates }) => JSON.stringify(dates)).values()) {
    const { dates } = together[0]!;
    const draftOf = await reviewsOn(
      db,
      together.map(({ index }) => index),
      { dates, known },
    );
    for (const { index } of together) {
      const { ticker } = index;
      const id = reviewId(ticker, dates);
      const day = toDate(dates.rebalance);
      const pass = (): Promise<unknown> =>
        db.indexCursor.updateMany({ where: { ticker, reviewedThrough: { lt: day } }, data: { reviewedThrough: day } });
      if (isSkipped(index, dates)) {
        await pass();
        continue;
      }
      // A later review must not pass over one that could not be run, or its rebalance would no longer be waited for.
      if (failed.has(ticker)) continue;
      const isDone = await orHold(scope, ticker, async () => {
        const draft = draftOf(ticker);
        // With nothing held and nothing to choose from, there is nothing to decide.
        const isNew = draft.content.impact && !(await db.proposal.findUnique({ where: { id } }));
        if (isNew) await openProposal(scope, id, "review", draft);
        await clearReviewProblem(db, ticker, indexStates.get(ticker)!, dates);
        return pass();
      });
      if (!isDone) failed.add(ticker);
    }
  }
}
