import { plural } from "../../core/numbers/format";
import type { Report } from "../../ledger/check-ledger";
import { predatesTree } from "../../ledger/leaves";
import { dayOfChange, digestBatch, nameOf, type Part } from "../../market/store/digest";
import { fromJson, type Queries } from "../../platform/database/client";
import { entriesOf } from "./entries";

/** The stored parts are not trusted. They only say where to look, once the ledger's digest has failed. */
function locate(batch: number, sealed: readonly Part[], found: readonly Part[], report: Report): void {
  const [before, now] = [sealed, found].map((parts) => new Map(parts.map((part) => [nameOf(part), part])));
  const changed = [...new Set([...before!.keys(), ...now!.keys()])].filter(
    (name) => before!.get(name)?.hash !== now!.get(name)?.hash,
  );
  if (changed.length === 0) report(`batch ${batch}`, "It no longer gives its digest in the ledger.");
  for (const name of changed) {
    const [was, is] = [before!.get(name), now!.get(name)];
    const [day, more] = [dayOfChange(was, is), (is?.rows ?? 0) - (was?.rows ?? 0)];
    const what = more === 0 ? "Altered" : `${plural(Math.abs(more), "row")} ${more > 0 ? "added" : "removed"}`;
    report(`batch ${batch}, ${name}${day ? ` on ${day}` : ""}`, `${what} since the batch was sealed.`);
  }
}

/** Every stored price, record and override, whether or not a level depends on it. */
export async function checkBatches(db: Queries, report: Report): Promise<string> {
  const seals = await entriesOf(db, "batch.sealed");
  let rows = 0;
  for (const { data } of seals) {
    const { batch } = data;
    const found = await digestBatch(db, batch);
    rows += found.rows;
    if (found.digest === data.digest) continue;
    const stored = await db.batchDigest.findUnique({ where: { batch } });
    locate(batch, stored ? fromJson<Part[]>(stored.parts) : found.parts, found.parts, report);
  }
  const sealed = seals.map(({ data }) => data.batch);
  const strays = await db.$queryRaw<{ batch: number }[]>`
    SELECT id AS batch FROM "Batch" UNION SELECT DISTINCT batch FROM "DailyRow" UNION SELECT DISTINCT batch FROM "MarketRecord"
    EXCEPT SELECT unnest(${sealed}::int[]) ORDER BY 1`;
  const checked = `${plural(rows, "row")} in ${seals.length} ${seals.length === 1 ? "batch" : "batches"}`;
  if (await predatesTree(db)) return `${checked}; ${strays.length} more will be sealed at the server's next start`;
  for (const { batch } of strays) report(`batch ${batch}`, "The ledger has no digest of it.");
  return checked;
}
