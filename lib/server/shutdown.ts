import { setTimeout as pause } from "node:timers/promises";

// Within the ten seconds that Docker gives, and the eight that the next start waits for the port.
const GRACE_MS = 6000;

type Cleanup = () => unknown;

const cleanups: Cleanup[] = [];
let stopping: Promise<void> | undefined;
let graceEnds: Promise<void> | undefined;

export const isStopping = (): boolean => stopping !== undefined;

/** Registers something to undo. The last registered is the first undone. */
export function atShutdown(cleanup: Cleanup): void {
  cleanups.push(cleanup);
}

/** Waits for work under way, but not past the grace that all such work shares. What is cut off is rolled back. */
export function withinGrace(work: Promise<unknown>): Promise<unknown> {
  return Promise.race([work, (graceEnds ??= pause(GRACE_MS, undefined, { ref: false }))]);
}

function shutDown(): Promise<void> {
  return (stopping ??= (async () => {
    for (let cleanup = cleanups.pop(); cleanup; cleanup = cleanups.pop()) {
      await Promise.resolve()
        .then(cleanup)
        .catch(() => {});
    }
  })());
}

/** Runs a command that starts things, and stops them when it ends, fails or is interrupted. */
export async function withShutdown(work: () => Promise<void>, statusIfStopped = 0): Promise<void> {
  for (const signal of ["SIGINT", "SIGTERM"]) {
    process.on(signal, () => {
      process.exitCode = statusIfStopped;
      void shutDown().then(() => process.exit(statusIfStopped));
    });
  }
  try {
    await work();
  } catch (error) {
    // Being stopped makes whatever was under way fail, which is no news.
    if (!isStopping()) throw error;
  } finally {
    await shutDown();
  }
}

/** For a command that a script must not take to have succeeded when it was interrupted. */
export const toTheEnd = (work: () => Promise<void>): Promise<void> => withShutdown(work, 130);
