import type { MarketRecords } from "../../engine/market/kinds";
import type { OtcQuote, Trade } from "../../engine/market/records";
import { Decimal } from "../../core/numbers/decimal";
import { addDays, MS_PER_DAY } from "../../core/time/day";
import { instantOf, startOfDay, utcDay, type Instant } from "../../core/time/instant";
import type { Queries } from "../../platform/database/client";
import type { TickKind } from "./subjects";

// The market store keeps a venue's day as one record, and each batch makes open proposals run again. So a feed's
// ticks wait here, outside the writers' queue, and move there together at each closing time.

const ROWS_A_STATEMENT = 10_000;
const KEPT_DAYS = 3;

export type Ticks = Pick<MarketRecords, TickKind>;
/** With the sender's own id, if it gave one. */
export type Identified<Tick> = Tick & { readonly id?: string };

interface Staged {
  readonly kind: TickKind;
  readonly venue: string;
  readonly identity: string;
  readonly weight?: string;
  readonly received?: string;
  readonly record: Trade | OtcQuote;
}

function stagedTrade(record: Trade): Staged {
  const { id, exchange, price, size, received } = record;
  return {
    kind: "trades",
    venue: exchange,
    identity: id ? `#${id}` : `${price} ${size}`,
    weight: size,
    received,
    record,
  };
}

function stagedQuote({ id, ...record }: Identified<OtcQuote>): Staged {
  const { platform, bid, ask } = record;
  const weight = bid && ask && new Decimal(bid).lessThanOrEqualTo(ask) ? "1" : undefined;
  return { kind: "quotes", venue: platform, identity: id ? `#${id}` : `${bid} ${ask}`, weight, record };
}

/** Keeps those that are new, and says how many. As in files, two equal ones that come together are two. */
export async function stageTicks(
  db: Queries,
  feed: string,
  { trades = [], quotes = [] }: { trades?: readonly Identified<Trade>[]; quotes?: readonly Identified<OtcQuote>[] },
): Promise<number> {
  const seen = new Map<string, number>();
  const rows = [...trades.map(stagedTrade), ...quotes.map(stagedQuote)].map(({ identity, ...row }) => {
    const { asset, time } = row.record;
    const whole = [asset, row.kind, row.venue, time, identity].join("\0");
    const twins = identity.startsWith("#") ? 0 : (seen.get(whole) ?? 0);
    seen.set(whole, twins + 1);
    return { ...row, asset, time, key: twins > 0 ? `${identity} ${twins}` : identity };
  });
  let added = 0;
  for (let start = 0; start < rows.length; start += ROWS_A_STATEMENT) {
    // In one order, so that two senders of the same ticks cannot deadlock.
    added += await db.$executeRaw`
      INSERT INTO "FeedTick" (feed, asset, kind, venue, time, key, received, weight, record)
      SELECT ${feed}, * FROM json_to_recordset(${JSON.stringify(rows.slice(start, start + ROWS_A_STATEMENT))}::text::json)
        AS given (asset text, kind text, venue text, time timestamptz, key text, received timestamptz, weight numeric, record json)
      ORDER BY asset, kind, venue, time, key ON CONFLICT DO NOTHING`;
  }
  return added;
}

/** Marks a feed's oldest waiting day as sealed, up to a moment, and gives its ticks. Nothing, once all are sealed. */
export async function takeOldestDay(db: Queries, feed: string, through: Instant): Promise<Ticks | undefined> {
  const where = { feed, sealed: false, time: { lte: new Date(through) } };
  const oldest = await db.feedTick.findFirst({ where, orderBy: { time: "asc" }, select: { time: true } });
  if (!oldest) return undefined;
  const nextDay = startOfDay(addDays(utcDay(instantOf(oldest.time)), 1));
  const found = await db.$queryRaw<{ kind: TickKind; records: string }[]>`
    WITH taken AS (
      UPDATE "FeedTick" SET sealed = true
      WHERE feed = ${feed} AND NOT sealed AND time <= ${new Date(through)} AND time < ${new Date(nextDay)}
      RETURNING kind, venue, time, record)
    SELECT kind, json_agg(record ORDER BY time)::text AS records FROM taken GROUP BY kind, venue`;
  const ofKind = <Tick>(wanted: TickKind): Tick[] =>
    found.flatMap(({ kind, records }) => (kind === wanted ? (JSON.parse(records) as Tick[]) : []));
  return { trades: ofKind("trades"), quotes: ofKind("quotes") };
}

export async function dropOldTicks(db: Queries, feed: string, now: Instant): Promise<void> {
  await db.feedTick.deleteMany({ where: { feed, sealed: true, time: { lt: new Date(now - KEPT_DAYS * MS_PER_DAY) } } });
}

export interface TickSpan {
  readonly kind: TickKind;
  readonly feeds: readonly string[];
  /** Any, if left out. */
  readonly venues?: readonly string[];
  readonly from: Instant;
  readonly before: Instant;
}

/** Whether each asset has a sound tick in the span that had arrived by its end. */
export async function allHaveTicks(db: Queries, assets: readonly string[], span: TickSpan): Promise<boolean> {
  const { kind, feeds, venues = [], from, before } = span;
  const lacking = await db.$queryRaw<unknown[]>`
    SELECT 1 AS lacks FROM unnest(${assets}::text[]) AS wanted (asset) WHERE (
      SELECT true FROM "FeedTick" t
      WHERE t.asset = wanted.asset AND kind = ${kind} AND feed = ANY(${feeds}::text[]) AND weight IS NOT NULL
        AND (${venues.length === 0} OR venue = ANY(${venues}::text[]))
        AND time > ${new Date(from)} AND time < ${new Date(before)} AND coalesce(received, time) <= ${new Date(before)}
      LIMIT 1) IS NULL
    LIMIT 1`;
  return lacking.length === 0;
}
