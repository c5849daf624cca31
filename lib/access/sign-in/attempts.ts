import { Refusal } from "../../core/errors";
import { plural } from "../../core/numbers/format";
import type { Queries } from "../../platform/database/client";
import { sha256 } from "../../platform/hash";
import { log } from "../../platform/watch/log";

const MINUTE_MS = 60_000;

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
  const now = Date.now();
  await db.attempts.deleteMany({ where: { resetsAt: { lte: new Date(now) } } });
  for (const { key, most, minutes } of limits) {
    const [counted] = await db.$queryRaw<{ count: number; resetsAt: Date }[]>`
      INSERT INTO "Attempts" (key, count, "resetsAt") VALUES (${key}, 1, ${new Date(now + minutes * MINUTE_MS)})
      ON CONFLICT (key) DO UPDATE SET count = "Attempts".count + 1 RETURNING count, "resetsAt"`;
    if (counted!.count <= most) continue;
    log.warn({ limit: key }, "too many attempts");
    const wait = Math.ceil((counted!.resetsAt.getTime() - now) / MINUTE_MS);
    throw new Refusal("conflict", `Too many attempts. Try again in ${plural(wait, "minute")}.`);
  }
}

/** Takes back the count of an attempt that succeeded. */
export async function forgiveAttempt(db: Queries, ...limits: readonly Limit[]): Promise<void> {
  await db.attempts.updateMany({
    where: { key: { in: limits.map(({ key }) => key) }, count: { gt: 0 } },
    data: { count: { decrement: 1 } },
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
