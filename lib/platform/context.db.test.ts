import { expect, it } from "vitest";
import { freshDatabase } from "../testing/database";
import { contextFor, writing } from "./context";
import { connect } from "./database/client";

it("leaves the pool to readers, however many writers wait behind another process", async () => {
  const { db, url } = await freshDatabase();
  const other = connect(url);
  let [finishImport, hasLock] = [() => {}, () => {}];
  const isImporting = new Promise<void>((resolve) => (hasLock = resolve));
  const longImport = writing(
    contextFor(other, "live"),
    () => (hasLock(), new Promise<void>((end) => (finishImport = end))),
  );
  await isImporting;

  const order: number[] = [];
  const writers = Array.from({ length: 30 }, (_, at) =>
    writing(contextFor(db, "live"), async () => {
      if (at === 3) throw new Error("One fails.");
      order.push(at);
    }),
  );
  // A reader that asks after all thirty, through the same pool of ten.
  const waiting = async () =>
    (
      await db.$queryRaw<unknown[]>`SELECT pid FROM pg_locks WHERE locktype = 'advisory' AND NOT granted
        AND database = (SELECT oid FROM pg_database WHERE datname = current_database())`
    ).length;
  while ((await waiting()) === 0);
  expect([await waiting(), order]).toEqual([1, []]);

  finishImport();
  await longImport;
  const outcomes = await Promise.allSettled(writers);
  expect(outcomes.flatMap(({ status }, at) => (status === "rejected" ? at : []))).toEqual([3]);
  expect(order).toEqual([...writers.keys()].filter((at) => at !== 3));
  await other.$disconnect();
});
