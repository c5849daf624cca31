import { expect, it } from "vitest";
import { calculate } from "../../engine/calculate";
import type { Day } from "../../core/time/day";
import { importMarket } from "../../testing/import-market";
import { writing } from "../../platform/context";
import { dividendPayers, grossIndex } from "../../testing/dividend-payers";
import { liveOf } from "../../testing/live";
import { discrepanciesIn } from "../../testing/proof";
import { discrepanciesAfter, UNGUARD } from "../../testing/tamper";
import { changesOf, latestChanges } from "../changes";
import { holdingsOfEach } from "./store";

const through = "2021-05-12" as Day;

async function published(stocks: number, every: number) {
  const { db, visitor } = await liveOf([grossIndex()], "2021-05-13T09:00Z");
  const market = dividendPayers({ stocks, every, through });
  await writing(visitor, (scope) => importMarket(scope, market, { source: "a test" }));
  // As text, so that no compression flatters it.
  const [{ bytes }] = await db.$queryRaw<[{ bytes: number }]>`
    SELECT sum(length(stored))::int AS bytes FROM (
      SELECT r::text FROM "Composition" r UNION ALL SELECT r::text FROM "Change" r UNION ALL SELECT r::text FROM "Close" r
      UNION ALL SELECT r::text FROM "Checkpoint" r UNION ALL SELECT r::text FROM "IndexCursor" r
      UNION ALL SELECT r::text FROM "LedgerEntry" r) rows (stored)`;
  return { db, market, bytes, dividends: market.records.events.length };
}

it("gives a dividend the room of what it changed, and not that of a composition", async () => {
  const [few, many] = [await published(100, 100), await published(100, 10)];
  expect([few.dividends, many.dividends]).toEqual([100, 1000]);
  expect(many.bytes).toBeLessThan(12 * few.bytes);
  const pages = [await latestChanges(many.db, "TEST", {})];
  while (pages.at(-1)!.older) pages.push(await latestChanges(many.db, "TEST", { before: pages.at(-1)!.older }));
  expect(pages.map(({ changes }) => changes.length)).toEqual([500, 500, 1]);
  expect(pages.flatMap(({ changes }) => changes).reverse()).toEqual(await changesOf(many.db, "TEST"));
  // A whole composition of 100 takes 10,000.
  expect((many.bytes - few.bytes) / 900).toBeLessThan(1000);
});

it("reads back what was calculated, and fails the audit if any part of it is altered", async () => {
  const { db, market } = await published(12, 20);
  const { changes } = calculate({ indices: [grossIndex()], market, through }).get("TEST")!;
  const hashes = (await db.change.findMany({ orderBy: { id: "asc" } })).map((row) => row.compositionHash);
  expect(await holdingsOfEach(db, hashes.toReversed())).toEqual(changes.map((one) => one.holdings).toReversed());
  expect([hashes.length, await db.composition.count({ where: { base: null } })]).toEqual([61, 6]);
  expect(await discrepanciesIn(db)).toEqual([]);

  await db.$executeRawUnsafe(UNGUARD);
  const altering = (how: string) =>
    discrepanciesAfter(db, `UPDATE "Composition" SET ${how} WHERE hash = '${hashes[3]}'`);
  const altered = "TEST, the holdings from 2021-02-04: They no longer have their hash.";
  expect(await altering(`holdings = jsonb_set(holdings, '{0,quantity}', '"1"')`)).toContain(altered);
  expect(await altering(`removed = '["S0007"]'`)).toContain(altered);
  expect(await altering(`base = '${hashes[1]}'`)).toContain(altered);
  expect(await altering("base = NULL")).toContain(altered);
  for (const base of ["nothing", hashes[5]]) expect(await altering(`base = '${base}'`)).toContain("No whole one is");
});
