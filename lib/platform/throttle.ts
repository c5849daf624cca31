import type { Queries } from "./database/client";

export interface Allowance {
  readonly limit: number;
  readonly seconds: number;
}

/**
 * Counts one use, for all servers at once and in real time. `left` is negative once the allowance is passed, and
 * `wait` is the seconds until it is renewed. It is one statement on an unlogged table, so it never waits for a disk.
 */
export async function takeTurn(
  db: Queries,
  key: string,
  { limit, seconds }: Allowance,
): Promise<{ left: number; wait: number }> {
  const [turn] = await db.$queryRaw<{ used: number; wait: number }[]>`
    INSERT INTO "Throttle" AS t (key, used, until) VALUES (${key}, 1, now() + ${seconds}::int * interval '1 second')
    ON CONFLICT (key) DO UPDATE SET
      used = CASE WHEN t.until <= now() THEN 1 ELSE t.used + 1 END,
      until = CASE WHEN t.until <= now() THEN excluded.until ELSE t.until END
    RETURNING used, least(ceil(extract(epoch FROM until - now()))::int, ${seconds}::int) AS wait`;
  const { used, wait } = turn!;
  if (used === 1) {
    await db.$executeRaw`
      DELETE FROM "Throttle" WHERE key IN (SELECT key FROM "Throttle" WHERE until < now() FOR UPDATE SKIP LOCKED)`;
  }
  return { left: limit - used, wait };
}
