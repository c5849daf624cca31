import { invariant } from "../../core/errors";
import type { Holding } from "../../engine/models/holdings/holdings";
import { storedHoldings } from "../../ledger/stored-shapes";
import type { Queries } from "../../platform/database/client";
import { applyDeltas, type Delta } from "./delta";

// A composition is named by the hash of all its holdings, and stored as what differs from the one before it. It is
// stored whole again once as many holdings have changed as it has. So a change takes the room of two holdings at most,
// and reading a composition costs at most twice what a whole one does.

export interface NewComposition {
  readonly hash: string;
  readonly count: number;
  /** Asked only if it is stored whole. */
  readonly holdings: () => readonly Holding[];
  readonly from?: Delta & { readonly base: string };
}

export interface CompositionRow {
  readonly hash: string;
  /** With a base, only those that changed. */
  readonly holdings: readonly Holding[];
  readonly base?: string | null;
  readonly removed?: readonly string[] | null;
}

export const deltaIn = ({ holdings, removed }: CompositionRow): Delta => ({
  changed: holdings,
  removed: removed ?? [],
});

/** Each after its base, unless that is stored. Most closes hold what the day before held, and add nothing. */
export async function saveCompositions(db: Queries, compositions: readonly NewComposition[]): Promise<void> {
  const named = new Set(compositions.flatMap(({ hash, from }) => (from ? [hash, from.base] : hash)));
  const stored = await db.$queryRaw<{ hash: string; drift: number }[]>`
    SELECT hash, drift FROM "Composition" WHERE hash = ANY (${[...named]}::text[])`;
  const drifts = new Map(stored.map(({ hash, drift }) => [hash, drift]));
  const rows = compositions.flatMap(({ hash, count, holdings, from }): (CompositionRow & { drift: number })[] => {
    if (drifts.has(hash)) return [];
    const drift = from ? (drifts.get(from.base) ?? count) + from.changed.length + from.removed.length : count;
    const row =
      from && drift < count
        ? { hash, drift, base: from.base, holdings: from.changed, removed: from.removed[0] ? from.removed : null }
        : { hash, drift: 0, holdings: holdings() };
    drifts.set(hash, row.drift);
    return [{ ...row, holdings: storedHoldings.parse(row.holdings) }];
  });
  if (rows.length === 0) return;
  await db.$executeRaw`
    INSERT INTO "Composition" (hash, holdings, base, removed, drift)
    SELECT * FROM json_to_recordset(${JSON.stringify(rows)}::text::json)
      AS given (hash text, holdings jsonb, base text, removed jsonb, drift int)`;
}

/** The holdings under each hash, in one reading. */
export async function holdingsOfEach(db: Queries, hashes: readonly string[]): Promise<(readonly Holding[])[]> {
  if (hashes.length === 0) return [];
  const found = await db.$queryRaw<CompositionRow[]>`
    WITH RECURSIVE needed (hash) AS (
      SELECT unnest(${hashes}::text[])
      UNION SELECT (SELECT base FROM "Composition" c WHERE c.hash = needed.hash) FROM needed)
    SELECT c.* FROM needed, LATERAL (SELECT hash, holdings, base, removed FROM "Composition" WHERE hash = needed.hash LIMIT 1) c`;
  for (const { holdings } of found) storedHoldings.parse(holdings);
  const rows = new Map(found.map((row) => [row.hash, row]));
  const made = new Map(found.flatMap(({ hash, base, holdings }) => (base ? [] : [[hash, holdings] as const])));
  return hashes.map((hash) => {
    const deltas: Delta[] = [];
    let at = hash;
    for (; !made.has(at); at = rows.get(at)!.base!) {
      invariant(rows.has(at) && deltas.length < rows.size, `the composition ${hash} leads back to a whole one`);
      deltas.push(deltaIn(rows.get(at)!));
    }
    if (at !== hash) made.set(hash, applyDeltas(made.get(at)!, deltas.reverse()));
    return made.get(hash)!;
  });
}

export async function holdingsOf(db: Queries, hash: string): Promise<readonly Holding[]> {
  return (await holdingsOfEach(db, [hash]))[0]!;
}
