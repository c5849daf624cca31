import { expect, it } from "vitest";
import { marketOf } from "../engine/testing/market";
import { writing } from "../platform/context";
import { levelsOf } from "../publication/levels";
import { freshDatabase } from "../testing/database";
import { oweManyCloses } from "../testing/many-indices";
import { discrepanciesIn } from "../testing/proof";
import { recordMarket } from "../market/store/record-market";
import { runCloseBatch, dailyRun } from "./daily-run";
import type { CloseBatch } from "./close-batches";

it("publishes a batch once, and calculates one again whose prices have changed since it was dealt", async () => {
  const { db } = await freshDatabase();
  const { context, yesterday, closed } = await oweManyCloses(db, { indices: 101 });
  await writing(context, dailyRun);
  const jobs = await db.$queryRaw<{ payload: CloseBatch }[]>`
    SELECT payload FROM graphile_worker._private_jobs WHERE key LIKE 'close %' ORDER BY id`;
  const [first, second] = jobs.map(({ payload }) => payload);
  expect([await closed(), first!.closes.length, second!.closes.length]).toEqual([0, 100, 1]);

  await Promise.all([runCloseBatch(context, first!), runCloseBatch(context, first!)]);
  expect(await closed()).toBe(100);
  const [{ ticker }] = second!.closes as [CloseBatch["closes"][0]];
  expect(ticker).toBe("I100");

  const corrected = marketOf({ A100: { [yesterday]: 102 } }, { through: yesterday });
  await writing(context, (scope) => recordMarket(scope, corrected, { source: "a test" }));
  await runCloseBatch(context, second!);
  expect(await closed()).toBe(101);
  expect([(await levelsOf(db, "I99")).at(-1), (await levelsOf(db, ticker)).at(-1)]).toMatchObject([
    { date: yesterday, level: "101.00" },
    { date: yesterday, level: "102.00" },
  ]);
  await writing(context, (scope) => dailyRun(scope, { hasClosed: true }));
  expect(await discrepanciesIn(db)).toEqual([]);
});

it("keeps a document's series in one batch, so that workers may take the batches in any order", async () => {
  const { db } = await freshDatabase();
  const { context, closed } = await oweManyCloses(db, { indices: 35, variants: ["A", "B"] });
  await writing(context, dailyRun);
  const jobs = await db.$queryRaw<{ payload: CloseBatch }[]>`
    SELECT payload FROM graphile_worker._private_jobs WHERE key LIKE 'close %' ORDER BY id DESC`;
  expect(jobs[0]!.payload.closes.map(({ ticker }) => ticker)).toEqual(["I34", "I34A", "I34B"]);
  for (const { payload } of jobs) await runCloseBatch(context, payload);
  expect(await closed()).toBe(105);
});
