import { Refusal } from "../../core/errors";
import { plural } from "../../core/numbers/format";
import type { Queries } from "../../platform/database/client";
import { sha256 } from "../../platform/hash";
import { takeTurn } from "../../platform/throttle";
import { log } from "../../platform/watch/log";

export interface Limit {
  readonly key: string;
  readonly most: number;
  readonly minutes: number;
}

/**
 * Counts an attempt before it is tried, so that many at once cannot pass together, and refuses one too many. The
 * counts are in the database: they outlive a restart, and every server shares them. Call it outside `writing`.
 */
export async function countAttempt(db: Queries, ...limits: readonly Limit[]): Promise<void> {
  for (const { key, most, minutes } of limits) {
    const { left, wait } = await takeTurn(db, key, { limit: most, seconds: minutes * 60 }, { tableName: "attempts" });
    if (left >= 0) continue;
    log.warn({ limit: key }, "too many attempts");
    throw new Refusal("conflict", `Too many attempts. Try again in ${plural(Math.ceil(wait / 60), "minute")}.`);
  }
}

/** Takes back the count of an attempt that succeeded. */
export async function forgiveAttempt(db: Queries, ...limits: readonly Limit[]): Promise<void> {
  await db.attempts.updateMany({
    where: { key: { in: limits.map(({ key }) => key) }, points: { gt: 0 } },
    data: { points: { decrement: 1 } },
  });
}

const keyOf = (email: string): string => `password ${sha256(email.trim().toLowerCase())}`;

/** The tightest comes first, so that one sender alone cannot use up an account's attempts and lock its holder out. */
export const passwordLimits = (email: string, sender: string): Limit[] => [
  { key: `${keyOf(email)} ${sha256(sender)}`, most: 10, minutes: 15 },
  { key: `sender ${sha256(sender)}`, most: 100, minutes: 15 },
  { key: keyOf(email), most: 100, minutes: 60 },
];

export async function forgetPasswordAttempts(db: Queries, email: string): Promise<void> {
  await db.attempts.deleteMany({ where: { key: { startsWith: keyOf(email) } } });
}

/** The last address is the one that the HTTP server, or a proxy of our own, wrote. */
export const senderOf = (headers: Pick<Headers, "get"> | undefined): string =>
  headers?.get("x-forwarded-for")?.split(",").at(-1)?.trim() ?? "";
