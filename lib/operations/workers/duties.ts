import { TICK_MS } from "../../engine/models/holdings/real-time";
import { pullFeed, queueDuePulls, realLine } from "../feeds/pull";
import { requestPendingBackTests, workOutBackTest } from "../../governance/methodology/impact/work-out";
import { remind } from "../monitoring/remind";
import { tick } from "../real-time/tick";
import { runCloseBatch, dailyRun } from "../daily-run";
import type { CloseBatch } from "../close-batches";
import { replayAfterUpgrade } from "../../assurance/upgrades/replay-history";
import { reading, writing, type Context } from "../../platform/context";
import { removeFailedJobs, type JobName } from "../../platform/queue";

export interface Duty {
  readonly job: JobName;
  /** It can be cut off at any moment, and repeated without effect. */
  readonly work: (context: Context, payload: unknown) => Promise<void>;
  /** It recurs at this interval, on the clock's round times. */
  readonly everySeconds?: number;
  /** It is queued whenever a worker starts, to take up what the last one left. */
  readonly atStart?: boolean;
  /** It keeps a core busy. A worker takes one such job at a time, and so leaves the next to another worker. */
  readonly isHeavy?: boolean;
}

/** What the workers of a sandbox and of a live installation both do. */
export const COMMON_DUTIES: readonly Duty[] = [
  {
    job: "back-test",
    isHeavy: true,
    work(context, payload) {
      const { id, again } = payload as { id?: string; again?: boolean };
      return workOutBackTest(context, id, again);
    },
  },
  // It recurs so that a failure shows on the operations page, and is tried again.
  { job: "upgrade", isHeavy: true, atStart: true, everySeconds: 3600, work: replayAfterUpgrade },
  { job: "clear-queue", atStart: true, everySeconds: 3600, work: ({ db }) => removeFailedJobs(db) },
  { job: "owed-back-tests", atStart: true, work: async (context) => requestPendingBackTests(await reading(context)) },
];

export const LIVE_DUTIES: readonly Duty[] = [
  { job: "routine", everySeconds: 60, atStart: true, work: (context) => writing(context, dailyRun) },
  { job: "close", isHeavy: true, work: (context, payload) => runCloseBatch(context, payload as CloseBatch) },
  { job: "after-closes", work: (context) => writing(context, (scope) => dailyRun(scope, { hasClosed: true })) },
  { job: "feeds", everySeconds: 5, atStart: true, work: queueDuePulls },
  { job: "pull", work: (context, payload) => pullFeed(context, (payload as { name: string }).name, realLine()) },
  { job: "tick", everySeconds: TICK_MS / 1000, work: (context) => tick(context) },
  { job: "remind", everySeconds: 300, work: remind },
];
