import { TICK_MS } from "../engine/levels/real-time";
import { pullFeed, queueDuePulls, realLine } from "../governance/feeds/pull";
import { workOutBackTest } from "../governance/methodology/impact/work-out";
import { remind } from "../governance/operations/remind";
import { tick } from "../governance/real-time/tick";
import { runRoutine } from "../governance/routine";
import { writing, type Context } from "../platform/context";
import type { JobName } from "../platform/queue";

export interface Duty {
  readonly job: JobName;
  /** It can be cut off at any moment, and repeated without effect. */
  readonly work: (context: Context, payload: unknown) => Promise<void>;
  /** It recurs at this interval, on the clock's round times. */
  readonly everySeconds?: number;
  /** It is queued whenever a worker starts, to take up what the last one left. */
  readonly atStart?: boolean;
}

/** What the workers of a sandbox and of a live installation both do. */
export const COMMON_DUTIES: readonly Duty[] = [
  { job: "back-test", work: (context, payload) => workOutBackTest(context, (payload as { id?: string }).id) },
];

export const LIVE_DUTIES: readonly Duty[] = [
  { job: "routine", everySeconds: 60, atStart: true, work: (context) => writing(context, runRoutine) },
  { job: "feeds", everySeconds: 5, atStart: true, work: queueDuePulls },
  { job: "pull", work: (context, payload) => pullFeed(context, (payload as { name: string }).name, realLine()) },
  { job: "tick", everySeconds: TICK_MS / 1000, work: (context) => tick(context) },
  { job: "remind", everySeconds: 300, work: remind },
];
