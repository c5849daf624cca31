import { groupBy } from "../../engine/collections";
import { isSkipped } from "../../engine/overrides/override";
import { whileAlive, withParents } from "../../engine/rules";
import { closeTime, lastCloseBefore, LEAD_DAYS, type ReviewDates } from "../../engine/schedule/review-dates";
import { addDays } from "../../engine/time/day";
import { presentKnowledge } from "../../market/store/knowledge";
import type { Scope } from "../../platform/context";
import { toDate } from "../../platform/database/client";
import { loadCursors, orHold } from "../../publication/cursors";
import { loadIndices, type GovernedIndex } from "../../publication/indices";
import type { Arrivals } from "../feeds/readiness";
import { openProposal } from "../proposals/store";
import { loadSchedule } from "./schedule";
import { reviewId, reviewsOn } from "./work-out";

/** Opens a proposal for each review whose data is complete. */
export async function openDueReviews(scope: Scope, { lacksRows }: Arrivals): Promise<void> {
  const { db, now } = scope;
  const [indices, cursors, schedule] = [await loadIndices(db), await loadCursors(db), await loadSchedule(scope)];

  const due: { index: GovernedIndex; dates: ReviewDates }[] = [];
  for (const index of withParents(indices, indices)) {
    const cursor = cursors.get(index.ticker);
    if (!cursor) continue;
    const isReady = (dates: ReviewDates): boolean =>
      closeTime(index, dates.dataDate) <= now &&
      withParents([index], indices).every(
        (one) => (cursors.get(one.ticker)?.state.day ?? "") >= whileAlive(one, lastCloseBefore(dates)),
      );
    const coming = await orHold(scope, index.ticker, () =>
      schedule(index, addDays(cursor.reviewedThrough, 1), addDays(cursor.state.day, LEAD_DAYS)),
    );
    for (const dates of (coming ?? []).filter(isReady)) {
      if (await lacksRows(index, cursor.state, dates.dataDate)) break;
      due.push({ index, dates });
    }
  }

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
      const pass = (): Promise<unknown> =>
        db.indexCursor.update({ where: { ticker }, data: { reviewedThrough: toDate(dates.rebalance) } });
      if (isSkipped(index, dates)) {
        await pass();
        continue;
      }
      // A later review must not pass over one that could not be run, or its rebalance would no longer be waited for.
      const draft = failed.has(ticker) ? undefined : await orHold(scope, ticker, () => draftOf(ticker));
      if (!draft) {
        failed.add(ticker);
        continue;
      }
      // With nothing held and nothing to choose from, there is nothing to decide.
      const isNew = draft.content.impact && !(await db.proposal.findUnique({ where: { id } }));
      if (isNew) await openProposal(scope, id, "review", draft);
      await pass();
    }
  }
}
