import { setTimeout as sleep } from "node:timers/promises";
import type { Task } from "graphile-worker";
import { groupBy } from "../../core/collections";
import { noteRun } from "../monitoring/job-runs";
import { contextFor, type Context } from "../../platform/context";
import { connect } from "../../platform/database/client";
import { withOurSettings } from "../../platform/database/session-settings";
import { outageOf, outlasting } from "../../platform/outage";
import { enqueue } from "../../platform/queue";
import { readRuntime } from "../../platform/runtime";
import { readSettings } from "../../platform/settings";
import { log, startLogging } from "../../platform/watch/log";
import { jobSeconds } from "../../platform/watch/metrics";
import type { Duty } from "./duties";
import { keepDelivering } from "./mail-dispatcher";
import { keepTakingJobs, withoutRepeats } from "./runner";

// Most jobs wait on a network, so a slow one must leave room for the others.
const JOBS_AT_ONCE = 8;

const complain = withoutRepeats((message) => log.error(message));

/** A job never runs beside its twin. One that recurs skips its turn, so that it cannot pile up behind a long write. */
function taskOf(context: Context, { job, work, everySeconds }: Duty): Task {
  const running = new Map<string, Promise<void>>();
  return async (payload) => {
    const key = JSON.stringify(payload);
    if (everySeconds && running.has(key)) return;
    while (running.has(key)) await running.get(key)!.catch(() => {});
    const turn = outlasting(() => work(context, payload), complain).finally(() => running.delete(key));
    running.set(key, turn);
    const stopTimer = jobSeconds.startTimer({ job });
    await (everySeconds ? noteRun(context.db, job, turn) : turn).catch((error: unknown) => {
      stopTimer({ outcome: "failed" });
      throw error;
    });
    log[everySeconds ? "debug" : "info"]({ job, ms: Math.round(stopTimer({ outcome: "done" }) * 1000) }, "job");
  };
}

/** Every worker queues it under one key. A missed turn needs no making up, because jobs go by the state. */
async function keepQueueing({ db }: Context, { job, everySeconds }: Duty): Promise<void> {
  while (everySeconds) {
    const interval = everySeconds * 1000;
    const next = Date.now() - (Date.now() % interval) + interval;
    // A timer may fire a moment early, and a close must find that its time has come.
    while (Date.now() < next) await sleep(Math.min(interval, next - Date.now()));
    await enqueue(db, job, { key: job }).catch((error: Error) =>
      complain(outageOf(error)?.message ?? `${job} cannot be queued: ${error.message}`),
    );
  }
}

/** Takes jobs until the function that it returns is called, which waits for those under way. */
export async function startWorker(duties: readonly Duty[]): Promise<() => Promise<unknown>> {
  const { databaseUrl, kind } = readRuntime();
  startLogging(kind, readSettings());
  const context = contextFor(connect(databaseUrl), kind);
  const stops = await Promise.all(
    [...groupBy(duties, ({ isHeavy = false }) => isHeavy)].map(([isHeavy, alike]) =>
      keepTakingJobs({
        connectionString: withOurSettings(databaseUrl),
        concurrency: isHeavy ? 1 : kind === "live" ? JOBS_AT_ONCE : 2,
        maxPoolSize: 3,
        taskList: Object.fromEntries(alike.map((duty) => [duty.job, taskOf(context, duty)])),
        complain,
        // A job that was cut off stays locked for hours, and its work can be repeated without effect.
        async beforeStart() {
          for (const { job, atStart } of alike) if (atStart) await enqueue(context.db, job, { key: job });
        },
      }),
    ),
  );
  // Should any of these fail, the process ends, and is started again.
  void Promise.all([keepDelivering(context, complain), ...duties.map((duty) => keepQueueing(context, duty))]);
  return () => Promise.all(stops.map((stop) => stop()));
}

/** The body of a worker that a server has started, and that lives as long as it. */
export async function runWorker(duties: readonly Duty[]): Promise<void> {
  // Whatever it is doing is a transaction or a message that is tried again, so it can stop at any moment.
  process.on("disconnect", () => process.exit(0));
  process.on("SIGINT", () => {});
  if (!process.connected) process.exit(0);
  const stop = await startWorker(duties);
  process.once("SIGTERM", () => void stop().finally(() => process.exit(0)));
}
