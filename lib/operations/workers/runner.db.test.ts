import { expect, it, onTestFinished } from "vitest";
import { contextFor } from "../../platform/context";
import { enqueue } from "../../platform/queue";
import { freshDatabase } from "../../testing/database";
import { COMMON_DUTIES } from "./duties";
import { keepTakingJobs } from "./runner";

it("takes jobs again after a failure that graphile-worker would keep for ever", async () => {
  const { db, url } = await freshDatabase();
  await enqueue(db, "routine");
  // The first runner cannot look up its tasks, as when the database dies just as a worker starts.
  await db.$executeRaw`ALTER TABLE graphile_worker._private_tasks RENAME TO away`;
  const [complaints, taken]: [string[], string[]] = [[], []];
  const stop = await keepTakingJobs({
    connectionString: url,
    taskList: { routine: () => void taken.push("routine") },
    complain: (message) => complaints.push(message),
    beforeStart: async () => {},
  });
  onTestFinished(stop);
  await expect.poll(() => complaints.join(), { timeout: 60_000 }).toContain("_private_tasks");
  await db.$executeRaw`ALTER TABLE graphile_worker.away RENAME TO _private_tasks`;
  await expect.poll(() => taken, { timeout: 60_000 }).toEqual(["routine"]);
});

it("removes the jobs that have failed, and none that waits or runs", async () => {
  const { db, url } = await freshDatabase();
  for (const job of ["routine", "tick", "remind"] as const) await enqueue(db, job, { key: job });
  let finish = () => {};
  const stop = await keepTakingJobs({
    connectionString: url,
    concurrency: 2,
    taskList: {
      routine: () => Promise.reject(new Error("It fails")),
      tick: () => new Promise<void>((resolve) => (finish = resolve)),
    },
    complain: () => {},
    beforeStart: async () => {},
  });
  onTestFinished(() => (finish(), stop()));
  const jobs = async () =>
    (
      await db.$queryRaw<{ job: string }[]>`
        SELECT concat_ws(' ', task_identifier, attempts, last_error) AS job FROM graphile_worker.jobs ORDER BY id`
    ).map(({ job }) => job);
  await expect.poll(jobs, { timeout: 60_000 }).toEqual(["routine 1 It fails", "tick 1", "remind 0"]);
  await COMMON_DUTIES.find(({ job }) => job === "clear-queue")!.work(contextFor(db, "live"), {});
  expect(await jobs()).toEqual(["tick 1", "remind 0"]);
});
