import { expect, it, onTestFinished } from "vitest";
import { enqueue } from "../platform/queue";
import { freshDatabase } from "../testing/database";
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
