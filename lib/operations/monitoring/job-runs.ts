import { Refusal } from "../../core/errors";
import { attempt } from "../../platform/attempt";
import type { Queries } from "../../platform/database/client";
import type { JobName } from "../../platform/queue";

// The daily run runs each minute, but may wait behind a long import.
const SILENT_SECONDS = 180;

/** The steps of the daily run that are no one index's or proposal's. Each is listed among the jobs while it fails. */
const STEPS = {
  "routine: start": "Back-fill the histories of new indices",
  "routine: adopt": "Back-fill the rest of held histories",
  "routine: query": "Raise the data exceptions that hold a history",
  "routine: release": "Go on with indices that no longer wait for a decision",
  "routine: consult": "End consultations",
  "routine: seal": "Store the trades and quotes that closes wait for",
  "routine: correct": "Check published levels against their inputs",
  "routine: recheck": "Check open data exceptions again",
  "routine: review": "Open the reviews that are due",
  "routine: examine": "Check the data of open reviews",
  "routine: escalate": "Escalate overdue proposals",
};

const LABELS: Partial<Record<string, string>> = {
  ...STEPS,
  feeds: "Pull the feeds that are due",
  routine: "Check, close, open reviews, announce and rebalance",
  tick: "Work out real-time levels",
  "clear-queue": "Remove failed jobs from the queue",
  remind: "Send reminders",
  upgrade: "Replay published history after an upgrade",
} satisfies Partial<Record<JobName, string>>;

export interface JobRun {
  readonly job: string;
  readonly label: string;
  /** In real time, also in a sandbox. */
  readonly secondsAgo: number;
  readonly problem?: string;
}

/** Notes how a job's turn ends. */
export async function noteRun(db: Queries, job: JobName, turn: Promise<void>): Promise<void> {
  let problem: string | null = null;
  try {
    await turn;
  } catch (error) {
    problem = error instanceof Refusal ? error.message : "It failed in Plumbline itself. The server's log says why.";
    throw error;
  } finally {
    const run = { finishedAt: new Date(), problem };
    await db.jobRun.upsert({ where: { job }, create: { job, ...run }, update: run });
  }
}

/** Takes a step inside the caller's transaction. If it fails, it is undone and noted, and gives nothing. */
export async function orNote<Result>(
  db: Queries,
  job: keyof typeof STEPS,
  work: () => Promise<Result>,
): Promise<{ result: Result } | undefined> {
  const result = await attempt(db, work);
  if (result instanceof Refusal) {
    const run = { finishedAt: new Date(), problem: result.message };
    await db.jobRun.upsert({ where: { job }, create: { job, ...run }, update: run });
    return undefined;
  }
  await db.$executeRaw`DELETE FROM "JobRun" WHERE job = ${job}`;
  return { result };
}

export async function loadJobRuns(db: Queries): Promise<JobRun[]> {
  return (await db.jobRun.findMany({ orderBy: { job: "asc" } })).map(({ job, finishedAt, problem }) => ({
    job,
    label: LABELS[job] ?? job,
    secondsAgo: Math.max(0, Math.round((Date.now() - finishedAt.getTime()) / 1000)),
    problem: problem ?? undefined,
  }));
}

/** A sandbox has no daily run on a timer, and its other jobs are an hour apart. */
export const areWorkersSilent = (runs: readonly JobRun[]): boolean =>
  runs.some(({ job }) => job === "routine") && runs.every(({ secondsAgo }) => secondsAgo > SILENT_SECONDS);
