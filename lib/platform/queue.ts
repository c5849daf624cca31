import type { Queries } from "./database/client";

export type JobName =
  | "routine"
  | "close"
  | "after-closes"
  | "feeds"
  | "pull"
  | "tick"
  | "remind"
  | "back-test"
  | "owed-back-tests"
  | "upgrade"
  | "clear-queue"
  | "walk-clock";

interface JobOptions {
  readonly payload?: object;
  /** A job that is waiting under this key is replaced, so asking twice queues it once. */
  readonly key?: string;
  readonly inSeconds?: number;
}

/** Queues a job inside the caller's transaction, so it exists only if that commits. */
export async function enqueue(
  db: Queries,
  name: JobName,
  { payload = {}, key, inSeconds = 0 }: JobOptions = {},
): Promise<void> {
  await db.$executeRaw`SELECT graphile_worker.add_job(
    ${name}, ${JSON.stringify(payload)}::text::json, max_attempts := 1, job_key := ${key ?? null}::text,
    run_at := clock_timestamp() + ${inSeconds}::int * interval '1 second')`;
}

/** A job has one attempt, and its failure is in the log. The queue would keep it for ever. */
export async function removeFailedJobs(db: Queries): Promise<void> {
  await db.$executeRaw`SELECT graphile_worker.complete_jobs(array_agg(id)) FROM graphile_worker.jobs
    WHERE attempts >= max_attempts AND locked_at IS NULL`;
}
