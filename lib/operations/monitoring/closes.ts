import type { IndexState } from "../../engine/calculate";
import { hasClose } from "../../engine/models/holdings/close";
import type { Market } from "../../engine/market/market";
import type { DecimalText } from "../../core/numbers/decimal";
import { heldBy } from "../../engine/models/holdings/state";
import { isAliveOn } from "../../engine/rules";
import { closeTime } from "../../engine/schedule/review-dates";
import { addDays, type Day } from "../../core/time/day";
import { formatInstant, instantOf, utcDay, type Instant } from "../../core/time/instant";
import { closesAwaitedBy } from "../../engine/series-graph";
import { rowsDueAt } from "../../market/connectors/terms";
import { presentKnowledge } from "../../market/store/knowledge";
import { loadRecords } from "../../market/store/load-market";
import type { Methodology } from "../../methodology/schema";
import { reasonOf } from "../../platform/attempt";
import type { Scope } from "../../platform/context";
import { loadIndexStates } from "../../calculation/index-state";
import { loadIndices } from "../../calculation/indices";
import { lastCloseDue } from "../../calculation/publish-closes";
import { heldByCurrency } from "../../governance/corrections/revaluations";
import { arrivalsOf, type Lack } from "../../calculation/readiness";
import { loadFeeds, type Feed } from "../../market/feeds/store";
import { heldByExceptions } from "../../market/exceptions/holds";
import { loadDecided } from "../../governance/proposals/waits";

/** A close is late this long after it could have gone out. */
const GRACE_MS = 30 * 60_000;
const TODAY_MS = 6 * 3_600_000;

/** The most pressing first. */
export const CLOSE_STATUSES = [
  "held",
  "suspended",
  "late",
  "waiting",
  "scheduled",
  "published",
  "not-started",
] as const;

/** Where an index's close of the day stands, or its oldest that is still to go out. */
export interface CloseReport {
  readonly ticker: string;
  readonly name: string;
  readonly status: (typeof CLOSE_STATUSES)[number];
  readonly day?: Day;
  readonly closesAt?: Instant;
  /** How many closes are due and not published. */
  readonly owed: number;
  /** Why they are not. */
  readonly reason?: string;
  /** What they wait for. */
  readonly about?: { readonly kind: "finding" | "incident" | "feed" | "review" | "proposal"; readonly id: string };
  readonly last?: { readonly day: Day; readonly level: DecimalText; readonly publishedAt: Instant };
}

type Blocker = Pick<CloseReport, "status" | "reason" | "about">;

async function lastCloses({ db }: Scope): Promise<Map<string, CloseReport["last"]>> {
  const rows = await db.$queryRaw<{ ticker: string; day: Day; level: string; publishedAt: Date }[]>`
    SELECT ticker, last.* FROM "IndexCursor" i, LATERAL (
      SELECT day::text, level::text, "publishedAt" FROM "Close" c WHERE c.ticker = i.ticker
      ORDER BY c.day DESC, batch DESC LIMIT 1) last`;
  return new Map(
    rows.map(({ ticker, day, level, publishedAt }) => [ticker, { day, level, publishedAt: instantOf(publishedAt) }]),
  );
}

/** What stops an index until people act, by ticker. */
async function stoppages(scope: Scope): Promise<Map<string, Blocker>> {
  const [{ db }, stopped] = [scope, new Map<string, Blocker>()];
  for (const [ticker, { reason, correction: id }] of await heldByCurrency(scope))
    stopped.set(ticker, { status: "held", reason, about: id ? { kind: "proposal", id } : undefined });
  for (const [ticker, exceptions] of await heldByExceptions(db)) {
    const reason = exceptions.map(({ text }) => text).join(" ");
    stopped.set(ticker, { status: "held", reason, about: { kind: "finding", id: exceptions[0]!.id } });
  }
  for (const { ticker, incidentId: id } of await db.interruption.findMany({ where: { through: null } })) {
    stopped.set(ticker, {
      status: "suspended",
      reason: "An incident has suspended its publication.",
      about: { kind: "incident", id },
    });
  }
  return stopped;
}

interface Wait extends Omit<Blocker, "status"> {
  /** When the close can go out, if all goes well. */
  readonly expectedAt: Instant;
}

function waitFor(lack: Lack, day: Day, closesAt: Instant, daily: Feed | undefined): Wait {
  const feed = lack.of === "feed" ? lack.feed : daily;
  if (!feed) return { reason: `The daily prices of ${day} have not been imported.`, expectedAt: closesAt };
  const { name, terms, paused, problem } = feed;
  const expectedAt = terms.connector === "coingecko" ? rowsDueAt(terms, day) : closesAt;
  const lacking =
    terms.connector === "coingecko"
      ? `${name}'s prices of ${day} are due at ${formatInstant(expectedAt)}.`
      : `${name} has yet to bring ${terms.connector === "ecb" ? "the day's rates" : "all that came before the close"}.`;
  return {
    reason: [lacking, paused ? "It is paused." : problem].filter(Boolean).join(" "),
    about: { kind: "feed", id: name },
    expectedAt,
  };
}

