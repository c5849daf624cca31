import { setTimeout as sleep } from "node:timers/promises";
import { Logger, run, type Runner, type RunnerOptions } from "graphile-worker";
import { outageOf, outlasting } from "../../platform/outage";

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

// graphile-worker does not get over these by itself. It gives up a slot that cannot mark its job as done, and keeps
// for ever a failure to look up its tasks.
const FAILURE_REASONS = ["worker:fatalError", "worker:getJob:error", "stop"] as const;

interface Options extends RunnerOptions {
  readonly complain: Complain;
  /** Queues again what the last runner may have taken and lost. */
  readonly beforeStart: () => Promise<void>;
}

/** Takes jobs until the function that it returns is called. After any failure, a new runner takes over. */
export async function keepTakingJobs({ complain, beforeStart, ...options }: Options): Promise<() => Promise<void>> {
  const logger = new Logger(() => (level, message, meta) => {
    if (level === "error") complain(outageOf(meta?.error ?? meta?.fatalError)?.message ?? message);
  });
  const start = (): Promise<Runner> =>
    outlasting(async () => {
      await beforeStart();
      return run({ ...options, logger, noHandleSignals: true, crontab: "# duties queue themselves" });
    }, complain);
  const stop = (runner: Runner): Promise<void> => runner.stop().catch(() => {});

  let runner = await start();
  let isWanted = true;
  void (async () => {
    while (isWanted) {
      runner.promise.catch(() => {});
      const { error } = await new Promise<{ ctx: unknown; error?: unknown }>((resolve) =>
        FAILURE_REASONS.forEach((event) => runner.events.once(event, resolve)),
      );
      if (!isWanted) return;
      if (error) complain(outageOf(error)?.message ?? `The queue of jobs cannot be worked through. ${String(error)}`);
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
