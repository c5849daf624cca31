import { Refusal } from "../../core/errors";
import type { Instant } from "../../core/time/instant";
import { authorise } from "../../access/roles";
import { reading, writing, type Context, type Scope } from "../../platform/context";
import { offThread } from "../../platform/threads/off-thread";
import { readFeeds, type FeedReport } from "../../market/feeds/read-feeds";
import { enqueuePull, loadFeed, loadFeeds } from "../../market/feeds/store";
import { tryAgain } from "../../governance/proposals/step-failures";
import { dailyRun } from "../daily-run";
import { reportCloses, type CloseReport } from "./closes";
import { areWorkersSilent, loadJobRuns, type JobRun } from "./job-runs";

export interface Operations {
  readonly now: Instant;
  readonly closes: readonly CloseReport[];
  readonly feeds: readonly FeedReport[];
  readonly jobs: readonly JobRun[];
  readonly areWorkersSilent: boolean;
}

export async function readOperations(context: Context): Promise<Operations> {
  authorise(context, "read unpublished work");
  const scope = await reading(context);
  const [closes, feeds, jobs] = [await reportCloses(scope), await readFeeds(context), await loadJobRuns(scope.db)];
  return { now: scope.now, closes, feeds, jobs, areWorkersSilent: areWorkersSilent(jobs) };
}

export interface Retry {
  /** How many closes went out at once. */
  readonly published: number;
  /** The feeds that a worker now pulls. Closes that wait for them follow by themselves. */
  readonly pulling: readonly string[];
}

/** Does now what the schedule would do next: pulls the feeds that fail or are overdue, and runs the daily run. */
export const retryNow = offThread("lib/operations/monitoring/operations.ts", "retryNow", retryNowHere);

async function retryNowHere(context: Context): Promise<Retry> {
  authorise(context, "run operations");
  return writing(context, async (scope) => {
    const { db, now } = scope;
    const behind = (await loadFeeds(db, { paused: false })).filter(
      ({ terms, problem, nextAt }) => terms.connector !== "push" && (problem || nextAt <= now),
    );
    for (const { name } of behind) await pullAgain(scope, name);
    await tryAgain(db);
    const before = await db.close.count();
    await dailyRun(scope);
    return { published: (await db.close.count()) - before, pulling: behind.map(({ name }) => name) };
  });
}

async function pullAgain({ db, now }: Scope, name: string): Promise<void> {
  await db.feed.updateMany({ where: { name }, data: { nextAt: new Date(now) } });
  await enqueuePull(db, name);
}

export async function pullNow(context: Context, name: string): Promise<void> {
  authorise(context, "run operations");
  const scope = await reading(context);
  const { terms, paused } = await loadFeed(scope.db, name);
  if (terms.connector === "push") throw new Refusal("conflict", `${name} is pushed, and cannot be pulled.`);
  if (paused) throw new Refusal("conflict", `${name} is paused.`);
  await pullAgain(scope, name);
}
