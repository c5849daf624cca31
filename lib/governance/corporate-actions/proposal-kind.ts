import { Market } from "../../engine/market/market";
import { utcDay } from "../../core/time/instant";
import { presentKnowledge } from "../../market/store/knowledge";
import { asSystem, type Scope } from "../../platform/context";
import type { Proposal, ProposalKind, Terms } from "../proposals/proposal";
import { contentOf, reviseProposal, withContents } from "../proposals/store";
import { recordMarket } from "../../market/store/record-market";
import { effectsOf, refusalsIn } from "./effects";
import { checkedDraft, faultsInEntry } from "./faults";
import { implausibility } from "./plausible";
import { reviewsOvertaken } from "./reviews-reached";
import { termsOf } from "./terms";
import { BY_EXCEPTION, loadActionContext, noticePeriods, type ActionContent } from "./work-out";

/** New data, a new day's notice, and a review that is announced or withdrawn are all that can change an event. */
async function staleAmong(scope: Scope, undecided: readonly Proposal[]): Promise<Proposal[]> {
  const known = await presentKnowledge(scope);
  const told = await scope.db.notice.findFirst({ orderBy: { id: "desc" }, select: { publishedAt: true } });
  return undecided.filter(
    ({ faults, checked }) =>
      !faults ||
      checked.batch < known.batch ||
      utcDay(checked.at) < utcDay(scope.now) ||
      (told !== null && +told.publishedAt >= checked.at),
  );
}

export const corporateActionKind: ProposalKind = {
  canBeWithdrawn: true,
  holdsCloses: true,
  changesInputs: () => true,

  async refresh(scope, open, hasClosed) {
    const { db } = scope;
    // An approved event is already part of the market's record.
    const undecided = open.filter(({ status }) => status !== "approved");
    const stale = hasClosed ? undecided : await staleAmong(scope, undecided);
    if (stale.length === 0) return;
    const around = await loadActionContext(scope);
    const gist = ({ hash, expiresAt, faults }: Terms): string => JSON.stringify([hash, expiresAt, faults]);
    for (const { proposal, content } of await withContents<ActionContent>(db, stale)) {
      const draft = await checkedDraft(scope, content, around);
      if (gist(draft) !== gist(proposal)) await reviseProposal(scope, proposal, draft);
    }
    await db.proposal.updateMany({
      where: { id: { in: stale.map(({ id }) => id) } },
      data: { checkedAt: new Date(scope.now), checkedBatch: (await presentKnowledge(scope)).batch },
    });
  },

  async faults(scope, proposal) {
    const content = await contentOf<ActionContent>(scope.db, proposal);
    const { event } = content;
    const around = await loadActionContext(scope);
    const tickers = around.holdersOf(event.asset, event.date).map(({ ticker }) => ticker);
    const stops = (await implausibility(scope, content, around.market))
      ? []
      : refusalsIn(await effectsOf(scope, event, tickers, await reviewsOvertaken(scope, event)));
    return [...stops, ...(await faultsInEntry(scope, content, around))];
  },

  async onApproved(scope, proposal) {
    const { event, excludes } = await contentOf<ActionContent>(scope.db, proposal);
    const facts = excludes ? [{ date: event.date, asset: event.asset, fact: "excluded", value: "true" }] : [];
    await recordMarket(asSystem(scope), new Market(new Map(), { events: [event], facts }), { source: proposal.id });
  },

  async notice(scope, proposal) {
    const { event, exception } = await contentOf<ActionContent>(scope.db, proposal);
    const { market, holdersOf } = await loadActionContext(scope);
    const { name, currency } = market.asset(event.asset);
    const isShort =
      exception &&
      noticePeriods(event, holdersOf(event.asset, event.date), market, utcDay(scope.now)).some(({ isKept }) => !isKept);
    const sentences = [
      `${name}, on ${event.date}.`,
      ...termsOf(event, currency).map(([label, value]) => `${label}: ${value}.`),
      event.successor && `${event.other} is ruled the successor of ${event.asset}.`,
      isShort && BY_EXCEPTION,
      proposal.expiresAt <= scope.now && "It was decided after that day's close, and applies as of its date.",
    ];
    return {
      kind: "event",
      title: proposal.title,
      text: sentences.filter(Boolean).join(" "),
      effective: event.date,
      event,
    };
  },
};
