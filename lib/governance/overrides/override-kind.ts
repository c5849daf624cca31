import { Refusal } from "../../engine/errors";
import type { MarketEvent } from "../../engine/market/records";
import { formatNumber } from "../../engine/numbers/format";
import { utcDay } from "../../engine/time/instant";
import { presentKnowledge } from "../../market/store/knowledge";
import { hasNews } from "../../market/store/load-market";
import { saveOverride } from "../../market/store/overrides";
import type { Scope } from "../../platform/context";
import { fromJson, type Prisma } from "../../platform/database/client";
import { publishNotice, type NoticeBody } from "../../publication/notices";
import { BY_EXCEPTION, loadSurroundings, noticePeriods, shortNotice, type NoticePeriod } from "../events/work-out";
import type { Proposal, ProposalKind } from "../proposals/proposal";
import { contentOf, reviseProposal } from "../proposals/store";
import { admit } from "./admissible";
import type { OverrideEntry } from "./entry";
import { carryOutSkip } from "./skip";
import { CATEGORIES } from "./terms";
import { draftOverride, overrideOf, type OverrideContent } from "./work-out";

function deletionIn({ act, from }: OverrideEntry): MarketEvent | undefined {
  return act.kind === "delete" ? { date: from, asset: act.asset, event: "delete", amount: act.exitPrice } : undefined;
}

/** The indices in scope that hold the asset to be deleted, and the notice that each must give. */
async function holdersAndNotice(
  scope: Scope,
  entry: OverrideEntry,
): Promise<{ tickers: string[]; periods: NoticePeriod[] }> {
  const event = deletionIn(entry);
  if (!event) return { tickers: [], periods: [] };
  const { market, holdersOf } = await loadSurroundings(scope);
  const holders = holdersOf(event.asset, event.date).filter(({ ticker }) => entry.scope.includes(ticker));
  return {
    tickers: holders.map(({ ticker }) => ticker),
    periods: noticePeriods(event, holders, market, utcDay(scope.now)),
  };
}

/** Where clients were told of an event, they are told what has become of it. */
async function amendNotice(
  scope: Scope,
  { id, title }: Proposal,
  { act, from, scope: tickers }: OverrideEntry,
): Promise<void> {
  if (act.kind !== "event") return;
  const has = (name: string, equals: string): Prisma.NoticeWhereInput => ({ body: { path: ["event", name], equals } });
  const told = await scope.db.notice.findFirst({
    where: { AND: [has("asset", act.asset), has("event", act.event), has("date", from)] },
    orderBy: { id: "desc" },
  });
  if (!told) return;
  const old = fromJson<NoticeBody & { kind: "event" }>(told.body);
  // It takes the place of the first notice only if it does so for every index.
  const about = told.tickers.every((ticker) => tickers.includes(ticker))
    ? { id: told.proposalId, tickers: told.tickers }
    : { id, tickers };
  const text = `It is decided, for ${from}: ${title.replace(/^./, (first) => first.toLowerCase())}.`;
  const event = { ...old.event, ratio: act.ratio ?? old.event.ratio, amount: act.amount ?? old.event.amount };
  await publishNotice(
    scope,
    about,
    act.ratio || act.amount
      ? { ...old, title: `New terms: ${old.title}`, text, event }
      : { kind: "withdrawal", title: `Withdrawn: ${old.title}`, text },
  );
}

/** Clients are told of a deletion and of a moved date. Other overrides reach them in a review or a price. */
async function announce(scope: Scope, { id, title }: Proposal, entry: OverrideEntry): Promise<void> {
  if (entry.act.kind === "move") {
    return publishNotice(
      scope,
      { id, tickers: entry.scope },
      { kind: "schedule", title: "A review's dates are moved", text: `${title}.` },
    );
  }
  const event = deletionIn(entry);
  const { tickers, periods } = await holdersAndNotice(scope, entry);
  if (!event || tickers.length === 0) return;
  const sentences = [
    `${event.asset} leaves after the close of ${event.date}${event.amount ? `, at a price of ${formatNumber(event.amount)}` : ""}.`,
    `The cause is an extraordinary event: ${CATEGORIES[entry.category].toLowerCase()}.`,
    periods.some(({ isKept }) => !isKept) && BY_EXCEPTION,
  ];
  const body: NoticeBody = {
    kind: "event",
    title: `Deletion of ${event.asset}`,
    text: sentences.filter(Boolean).join(" "),
    effective: event.date,
    event,
    onlyListed: true,
  };
  await publishNotice(scope, { id, tickers }, body);
}

async function isStale(scope: Scope, { checked }: Proposal): Promise<boolean> {
  return hasNews(scope.db, checked, await presentKnowledge(scope));
}

async function faultsIn(scope: Scope, entry: OverrideEntry): Promise<string[]> {
  try {
    await admit(scope, entry);
  } catch (error) {
    if (error instanceof Refusal) return [error.message];
    throw error;
  }
  const { periods } = await holdersAndNotice(scope, entry);
  return entry.exception
    ? []
    : shortNotice(periods, "Propose it afresh, with a later date or with the reason for an exception.");
}

export const overrideKind: ProposalKind = {
  canBeWithdrawn: true,
  appliesAtOnce: true,

  async refresh(scope, open, hasClosed) {
    for (const proposal of open) {
      // Its notice runs out by the day.
      const isChecked = proposal.faults && utcDay(proposal.checked.at) === utcDay(scope.now);
      if (!hasClosed && isChecked && !(await isStale(scope, proposal))) continue;
      const content = await contentOf<OverrideContent>(scope.db, proposal);
      const draft = await draftOverride(scope, proposal.id, content, proposal);
      await reviseProposal(scope, proposal, { ...draft, faults: await faultsIn(scope, content.entry) });
    }
  },

  async faults(scope, proposal) {
    const { entry } = await contentOf<OverrideContent>(scope.db, proposal);
    if (await isStale(scope, proposal))
      return ["Its effect can no longer be worked out. Withdraw it, and propose it afresh."];
    return faultsIn(scope, entry);
  },

  async onApproved(scope, proposal) {
    const { entry } = await contentOf<OverrideContent>(scope.db, proposal);
    const override = overrideOf(proposal.id, entry);
    if (override.kind === "skip") await carryOutSkip(scope, override, entry.scope);
    await announce(scope, proposal, entry);
    await amendNotice(scope, proposal, entry);
    await saveOverride(scope, { override, tickers: entry.scope }, entry.from);
  },
};