/** The days after its last close that have a level, up to the first whose time has not come. */
function daysAhead(index: Methodology, state: IndexState, market: Market, now: Instant): { owed: Day[]; next?: Day } {
  const [owed, due] = [[] as Day[], lastCloseDue(index, now)];
  for (let day = addDays(state.day, 1); isAliveOn(index, day); day = addDays(day, 1)) {
    if (!hasClose({ index, market, day })) continue;
    if (day > due) return { owed, next: day };
    owed.push(day);
  }
  return { owed };
}

/** Every index that has not ceased, the most pressing first. It asks what the daily run asks, and changes nothing. */
export async function reportCloses(scope: Scope): Promise<CloseReport[]> {
  const { db, now } = scope;
  const [indices, indexStates, feeds] = [await loadIndices(db), await loadIndexStates(db), await loadFeeds(db)];
  const [market, lasts] = [
    await loadRecords(db, await presentKnowledge(scope), ["holidays", "assets"]),
    await lastCloses(scope),
  ];
  const [{ approved, waitOf: decisionFor }, stopped] = [await loadDecided(scope), await stoppages(scope)];
  const { readiness } = arrivalsOf(scope, feeds, approved);
  const coinFeed = feeds.find(({ terms }) => terms.connector === "coingecko");

  const reports: CloseReport[] = [];

  async function waitOf(index: Methodology, state: IndexState, day: Day): Promise<Wait> {
    const [closesAt, { through, lack }] = [closeTime(index, day), await readiness(index, state)];
    const holdsCoins = heldBy(state).every(({ asset }) => market.asset(asset).class === "crypto");
    if (lack && through < day) return waitFor(lack, day, closesAt, holdsCoins ? coinFeed : undefined);
    return { reason: "Its data is in, and the next daily run publishes it.", expectedAt: closesAt };
  }

  async function standingOf(index: Methodology): Promise<Omit<CloseReport, "ticker" | "name"> | undefined> {
    const [{ state, problem } = { state: undefined, problem: undefined }, last] = [
      indexStates.get(index.ticker),
      lasts.get(index.ticker),
    ];
    const stop = stopped.get(index.ticker) ?? (problem ? ({ status: "held", reason: problem } as const) : undefined);
    if (!state?.book)
      return { status: "not-started", reason: "The market data has not given it a constituent.", owed: 0, ...stop };
    const { owed, next } = daysAhead(index, state, market, now);
    const on = (day: Day): Pick<CloseReport, "day" | "closesAt" | "owed" | "last"> => ({
      day,
      closesAt: closeTime(index, day),
      owed: owed.length,
      last,
    });
    const day = owed[0] ?? next;
    if (day && stop) return { ...on(day), ...stop };
    if (owed[0]) {
      const decision = await decisionFor(index, state, owed[0]);
      if (decision) {
        const { reason, proposal } = decision;
        const about = proposal
          ? ({ kind: "proposal", id: proposal } as const)
          : ({ kind: "review", id: index.ticker } as const);
        return { ...on(owed[0]), status: "held", reason, about };
      }
      const behind = closesAwaitedBy(index).find((ticker) => indexStates.get(ticker)!.state.day < owed[0]!);
      const ahead = reports.find(({ ticker }) => ticker === behind);
      if (ahead) {
        const reason = `It waits for ${ahead.ticker}. ${ahead.reason ?? ""}`.trim();
        return { ...on(owed[0]), status: ahead.status, about: ahead.about, reason };
      }
      const { expectedAt, ...why } = await waitOf(index, state, owed[0]);
      return { ...on(owed[0]), ...why, status: now > expectedAt + GRACE_MS ? "late" : "waiting" };
    }
    const isTodays = last && (last.day >= utcDay(now) || now - closeTime(index, last.day) < TODAY_MS);
    return isTodays ? { ...on(last.day), status: "published" } : next && { ...on(next), status: "scheduled" };
  }

  for (const index of indices) {
    const standing = await standingOf(index).catch(
      (error: unknown) => ({ status: "held", reason: reasonOf(error).message, owed: 0 }) as const,
    );
    if (standing) reports.push({ ticker: index.ticker, name: index.name, ...standing });
  }
  const place = ({ status }: CloseReport): number => CLOSE_STATUSES.indexOf(status);
  return reports.sort((a, b) => place(a) - place(b) || (a.closesAt ?? 0) - (b.closesAt ?? 0));
}
