import { groupBy } from "../../core/collections";
import type { Refusal } from "../../core/errors";
import { exitPriceOf, isDeletion, isOrdinaryDividend } from "../../engine/actions/terms";
import { Market } from "../../engine/market/market";
import type { CorporateAction } from "../../engine/market/records";
import type { Decimal } from "../../core/numbers/decimal";
import { toDecimal } from "../../core/numbers/fixed";
import { versionOn } from "../../engine/rules";
import { addDays } from "../../core/time/day";
import { utcDay } from "../../core/time/instant";
import { subjectOf } from "../../market/store/subjects";
import type { Scope } from "../../platform/context";
import { findProposals, withContents } from "../proposals/store";
import { queryAboutDividend } from "./dividend-query";
import { latestMarket } from "./forecast";
import { duplicate, named, twinFinder } from "./propose";
import { canChange } from "./terms";
import {
  hasPassed,
  isOpenToDecision,
  loadActionContext,
  noticePeriods,
  type ActionContent,
  type ActionContext,
} from "./work-out";

/** What becomes of the imported events that are new, or have new terms. */
export interface SortedEvents {
  /** Every index has closed their days. On record, they open a correction where they change a level. */
  readonly history: readonly CorporateAction[];
  /** They go on record as market data: ordinary dividends to come, and the events of days that are yet to be closed. */
  readonly taken: readonly CorporateAction[];
  readonly drafts: readonly ImportedDraft[];
}

export interface ImportedDraft {
  readonly event: CorporateAction;
  readonly why?: string;
  /** The imported proposal, not yet approved, whose terms it replaces. */
  readonly revises?: string;
}

/** How the reason of an imported event's proposal begins. */
export const IMPORTED_FROM = "Imported from";

/** Adds to a cause the place that the event came from. */
export type Refuse = (event: CorporateAction, cause: string) => Refusal;

export const haveSameTerms = (a: CorporateAction, b: CorporateAction): boolean =>
  a.ratio === b.ratio && a.amount === b.amount && a.currency === b.currency && !a.successor === !b.successor;

const subjectOfEvent = (event: CorporateAction): string => subjectOf("events", event);

/** No price can bear these out, so only people can. */
const isJudgement = (event: CorporateAction): boolean =>
  event.event === "fork" || event.event === "delete" || (isDeletion(event) && Boolean(exitPriceOf(event)));

/** Whether a proposal's terms are still a source's, and which it had before. */
async function pastOf({ db }: Scope, id: string): Promise<{ isSources: boolean; earlier: CorporateAction[] }> {
  const revisions = await db.revision.findMany({
    where: { proposalId: id },
    select: { content: true },
    orderBy: { id: "asc" },
  });
  const contents = revisions.map(({ content }) => content as unknown as ActionContent);
  const isAmended = (await db.ledgerEntry.count({ where: { subject: id, type: "proposal.amended" } })) > 0;
  return {
    isSources: !isAmended && contents[0]!.reason.startsWith(IMPORTED_FROM),
    earlier: contents.map(({ event }) => event).filter((event) => !haveSameTerms(event, contents.at(-1)!.event)),
  };
}

