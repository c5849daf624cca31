import { once } from "node:events";
import { setTimeout as pause } from "node:timers/promises";
import type pg from "pg";
import { DATABASE_LOST, outageOf } from "../outage";
import { clientFor } from "./session";

const PULSE_MS = 5000;
const RETRY_MS = 500;
const TOO_MANY_CONNECTIONS = "53300";

/**
 * Says why the database cannot be used, and when it can again, until the signal. It holds a connection, to hear of a
 * crash at once, and takes a new one at each pulse, because a full disk may refuse only those.
 */
export async function watchDatabase(
  url: string,
  onChange: (problem: string | undefined) => void,
  signal: AbortSignal,
): Promise<void> {
  let last: string | undefined;
  let hasFailed = false;
  while (!signal.aborted) {
    const client = clientFor(url);
    const failure = await client.connect().then(
      () => undefined,
      (error: pg.DatabaseError) => error,
    );
    // A busy server can miss its own deadline, so a first lateness is only tried again.
    const isFirstLateness = !hasFailed && failure?.message === "timeout expired";
    hasFailed = failure !== undefined;
    // With too many, those that the app has may be working well.
    const isDown = failure && !isFirstLateness && failure.code !== TOO_MANY_CONNECTIONS;
    const problem = isDown ? (outageOf(failure)?.message ?? DATABASE_LOST) : undefined;
    if (problem !== last && !signal.aborted) onChange((last = problem));
    await (failure
      ? pause(RETRY_MS)
      : Promise.race([pause(PULSE_MS, 0, { signal }), once(client, "end")]).catch(() => {}));
    void client.end().catch(() => {});
  }
}
