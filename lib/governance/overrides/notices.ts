import { groupBy } from "../../core/collections";
import type { CorporateAction } from "../../engine/market/records";
import { formatNumber } from "../../core/numbers/format";
import { marketFor } from "../../engine/overrides/overridden-market";
import { assetOf, describeAct, type Override, type OverrideOf } from "../../engine/overrides/override";
import { utcDay } from "../../core/time/instant";
import { loadOverrides } from "../../market/store/overrides";
import type { Scope } from "../../platform/context";
import { fromJson, type Prisma } from "../../platform/database/client";
import { publishNotice, type NoticeBody } from "../../publication/notices";
import { termsOf } from "../corporate-actions/terms";
import { BY_EXCEPTION, loadActionContext, noticePeriods, type NoticePeriod } from "../corporate-actions/work-out";
import { contentOf, loadProposal } from "../proposals/store";
import type { OverrideEntry } from "./entry";
import { CATEGORIES } from "./terms";
import type { OverrideContent } from "./content";

type EventNotice = NoticeBody & { kind: "event" };

function deletionIn({ act, from }: OverrideEntry): CorporateAction | undefined {
  return act.kind === "delete" ? { date: from, asset: act.asset, event: "delete", amount: act.exitPrice } : undefined;
}

/** The indices in scope that hold the asset to be deleted, and the notice that each must give. */
export async function holdersAndNotice(
  scope: Scope,
  entry: OverrideEntry,
): Promise<{ tickers: string[]; periods: NoticePeriod[] }> {
  const event = deletionIn(entry);
  if (!event) return { tickers: [], periods: [] };
  const { market, holdersOf } = await loadActionContext(scope);
  const holders = holdersOf(event.asset, event.date).filter(({ ticker }) => entry.scope.includes(ticker));
  return {
    tickers: holders.map(({ ticker }) => ticker),
    periods: noticePeriods(event, holders, market, utcDay(scope.now)),
  };
}

/** Clients are told of a deletion and of a moved date. Other overrides reach them in a review or a price. */
export async function announce(scope: Scope, id: string, entry: OverrideEntry): Promise<void> {
  if (entry.act.kind === "move") {
    return publishNotice(
      scope,
      { id, tickers: entry.scope },
      { kind: "schedule", title: "A review's dates are moved", text: `${describeAct(entry.act)}.` },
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

const gistOf = (event: CorporateAction | undefined): string =>
  JSON.stringify(event ? [event.ratio, event.amount] : null);

/**
 * Where clients were told of an event, each index whose last notice differs from what it now calculates with gets
 * another. Call it once an override of the event, or its revocation, is stored.
 */
export async function retellEvent(scope: Scope, { asset, event: kind, from }: OverrideOf<"event">): Promise<void> {
  const { db } = scope;
  const has = (name: string, equals: string): Prisma.NoticeWhereInput => ({ body: { path: ["event", name], equals } });
  const naming = await db.notice.findMany({
    where: { AND: [has("asset", asset), has("event", kind), has("date", from)] },
    orderBy: { id: "asc" },
  });
  // An extraordinary deletion's notice is not about the event on record.
  const first = naming.find(({ body }) => !fromJson<EventNotice>(body).onlyListed);
  if (!first) return;
  const original = fromJson<EventNotice>(first.body);
  // An earlier release told some indices under the override's own id.
  const amending = (await loadOverrides(db)).flatMap(({ override: one }) =>
    one.kind === "event" && one.asset === asset && one.event === kind && one.from === from ? one.id : [],
  );
  const told = await db.notice.findMany({
    where: { proposalId: { in: [first.proposalId, ...amending] } },
    orderBy: { id: "asc" },
  });

  const { indices, market, holdersOf } = await loadActionContext(scope);
  const reached = new Set([
    ...told.flatMap(({ tickers }) => tickers),
    ...holdersOf(asset, from).map((one) => one.ticker),
  ]);
  const outdated = indices.flatMap((index) => {
    const { ticker } = index;
    if (!reached.has(ticker)) return [];
    const last = told.findLast(
      ({ tickers, proposalId, body }) =>
        tickers.includes(ticker) || (proposalId === first.proposalId && !fromJson<EventNotice>(body).onlyListed),
    )!;
    const event = marketFor(index, market)
      .eventsOn(from)
      .find((one) => one.asset === asset && one.event === kind);
    return gistOf(event) === gistOf(fromJson<Partial<EventNotice>>(last.body).event) ? [] : { ticker, event };
  });

  const { name, currency } = market.asset(asset);
  for (const alike of groupBy(outdated, ({ event }) => gistOf(event)).values()) {
    const [{ event }, tickers] = [alike[0]!, alike.map(({ ticker }) => ticker)];
    const about = { id: first.proposalId, tickers };
    const reach = tickers.length < reached.size ? { onlyListed: true } : {};
    if (!event) {
      const text = `By the administrator's decision this event, of ${from}, is disregarded.`;
      await publishNotice(scope, about, { kind: "withdrawal", title: `Withdrawn: ${original.title}`, text, ...reach });
      continue;
    }
    const isRestored = gistOf(event) === gistOf(original.event);
    const sentences = [
      `${name}, on ${from}.`,
      ...termsOf(event, currency).map(([label, value]) => `${label}: ${value}.`),
      isRestored ? "It applies as first announced." : "These terms replace those announced before.",
    ];
    const title = `${isRestored ? "Restored" : "New terms"}: ${original.title}`;
    await publishNotice(scope, about, { ...original, title, text: sentences.join(" "), event, ...reach });
  }
}

const isAlike = (one: Override, other: Override): boolean =>
  one.kind === "move"
    ? other.kind === "move" && other.month === one.month
    : one.kind === "delete" && other.kind === "delete" && assetOf(other) === one.asset;

/** Tells clients what is left once an override is revoked. `undone` are the indices in which it never takes effect. */
export async function tellOfRevocation(scope: Scope, revoked: Override, undone: readonly string[]): Promise<void> {
  const { db } = scope;
  const { id } = revoked;
  const told = (await db.notice.findFirst({ where: { proposalId: id }, orderBy: { id: "asc" } }))?.tickers ?? [];
  const tickers = told.filter((ticker) => undone.includes(ticker));
  if (tickers.length > 0) {
    const [title, text] = [`Withdrawn: ${describeAct(revoked)}`, "The decision is revoked, and will not take effect."];
    const reach = tickers.length < told.length ? { onlyListed: true } : {};
    await publishNotice(scope, { id, tickers }, { kind: "withdrawal", title, text, ...reach });
    // Another decision on the same matter may still hold, and must then have the last word.
    for (const { override, revokedBy, ...other } of await loadOverrides(db)) {
      if (revokedBy || !isAlike(revoked, override) || !other.tickers.some((one) => tickers.includes(one))) continue;
      if (override.kind === "delete" && override.from < utcDay(scope.now)) continue;
      const { entry } = await contentOf<OverrideContent>(db, await loadProposal(db, override.id));
      await announce(scope, override.id, entry);
    }
  }
  if (revoked.kind === "event") await retellEvent(scope, revoked);
}
