import { setTimeout as sleep } from "node:timers/promises";
import { Logger, run, type Runner, type RunnerOptions } from "graphile-worker";
import { outageOf, outlasting } from "../platform/outage";

const RESTART_MS = 2000;
const BETWEEN_REPEATS_MS = 60_000;

export type Complain = (message: string) => void;

/** An outage fails every job and connection alike, and is worth a line a minute. */
export function withoutRepeats(complain: Complain): Complain {
  let [last, saidAt] = ["", 0];
  return (message) => {
    if (message === last && Date.now() - saidAt < BETWEEN_REPEATS_MS) return;
    [last, saidAt] = [message, Date.now()];
    complain(message);
  };
}

/**
 * Takes jobs from the queue until the function that it returns is called. graphile-worker gives up for good each
 * slot that cannot mark its job as done, so after that, as after any other end, a new runner takes over.
 */
export async function keepTakingJobs(options: RunnerOptions, complain: Complain): Promise<() => Promise<void>> {
  const logger = new Logger(() => (level, message, meta) => {
    if (level === "error") complain(outageOf(meta?.error ?? meta?.fatalError)?.message ?? message);
  });
  const start = (): Promise<Runner> =>
    outlasting(
      () => run({ ...options, logger, noHandleSignals: true, crontab: "# duties queue themselves" }),
      complain,
    );
  const stop = (runner: Runner): Promise<void> => runner.stop().catch(() => {});

  let runner = await start();
  let isWanted = true;
  void (async () => {
    while (isWanted) {
      const hasLostSlot = new Promise((resolve) => runner.events.once("worker:fatalError", resolve));
      await Promise.race([hasLostSlot, runner.promise.catch(() => {})]);
      if (!isWanted) return;
      void stop(runner);
      await sleep(RESTART_MS);
      if (isWanted) runner = await start();
    }
  })();
  return () => {
    isWanted = false;
    return stop(runner);
  };
}
