import { randomBytes } from "node:crypto";
import { setTimeout as pause } from "node:timers/promises";
import { startServer } from "../../e2e/support/command";
import { enqueue } from "../../lib/platform/queue";
import { oweManyCloses } from "../../lib/testing/many-indices";
import { ms, type Figure } from "../figure";
import { median, timeOf } from "../measure";
import type { Stage } from "../stage";

const INDICES = 1000;
const ROUNDS = 3;
const POLL_MS = 50;

/** A day's close of 1,000 indices of 100 constituents: from the daily run being queued to the last one published. */
export default async function workers(stage: Stage): Promise<Figure[]> {
  const { url, db } = await stage.database();
  const { bringNextDay, closed } = await oweManyCloses(db, {
    indices: INDICES,
    components: 100,
    days: 2 * (ROUNDS + 1),
  });
  const secret = randomBytes(32).toString("base64");
  const settings = { DATABASE_URL: url, PLUMBLINE_SECRET: secret, PLUMBLINE_SIGNING_KEY: secret };

  let days = 0;
  async function closeDay(): Promise<number> {
    if (days++ > 0) await bringNextDay();
    const time = await timeOf(async () => {
      await enqueue(db, "routine", { key: "routine" });
      while ((await closed()) < days * INDICES) await pause(POLL_MS);
    });
    const pending = (): Promise<unknown[]> =>
      db.$queryRaw`SELECT 1 FROM graphile_worker.jobs WHERE attempts = 0 OR locked_at IS NOT NULL`;
    while ((await pending()).length > 0) await pause(POLL_MS);
    return time;
  }

  const [running, medians] = [[] as { stop(): Promise<unknown> }[], [] as number[]];
  try {
    while (running.length < 2) {
      running.push(await startServer(["worker"], settings));
      const times = [];
      for (let round = 0; round <= ROUNDS; round++) times.push(await closeDay());
      // On its first day a worker has yet to read the methodologies.
      medians.push(median(times.slice(1)));
    }
  } finally {
    await Promise.all(running.map((worker) => worker.stop()));
  }
  return [
    {
      name: "1,000 closes, two workers",
      measured: ms(medians[1]!),
      baseline: { name: "one worker", ...ms(medians[0]!) },
    },
  ];
}
