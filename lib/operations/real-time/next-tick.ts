import { setTimeout as sleep } from "node:timers/promises";
import { TICK_MS } from "../../engine/models/holdings/real-time";
import type { Queries } from "../../platform/database/client";

const LOOK_MS = 500;

const looks = new WeakMap<Queries, { readonly at: number; readonly latest: Promise<number> }>();

/** The time of the last tick. However many streams a server has open, they share one look at the database. */
export function lastTick(db: Queries): Promise<number> {
  const last = looks.get(db);
  if (last && Date.now() - last.at < LOOK_MS) return last.latest;
  const latest = db.liveLevel.aggregate({ _max: { at: true } }).then(({ _max }) => _max.at?.getTime() ?? 0);
  looks.set(db, { at: Date.now(), latest });
  return latest;
}

/** Waits for a tick other than `seen`. It gives up when one is overdue, so that readers learn that levels are stale. */
export async function nextTick(db: Queries, seen: number, signal: AbortSignal): Promise<void> {
  const overdue = Date.now() + TICK_MS + 4 * LOOK_MS;
  while (!signal.aborted && Date.now() < overdue && (await lastTick(db)) === seen) await sleep(LOOK_MS);
}
