import { holdingsState } from "../../engine/models/holdings/state";
import { isSkipped } from "../../engine/overrides/override";
import { mainTickerOf, versionOn } from "../../engine/rules";
import { isOfList, reviewName, type ReviewDates } from "../../engine/schedule/dates";
import { LEAD_DAYS, lastCloseBefore } from "../../engine/schedule/review-dates";
import { addDays, later } from "../../core/time/day";
import { reviewsReadBy } from "../../engine/series-graph";
import type { Methodology } from "../../methodology/schema";
import type { Scope } from "../../platform/context";
import type { StoredIndexState } from "../../calculation/index-state";
import { UNDECIDED, type FindWait } from "../proposals/proposal";
import { findProposals } from "../proposals/store";
import { loadSchedule } from "./schedule";
import { reviewId } from "./work-out";

/** A rebalance is part of its day's close, so that close waits until the review is approved or skipped. */
export async function reviewWaits(scope: Scope, indexStates: ReadonlyMap<string, StoredIndexState>): Promise<FindWait> {
  const schedule = await loadSchedule(scope);

  function whyUnopened(index: Methodology, dates: ReviewDates): string {
    const behind = reviewsReadBy(versionOn(index, dates.dataDate)).filter(
      (parent) => (indexStates.get(parent)?.state.day ?? "") < lastCloseBefore(dates),
    );
    return behind.length > 0
      ? `cannot open until ${behind.join(" and ")}, on which it is built, has closed ${lastCloseBefore(dates)}`
      : "has yet to open";
  }

  return async (index, state, through) => {
    const [from, { postponed }] = [addDays(state.day, 1), holdingsState(state)];
    if (through < from) return undefined;
    const due = (await schedule(index, postponed ? addDays(from, -LEAD_DAYS) : from, through)).filter(
      (dates) => (dates.rebalance >= from || dates.id === postponed) && !isSkipped(index, dates),
    );
    const main = indexStates.get(mainTickerOf(index))!;
    // A variant that is behind has only to follow what its main index has done.
    for (const dates of due.filter(({ rebalance }) => !index.variantOf || rebalance > main.state.day)) {
      const [proposal] = await findProposals(scope.db, { id: reviewId(mainTickerOf(index), dates) });
      // One that was reached and got no proposal had nothing to decide.
      const isAwaited = proposal
        ? UNDECIDED.includes(proposal.status)
        : (isOfList(dates) && state.book) || main.reviewedThrough < dates.rebalance;
      if (!isAwaited) continue;
      const day = later(dates.rebalance, from);
      const standing = proposal ? "is undecided. Approve it, as of its date, or skip it" : whyUnopened(index, dates);
      const reason = `The closes from ${day} wait for the ${reviewName(dates)}, which ${standing}.`;
      return { day, reason, proposal: proposal?.id };
    }
    return undefined;
  };
}
