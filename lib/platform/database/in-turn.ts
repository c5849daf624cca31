import type { Database } from "./client";

// Next loads this module more than once, and all of them share one pool.
const shared = globalThis as { plumblineQueues?: WeakMap<Database, Map<string, Promise<unknown>>> };
const queues = (shared.plumblineQueues ??= new WeakMap<Database, Map<string, Promise<unknown>>>());

/** For work that may wait long for a lock. Of all in one queue only the first takes a connection of the pool. */
export function inTurn<Result>(db: Database, queue: string, work: () => Promise<Result>): Promise<Result> {
  const lasts = queues.get(db) ?? new Map<string, Promise<unknown>>();
  queues.set(db, lasts);
  const turn = (lasts.get(queue) ?? Promise.resolve()).then(work);
  // The next goes on however this one ends, which its own caller is told.
  const ended = (): void => {};
  lasts.set(queue, turn.then(ended, ended));
  return turn;
}
