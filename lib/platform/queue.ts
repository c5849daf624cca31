import type { Queries } from "./database/client";

export type JobName = "routine" | "feeds" | "pull" | "tick" | "remind" | "back-test" | "owed-back-tests" | "walk-clock";

interface JobOptions {
  readonly payload?: object;
  /** A job that is waiting under this key is replaced, so asking twice queues it once. */
  readonly key?: string;
}

/** Queues a job inside the caller's transaction, so it exists only if that commits. */
export async function enqueue(db: Queries, name: JobName, { payload = {}, key }: JobOptions = {}): Promise<void> {
  await db.$executeRaw`SELECT graphile_worker.add_job(
    ${name}, ${JSON.stringify(payload)}::text::json, max_attempts := 1, job_key := ${key ?? null}::text)`;
}
