import type { Instant } from "../core/time/instant";
import type { Actor } from "./actor";
import { sandboxClock, systemClock, type Clock } from "./clock";
import type { Database, Queries } from "./database/client";
import { inTurn } from "./database/in-turn";

export type InstallationKind = "sandbox" | "live";

/** What every use case is given. With no actor it acts for a visitor, or for Plumbline itself. */
export interface Context {
  readonly db: Database;
  readonly clock: Clock;
  readonly actor?: Actor;
  /** The actor comes with a session that began minutes ago, and not with an older one or an API key. */
  readonly hasJustSignedIn?: boolean;
}

/** A context at one moment. */
export interface Scope {
  readonly db: Queries;
  readonly now: Instant;
  /** Where a sandbox's clock stood before it jumped to `now`. */
  readonly since?: Instant;
  readonly actor?: Actor;
}

export function contextFor(db: Database, kind: InstallationKind): Context {
  return { db, clock: kind === "sandbox" ? sandboxClock : systemClock };
}

export async function reading({ db, clock, actor }: Context): Promise<Scope> {
  return { db, now: await clock(db), actor };
}

export const WRITERS_LOCK = 7_410_001;
export const LONGEST_WRITE_MS = 30 * 60_000;

/**
 * Runs `work` in one transaction, after every other writer has finished. Writes are few, so one queue costs
 * nothing, and it means that what a use case has checked still holds when it commits. Of the writers that share a pool
 * only the first takes a connection, so however many wait, the rest are left to readers.
 */
export function writing<Result>(
  { db, clock, actor }: Context,
  work: (scope: Scope) => Promise<Result>,
): Promise<Result> {
  const write = (): Promise<Result> =>
    db.$transaction(
      async (transaction) => {
        await transaction.$executeRaw`SELECT pg_advisory_xact_lock(${WRITERS_LOCK})`;
        return work({ db: transaction, now: await clock(transaction), actor });
      },
      { timeout: LONGEST_WRITE_MS, maxWait: 60_000, isolationLevel: "ReadCommitted" },
    );
  return inTurn(db, "writers", write);
}

/** For what Plumbline does by rule in the course of someone's action. */
export const asSystem = ({ db, now, since }: Scope): Scope => ({ db, now, since });
