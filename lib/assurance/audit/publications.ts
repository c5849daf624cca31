import { getOrAdd } from "../../core/collections";
import { plural } from "../../core/numbers/format";
import type { Day } from "../../core/time/day";
import type { Report } from "../../ledger/check-ledger";
import type { RunSeal } from "../../ledger/events/proof";
import { toDate, type Queries } from "../../platform/database/client";
import { hashOf } from "../../platform/hash";
import { loadRun, rootOf, treeOf, type RunRows } from "../../calculation/statements";
import { checkCompositions } from "./compositions";
import { entriesOf } from "./entries";

const spanOf = (ticker: string, first: string, last: string): string =>
  `${ticker}, ${first === last ? first : `${first} to ${last}`}`;

const hashOfCloses = ({ closes }: RunRows): string =>
  hashOf(closes.map(({ day, level, composition, details }) => ({ day, level, composition, details })));

/** An earlier release did not record the batch. A day has one first close, and one under each correction. */
async function batchOf(db: Queries, ticker: string, day: string, correction?: string): Promise<number> {
  const where = { ticker, day: toDate(day as Day), correction: correction ?? null };
  return (await db.close.findFirst({ where, select: { batch: true } }))?.batch ?? -1;
}

/** The stored closes, changes and reviews are those that the ledger recorded as they went out, and no others. */
export async function checkPublications(db: Queries, report: Report): Promise<string> {
  const recorded = new Map<string, { closes: number }>();
  const types = ["history.adopted", "closes.published", "closes.restated", "changes.published", "run.sealed"] as const;
  const entries = await entriesOf(db, ...types);
  for (const { sequence, subject: ticker, data } of entries) {
    const seal = data.root === undefined ? undefined : (data as RunSeal);
    const closes = "hash" in data ? data : undefined;
    const correction = "correction" in data ? data.correction : undefined;
    const span = seal ?? {
      batch: await batchOf(db, ticker, closes!.from, correction),
      first: closes!.from,
      last: closes!.through,
    };
    const rows = await loadRun(db, ticker, span);
    getOrAdd(recorded, ticker, () => ({ closes: 0 })).closes += closes?.closes ?? 0;
    if ((closes && closes.hash !== hashOfCloses(rows)) || (seal && seal.root !== rootOf(treeOf(ticker, rows)))) {
      report(spanOf(ticker, span.first, span.last), `What is stored is not what ledger entry ${sequence} records.`);
    }
  }
  for (const { ticker, _count: stored } of await db.close.groupBy({ by: ["ticker"], _count: true })) {
    const count = recorded.get(ticker)?.closes ?? 0;
    if (stored !== count) report(ticker, `It has ${plural(stored, "stored close")}, and the ledger records ${count}.`);
  }
  await checkCompositions(db, report);
  return plural(entries.length, "publication");
}
