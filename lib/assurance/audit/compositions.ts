import { groupBy } from "../../core/collections";
import type { Holding } from "../../engine/models/holdings/holdings";
import { plural } from "../../core/numbers/format";
import type { Day } from "../../core/time/day";
import type { Report } from "../../ledger/check-ledger";
import type { Queries } from "../../platform/database/client";
import { applyDeltas } from "../../calculation/compositions/delta";
import { hashOfHoldings } from "../../calculation/compositions/hash";
import { deltaIn, type CompositionRow } from "../../calculation/compositions/store";

const PAGE = 100;

/** Some whole compositions, and all that are stored as changes to them. */
function familiesAfter(db: Queries, hash: string): Promise<CompositionRow[]> {
  return db.$queryRaw<CompositionRow[]>`
    WITH RECURSIVE family AS (
      (SELECT hash, holdings, base, removed FROM "Composition" WHERE base IS NULL AND hash > ${hash} ORDER BY hash LIMIT ${PAGE})
      UNION ALL SELECT c.* FROM family, LATERAL (
        SELECT hash, holdings, base, removed FROM "Composition" WHERE base = family.hash OFFSET 0) c)
    SELECT * FROM family ORDER BY hash`;
}

/** Those that do not give their hash. What is built on one of them is spoilt too, and is not named again. */
function alteredIn(rows: readonly CompositionRow[]): string[] {
  const builtOn = groupBy(rows, ({ base }) => base);
  const waiting = (builtOn.get(null) ?? []).map((row): [CompositionRow, (readonly Holding[])?] => [row]);
  const altered: string[] = [];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const [row, base] = next;
    const holdings = base ? applyDeltas(base, [deltaIn(row)]) : row.holdings;
    if (!Array.isArray(holdings) || hashOfHoldings(holdings) !== row.hash) altered.push(row.hash);
    else for (const later of builtOn.get(row.hash) ?? []) waiting.push([later, holdings]);
  }
  return altered;
}

/** Every composition, put together from what is stored, has the hash by which closes and changes name it. */
export async function checkCompositions(db: Queries, report: Report): Promise<void> {
  let [after, reached] = ["", 0];
  for (let rows; (rows = await familiesAfter(db, after)).length > 0;) {
    for (const hash of alteredIn(rows)) {
      const [user] = await db.$queryRaw<{ ticker: string; day: Day }[]>`
        SELECT ticker, day::text FROM "Change" WHERE "compositionHash" = ${hash} ORDER BY day LIMIT 1`;
      report(
        user ? `${user.ticker}, the holdings from ${user.day}` : `composition ${hash}`,
        "They no longer have their hash.",
      );
    }
    reached += rows.length;
    after = rows.findLast(({ base }) => base === null)!.hash;
  }
  const lost = (await db.composition.count()) - reached;
  if (lost > 0)
    report("the compositions", `No whole one is the start of ${plural(lost, "stored change")} of holdings.`);
}
