import { inHoursAt } from "../engine/schedule/hours";
import { TICK_MS } from "../engine/models/holdings/real-time";
import { Decimal, type DecimalText } from "../core/numbers/decimal";
import { isAliveOn } from "../engine/rules";
import { instantOf, utcDay, type Instant } from "../core/time/instant";
import { presentKnowledge } from "../market/store/knowledge";
import { loadRecords } from "../market/store/load-market";
import { findIndex } from "../methodology/lookup";
import { reading, type Context } from "../platform/context";
import { readableIndices } from "./audience";
import { suspendedTickers } from "../calculation/suspensions";

// One missed tick is forgiven.
const OLDEST_LIVE_MS = 3 * TICK_MS;
const LEAST_COVERAGE = "0.5";

export const LIVE_STATUSES = ["live", "stale", "closed", "suspended", "unavailable"] as const;

/** An indicative level. While an index is suspended, and until a feed has priced it, there is only its status. */
export interface LiveLevel {
  readonly ticker: string;
  readonly status: (typeof LIVE_STATUSES)[number];
  readonly level?: DecimalText;
  readonly time?: Instant;
  /** The latest trade or quote in it. */
  readonly pricedAt?: Instant;
  /** The share of the index's value that had a fresh price. */
  readonly coverage?: DecimalText;
  readonly isSimulated?: boolean;
}

/** Of the named indices, or of all that the reader may read. */
export async function readLiveLevels(context: Context, names?: readonly string[]): Promise<LiveLevel[]> {
  const scope = await reading(context);
  const [{ db, now }, readable] = [scope, await readableIndices(scope)];
  const indices = names ? [...new Set(names.map((name) => findIndex(readable, name)))] : readable;
  const found = await db.liveLevel.findMany({
    where: names && { ticker: { in: indices.map(({ ticker }) => ticker) } },
  });
  const [rows, suspended] = [new Map(found.map((row) => [row.ticker, row])), await suspendedTickers(db)];
  const isInHours = inHoursAt(await loadRecords(db, await presentKnowledge(scope), ["holidays"]), now);

  return indices.map((index) => {
    const [{ ticker }, row] = [index, rows.get(index.ticker)];
    if (suspended.has(ticker)) return { ticker, status: "suspended" };
    const hasCeased = !isAliveOn(index, utcDay(now));
    if (!row || hasCeased) return { ticker, status: "unavailable" };
    const [{ level, coverage, simulated }, time] = [row, instantOf(row.at)];
    const isStale =
      (simulated ? Date.now() : now) - time >= OLDEST_LIVE_MS || new Decimal(coverage).lessThan(LEAST_COVERAGE);
    const status = !isInHours(index) ? "closed" : isStale ? "stale" : "live";
    return { ticker, status, level, time, pricedAt: instantOf(row.pricedAt), coverage, isSimulated: simulated };
  });
}
