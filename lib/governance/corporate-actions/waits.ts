import { isDeletion, isOrdinaryDividend, kindInWords } from "../../engine/actions/terms";
import type { Decisions } from "../../engine/calculate";
import { getOrAdd } from "../../core/collections";
import type { Market } from "../../engine/market/market";
import { marketFor } from "../../engine/overrides/overridden-market";
import { addDays, later, type Day } from "../../core/time/day";
import { reviewsOf } from "../../engine/review/review";
import type { Scope } from "../../platform/context";
import { UNDECIDED, type FindWait } from "../proposals/proposal";
import { findProposals, withContents, withStatus } from "../proposals/store";
import { NEAR_DAYS } from "./dividend-query";
import { mayHold } from "./may-hold";
import { canChange } from "./terms";
import { loadNames, type ActionContent } from "./work-out";

/** An undecided event holds the first close, on or after its date, at which an index has its asset or takes it on. */
export async function eventWaits(scope: Scope, approved: Decisions["approved"]): Promise<FindWait> {
  const { db } = scope;
  const proposals = await findProposals(db, { kind: "event", ...withStatus(UNDECIDED) });
  const undecided = await withContents<ActionContent>(db, proposals);
  let names: Market | undefined;

  return async (index, state, through) => {
    const from = addDays(state.day, 1);
    const near = undecided.filter(
      ({ content: { event } }) => event.date <= addDays(through, NEAR_DAYS) && canChange(event, index),
    );
    if (near.length === 0) return undefined;

    const market = marketFor(index, (names ??= await loadNames(scope)));
    const { events } = market.records;
    const due = near.flatMap(({ proposal, content: { event } }) => {
      // Its like on record a few days before may be the same event, which its source has since moved.
      const before = market.eventsOf(event.asset, later(state.day, addDays(event.date, -NEAR_DAYS - 1)), event.date);
      const since = before.find((one) => one.event === event.event)?.date ?? event.date;
      // A dividend goes to the holders of its day, and changes nothing for one that buys later.
      return isOrdinaryDividend(event) && since < from ? [] : { proposal, event, since };
    });
    const reviews = reviewsOf(index, approved);
    const days = [
      ...due.map(({ since }) => later(since, from)),
      ...due.map(({ event }) => event.date),
      ...reviews.map(({ dates }) => dates.rebalance),
      ...events.filter(isDeletion).map(({ date }) => date),
    ].filter((day) => day >= from && day <= through);

    const reach = new Map<boolean, Set<string>>();
    for (const day of [...new Set<Day>(days)].sort()) {
      reach.clear();
      const awaited = due.filter(({ event, since }) => {
        const isDividend = isOrdinaryDividend(event);
        if (since > day || (isDividend && event.date < day)) return false;
        const done = reviews.filter(({ dates }) => (isDividend ? dates.rebalance < day : dates.rebalance <= day));
        return getOrAdd(reach, isDividend, () => mayHold(state, day, done, events)).has(event.asset);
      });
      if (awaited.length === 0) continue;
      const [{ proposal, event: first }, more] = [awaited[0]!, awaited.length - 1];
      const { event, asset, date } = first;
      const others = more > 0 ? `, and for ${more} more` : "";
      const reason = `The closes from ${day} wait for a decision on ${proposal.id}, the ${kindInWords(event)} of ${asset} on ${date}${others}. Approve ${more > 0 ? "each" : "it"}, amended if its terms are wrong. Withdraw only what does not take place.`;
      return { day, reason, proposal: proposal.id };
    }
    return undefined;
  };
}
