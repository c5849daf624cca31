import { WRITERS_LOCK, LONGEST_WRITE_MS, type Context, type Scope } from "./context";
import type { Database } from "./database/client";

/** No writer waits longer than this for a rehearsal. */
const WRITERS_PATIENCE_MS = 2000;
/** And a rehearsal waits no longer than this for its turn. */
const OWN_PATIENCE_MS = 15_000;
const GAVE_WAY = "the rehearsal gave way";

/**
 * Ends the session `pid` if it keeps a writer waiting, and returns when it no longer has the lock. It runs in the
 * database, so it acts on time even while the rehearsal's own thread is calculating.
 */
async function watch(db: Database, pid: number, patienceMs: number): Promise<boolean> {
  const locks = `FROM pg_locks WHERE locktype = 'advisory' AND objid = ${WRITERS_LOCK}
    AND database = (SELECT oid FROM pg_database WHERE datname = current_database())`;
  return db
    .$executeRawUnsafe(
      `DO $$ BEGIN
        WHILE EXISTS (SELECT ${locks} AND granted AND pid = ${pid}) LOOP
          IF EXISTS (SELECT ${locks} AND NOT granted AND waitstart < clock_timestamp() - interval '${patienceMs} ms') THEN
            PERFORM pg_terminate_backend(${pid});
            RAISE EXCEPTION '${GAVE_WAY}';
          END IF;
          PERFORM pg_sleep(0.05);
        END LOOP;
      END $$`,
    )
    .then(
      () => false,
      (error: unknown) => {
        if (String(error).includes(GAVE_WAY)) return true;
        throw error;
      },
    );
}

const isLockTimeout = (error: unknown): boolean => String(error).includes("lock timeout");

/**
 * Does a writer's `work` and takes all of it back, to show what it would do. It gives way to real writers, and then
 * has no result.
 */
export async function rehearse<Result>(
  { db, clock, actor }: Context,
  work: (scope: Scope) => Promise<Result>,
  patienceMs = WRITERS_PATIENCE_MS,
): Promise<Result | undefined> {
  let watching: Promise<PromiseSettledResult<boolean>[]> | undefined;
  const gaveWay = async (): Promise<boolean> => {
    const [watched] = (await watching) ?? [];
    if (watched?.status === "rejected") throw watched.reason;
    return watched?.value ?? false;
  };
  try {
    return await db.$transaction(
      async (transaction) => {
        await transaction.$executeRawUnsafe(`SET LOCAL lock_timeout = ${OWN_PATIENCE_MS}`);
        await transaction.$executeRaw`SAVEPOINT rehearsal`;
        try {
          const [session] = await transaction.$queryRaw<{ pid: number }[]>`
            SELECT pg_backend_pid() AS pid FROM pg_advisory_xact_lock(${WRITERS_LOCK})`;
          watching = Promise.allSettled([watch(db, session!.pid, patienceMs)]);
          return await work({ db: transaction, now: await clock(transaction), actor });
        } finally {
          // This frees the lock too. The session is kept until the watch is over, or a real writer might be given it.
          await transaction.$executeRaw`ROLLBACK TO SAVEPOINT rehearsal`;
          await watching;
        }
      },
      { timeout: LONGEST_WRITE_MS, maxWait: 60_000, isolationLevel: "ReadCommitted" },
    );
  } catch (error) {
    if (isLockTimeout(error) || (await gaveWay())) return undefined;
    throw error;
  }
}
