import { Market } from "../../engine/market/market";
import { utcDay } from "../../engine/time/instant";
import { asSystem } from "../../platform/context";
import { orHold } from "../../publication/cursors";
import { prohibition } from "../overrides/admissible";
import type { ProposalKind } from "../proposals/proposal";
import { contentOf, reviseProposal } from "../proposals/store";
import { recordMarket } from "../record-market";
import { effectsOf, refusalsIn } from "./effects";
import { implausibility } from "./plausible";
import { reviewsSentBack } from "./reviews-reached";
import { CRITERIA, termsOf } from "./terms";
import {
  BY_EXCEPTION,
  draftEvent,
  firstCloseOf,
  loadSurroundings,
  noticePeriods,
  shortNotice,
  type EventContent,
} from "./work-out";

export const eventKind: ProposalKind = {
  canBeWithdrawn: true,

  async refresh(scope, open) {
    const around = await loadSurroundings(scope);
    // An approved event is already part of the market's record.
    for (const proposal of open.filter(({ status }) => status !== "approved")) {
      const content = await contentOf<EventContent>(scope.db, proposal);
      const draft = await orHold(scope, proposal.tickers[0] ?? "", () => draftEvent(content, around));
      if (draft && draft.hash !== proposal.hash) await reviseProposal(scope, proposal, draft);
    }
  },

  async faults(scope, proposal) {
    const content = await contentOf<EventContent>(scope.db, proposal);
    const { event, criteria, exception } = content;
    const { market, holdersOf } = await loadSurroundings(scope);
    const [holders, today] = [holdersOf(event.asset, event.date), utcDay(scope.now)];
    const implausible = await implausibility(scope, content, market);
    const tickers = holders.map(({ ticker }) => ticker);
    const faults = [
      ...(implausible
        ? [implausible]
        : refusalsIn(await effectsOf(scope, event, tickers, await reviewsSentBack(scope, event)))),
      // Unlike a delisting, a plain deletion is someone's judgement, which a guide may rule out.
      ...holders.flatMap((index) => (event.event === "delete" && prohibition(index, "delete", today)) || []),
      ...(exception
        ? []
        : shortNotice(
            noticePeriods(event, holders, market, today),
            "Move the date, or give the reason for an exception.",
          )),
    ];
    const isUnjudged = event.event === "fork" && CRITERIA.some((name) => !criteria?.[name]?.note);
    return isUnjudged ? [...faults, "A fork needs a finding on each of the five criteria."] : faults;
  },

  async onApproved(scope, proposal) {
    const { event, excludes } = await contentOf<EventContent>(scope.db, proposal);
    const facts = excludes ? [{ date: event.date, asset: event.asset, fact: "excluded", value: "true" }] : [];
    await recordMarket(asSystem(scope), new Market(new Map(), { events: [event], facts }), { source: proposal.id });
    // One for which a close was held is past its own moment, and takes effect as soon as that close goes out.
    const moment = firstCloseOf(event, await loadSurroundings(scope));
    if (moment <= scope.now)
      await scope.db.proposal.update({ where: { id: proposal.id }, data: { expiresAt: new Date(moment) } });
  },

  async notice(scope, proposal) {
    const { event, exception } = await contentOf<EventContent>(scope.db, proposal);
    const { market, holdersOf } = await loadSurroundings(scope);
    const { name, currency } = market.asset(event.asset);
    const isShort =
      exception &&
      noticePeriods(event, holdersOf(event.asset, event.date), market, utcDay(scope.now)).some(({ isKept }) => !isKept);
    const sentences = [
      `${name}, on ${event.date}.`,
      ...termsOf(event, currency).map(([label, value]) => `${label}: ${value}.`),
      event.successor && `${event.other} is ruled the successor of ${event.asset}.`,
      isShort && BY_EXCEPTION,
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
