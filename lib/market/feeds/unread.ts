import type { Instant } from "../../core/time/instant";
import type { TradeCursor } from "../connectors/exchange";
import { readThrough } from "../connectors/read-pair";
import { pairsOf, type FeedTerms } from "../connectors/terms";
import type { TradeGap } from "../store/trade-gaps";
import { fromJson, type Queries } from "../../platform/database/client";

/** For each pair of a running exchange feed, the span from where its trades are not yet on record. It has no end. */
export async function unreadTrades(db: Queries): Promise<TradeGap[]> {
  const feeds = await db.feed.findMany({
    where: { paused: false, terms: { path: ["connector"], equals: "exchange" } },
  });
  const unread: TradeGap[] = [];
  for (const { name, ...feed } of feeds) {
    const [terms, cursor] = [
      fromJson<FeedTerms & { connector: "exchange" }>(feed.terms),
      fromJson<TradeCursor>(feed.cursor),
    ];
    // A pull takes no lock, so it may have brought trades since the daily run sealed the last.
    const waiting = await db.feedTick.findFirst({
      where: { feed: name, sealed: false },
      orderBy: { time: "asc" },
      select: { time: true },
    });
    for (const { symbol, asset } of pairsOf(terms)) {
      const place = cursor[symbol];
      if (!place) continue;
      const from = Math.min(readThrough(place) + 1, waiting?.time.getTime() ?? Infinity) as Instant;
      unread.push({ exchange: name, asset, from, to: Infinity as Instant });
    }
  }
  return unread;
}
