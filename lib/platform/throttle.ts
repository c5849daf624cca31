import { RateLimiterPrisma } from "rate-limiter-flexible";
import type { Queries } from "./database/client";

export interface Allowance {
  readonly limit: number;
  readonly seconds: number;
}

export interface Turn {
  /** Negative once the allowance is passed. */
  readonly left: number;
  /** The seconds until it is renewed. */
  readonly wait: number;
}

/**
 * Counts a use, or several, for all servers at once and in real time. The table `throttle` is unlogged, so it never
 * waits for a disk. `attempts` outlives a crash. Call it outside `writing`.
 */
export async function takeTurn(
  db: Queries,
  key: string,
  { limit, seconds }: Allowance,
  { uses = 1, tableName = "throttle" as "throttle" | "attempts" } = {},
): Promise<Turn> {
  const terms = { tableName, points: limit, duration: seconds, keyPrefix: "", clearExpiredByTimeout: false };
  // Unlike `consume`, this answers alike within the limit and past it.
  const turn = await new RateLimiterPrisma({ ...terms, storeClient: db }).penalty(key, uses);
  const expired = { where: { expire: { lt: new Date() } } };
  if (turn.isFirstInDuration) await Promise.all([db.throttle.deleteMany(expired), db.attempts.deleteMany(expired)]);
  return { left: limit - turn.consumedPoints, wait: Math.min(Math.ceil(turn.msBeforeNext / 1000), seconds) };
}
