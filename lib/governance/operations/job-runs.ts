import { Refusal } from "../../engine/errors";
import type { Queries } from "../../platform/database/client";
import type { JobName } from "../../platform/queue";

// The routine runs each minute, but may wait behind a long import.
const SILENT_SECONDS = 180;

const LABELS: Partial<Record<string, string>> = {
  feeds: "Pull the feeds that are due",
  routine: "Check, close, open reviews, announce and rebalance",
  tick: "Work out real-time levels",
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

export async function loadJobRuns(db: Queries): Promise<JobRun[]> {
  return (await db.jobRun.findMany({ orderBy: { job: "asc" } })).map(({ job, finishedAt, problem }) => ({
    job,
    label: LABELS[job] ?? job,
    secondsAgo: Math.max(0, Math.round((Date.now() - finishedAt.getTime()) / 1000)),
    problem: problem ?? undefined,
  }));
}

export const areWorkersSilent = (runs: readonly JobRun[]): boolean =>
  runs.length > 0 && runs.every(({ secondsAgo }) => secondsAgo > SILENT_SECONDS);
