import type { OtcQuote, Trade } from "../../engine/market/records";
import { Decimal } from "../../core/numbers/decimal";
import { isoInstant, instantOf, type Instant } from "../../core/time/instant";
import type { Queries } from "../../platform/database/client";
import type { Ticks } from "./staged-ticks";
import type { TickKind } from "./subjects";

// Enough for an outlier among them to be told from the rest.
const LATEST = 20;

interface Venue {
  readonly kind: TickKind;
  readonly latest: string;
  readonly earlierSize: string | null;
  readonly earlierTime: Date | null;
}

/** All of a venue's earlier trades as one, at a typical price of its latest. Only their size still counts. */
function folded(latest: readonly Trade[], { earlierSize, earlierTime }: Venue): Trade[] {
  if (!earlierSize || !earlierTime) return [];
  const { asset, exchange, price } = latest.toSorted((a, b) => new Decimal(a.price!).comparedTo(b.price!))[
    latest.length >> 1
  ]!;
  return [{ time: isoInstant(instantOf(earlierTime)), asset, exchange, price, size: earlierSize }];
}

/**
 * As little of the last hours' ticks as gives the same aggregate price: each venue's latest, and the size of the
 * rest. The database does the adding up, so a busy day costs no more memory than a quiet one.
 */
export async function latestTicks(db: Queries, now: Instant, hours: number): Promise<Ticks> {
  const [from, through] = [new Date(now - hours * 3_600_000), new Date(now)];
  const venues = await db.$queryRaw<Venue[]>`
    WITH RECURSIVE venues AS (
      (SELECT asset, kind, venue FROM "FeedTick" ORDER BY asset, kind, venue LIMIT 1)
      UNION ALL SELECT next.* FROM venues v, LATERAL (
        SELECT asset, kind, venue FROM "FeedTick" WHERE (asset, kind, venue) > (v.asset, v.kind, v.venue)
        ORDER BY asset, kind, venue LIMIT 1) next)
    SELECT v.kind, recent.latest, earlier.* FROM venues v,
      LATERAL (SELECT json_agg(record)::text AS latest, min(time) AS since FROM (
        SELECT record, time FROM "FeedTick"
        WHERE asset = v.asset AND kind = v.kind AND venue = v.venue AND time > ${from} AND time <= ${through}
          AND weight IS NOT NULL
        ORDER BY time DESC FETCH FIRST (${LATEST}::int) ROWS WITH TIES) few) recent,
      LATERAL (SELECT sum(weight)::text AS "earlierSize", max(time) AS "earlierTime" FROM "FeedTick"
        WHERE v.kind = 'trades' AND asset = v.asset AND kind = v.kind AND venue = v.venue
          AND time > ${from} AND time < recent.since) earlier
    WHERE recent.latest IS NOT NULL`;
  return {
    trades: venues.flatMap((venue) => {
      const latest = venue.kind === "trades" ? (JSON.parse(venue.latest) as Trade[]) : [];
      // Nothing is late for a price of the present.
      return [...folded(latest, venue), ...latest.map((trade) => ({ ...trade, received: undefined }))];
    }),
    quotes: venues.flatMap(({ kind, latest }) => (kind === "quotes" ? (JSON.parse(latest) as OtcQuote[]) : [])),
  };
}