/** Leaves out what is known, and refuses what would overturn, unseen, something that people are deciding or decided. */
async function newsAmong(
  scope: Scope,
  events: readonly CorporateAction[],
  around: ActionContext,
  refuse: Refuse,
): Promise<ImportedDraft[]> {
  const twinOf = await twinFinder(scope, around);
  const proposals = await findProposals(scope.db, {
    kind: "event",
    status: { in: ["approved", "effective", "withdrawn"] },
  });
  const decided = groupBy(await withContents<ActionContent>(scope.db, proposals), ({ content }) =>
    subjectOfEvent(content.event),
  );
  const seen = new Map<string, CorporateAction>();
  const news: ImportedDraft[] = [];
  for (const event of events) {
    const subject = subjectOfEvent(event);
    const [above, twin, past = []] = [seen.get(subject), twinOf(event), decided.get(subject)];
    if (above && !haveSameTerms(above, event)) throw refuse(event, `${named(event)} has other terms further up`);
    if (above) continue;
    seen.set(subject, event);
    if (twin && haveSameTerms(twin.event, event)) {
      if (!twin.proposalId && !twin.event.checked && event.checked) news.push({ event });
      continue;
    }
    // A source repeats itself day after day, which must not undo a withdrawal.
    if (past.some(({ proposal, content }) => proposal.status === "withdrawn" && haveSameTerms(content.event, event)))
      continue;
    const approval = past.find(({ proposal }) => proposal.status !== "withdrawn")?.proposal;
    const id = twin?.proposalId ?? approval?.id;
    if (!twin || !id) {
      news.push({ event });
      continue;
    }
    const { isSources, earlier } = await pastOf(scope, id);
    if (isSources && twin.proposalId) {
      news.push({ event, revises: id, why: "It replaces the terms of an earlier row." });
      continue;
    }
    // Nor may it undo an amendment, or keep the rest of a day's data out.
    if (earlier.some((old) => haveSameTerms(old, event))) continue;
    if (twin.proposalId || approval?.status === "approved") {
      const wayOn = twin.proposalId ? `Amend ${id}` : "Override its terms";
      throw refuse(event, `${duplicate(twin).message} Its terms differ there. ${wayOn}, or leave this row out`);
    }
    news.push({ event });
  }
  return news;
}

/** The names and events on record, with those that `given` adds or replaces, and each asset's last price. */
async function marketWith(
  scope: Scope,
  around: ActionContext,
  given: Market,
  news: readonly CorporateAction[],
): Promise<{ names: Market; priceBefore(event: CorporateAction): Decimal | undefined }> {
  const stored = await latestMarket(scope, around);
  const { assets, fx, events } = stored.records;
  const names = new Market(new Map(), {
    assets: [...assets, ...given.records.assets],
    fx: [...new Map([...fx, ...given.records.fx].map((rate) => [subjectOf("fx", rate), rate])).values()],
    events: [...new Map([...events, ...news].map((event) => [subjectOfEvent(event), event])).values()],
  });
  return {
    names,
    priceBefore({ asset, date }) {
      const [old, fresh] = [stored, given].map((market) => market.series(asset).last("price", addDays(date, -1)));
      const last = fresh && (!old || fresh.day >= old.day) ? fresh : old;
      return last && toDecimal(last.value);
    },
  };
}

/** Decides, for every way in which events arrive, which are market data and which need people. It writes nothing. */
export async function sortImported(scope: Scope, given: Market, refuse: Refuse): Promise<SortedEvents> {
  const [history, open]: [CorporateAction[], CorporateAction[]] = [[], []];
  if (given.records.events.length === 0) return { history, taken: [], drafts: [] };
  const around = await loadActionContext(scope);
  const found = await newsAmong(scope, given.records.events, around, refuse);
  const [revised, news] = [
    found.filter(({ revises }) => revises),
    found.flatMap(({ event, revises }) => (revises ? [] : event)),
  ];
  for (const event of news) (isOpenToDecision(event, around) ? open : history).push(event);
  if (open.length === 0) return { history, taken: [], drafts: revised };

  const [{ names, priceBefore }, today] = [await marketWith(scope, around, given, news), utcDay(scope.now)];
  const verdicts = open.map((event): { event: CorporateAction; isTaken: boolean; why?: string } => {
    const [isPast, isDividend] = [hasPassed(event, around), isOrdinaryDividend(event)];
    if (isPast ? isJudgement(event) : !isDividend) return { event, isTaken: false };
    const holders = around.holdersOf(event.asset, event.date).filter((index) => canChange(event, index));
    const strict = holders.find((index) => versionOn(index, event.date).policy.event.approveImported);
    // No notice can be given of a day that is over.
    const short = isPast
      ? undefined
      : noticePeriods(event, holders, around.market, today).find(({ isKept }) => !isKept);
    const why =
      (isDividend ? queryAboutDividend(event, names, priceBefore(event)) : undefined) ??
      (strict && `The policy of ${strict.ticker} asks for an approval.`) ??
      (short && `It comes with less than the ${short.period} of notice that ${short.ticker} gives.`);
    return { event, isTaken: !why, why };
  });
  return {
    history,
    taken: verdicts.flatMap(({ event, isTaken }) => (isTaken ? event : [])),
    drafts: [...revised, ...verdicts.filter(({ isTaken }) => !isTaken)],
  };
}
