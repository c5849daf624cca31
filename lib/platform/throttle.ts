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
 * Counts a use, or several, for all servers at once and in real time. It is one statement on an unlogged table, so it
 * never waits for a disk.
 */
export async function takeTurn(db: Queries, key: string, { limit, seconds }: Allowance, uses = 1): Promise<Turn> {
  const [turn] = await db.$queryRaw<{ used: number; wait: number }[]>`
    INSERT INTO "Throttle" AS t (key, used, until) VALUES (${key}, ${uses}, now() + ${seconds}::int * interval '1 second')
    ON CONFLICT (key) DO UPDATE SET
      used = CASE WHEN t.until <= now() THEN 0 ELSE t.used END + excluded.used,
      until = CASE WHEN t.until <= now() THEN excluded.until ELSE t.until END
    RETURNING used, least(ceil(extract(epoch FROM until - now()))::int, ${seconds}::int) AS wait`;
  const { used, wait } = turn!;
  if (used === uses) {
    await db.$executeRaw`
      DELETE FROM "Throttle" WHERE key IN (SELECT key FROM "Throttle" WHERE until < now() FOR UPDATE SKIP LOCKED)`;
  }
  return { left: limit - used, wait };
}
