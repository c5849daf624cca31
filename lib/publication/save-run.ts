import type { IndexRun } from "../engine/calculate";
import { getOrAdd } from "../engine/collections";
import type { Close } from "../engine/levels/close-day";
import type { Change, Holding } from "../engine/levels/holdings";
import { assetsMissingFrom } from "../engine/levels/rebalance";
import type { Day } from "../engine/time/day";
import type { Instant } from "../engine/time/instant";
import { recordAll, type NewEntry } from "../ledger/chain";
import { asSystem, type Scope } from "../platform/context";
import { toDate, toJson, type Queries } from "../platform/database/client";
import { hashOf } from "../platform/hash";
import { sealOf, type ChangeRow, type CloseRow } from "./statements";

export type CloseDetails = Omit<Close, "day" | "level" | "holdings"> & { readonly warnings?: readonly string[] };
export type ChangeDetails = Omit<Change, "day" | "holdings"> & {
  readonly added: readonly string[];
  readonly removed: readonly string[];
};

/** A run as it will be stored, but for when and by what right. */
export interface UnstampedRows {
  readonly compositions: readonly (readonly [hash: string, holdings: readonly Holding[]])[];
  readonly closes: readonly Pick<CloseRow, "day" | "level" | "composition" | "details">[];
  readonly changes: readonly Omit<ChangeRow, "at">[];
  readonly checkpoints: IndexRun["checkpoints"];
}

export function rowsOf(run: IndexRun, heldBefore: readonly Holding[]): UnstampedRows {
  const hashes = new Map<readonly Holding[], string>();
  const hashFor = (holdings: readonly Holding[]): string => getOrAdd(hashes, holdings, () => hashOf(holdings));
  const closes = run.closes.map(({ day, level, holdings, ...rest }) => {
    const warnings = run.warnings.filter((warning) => warning.day === day).map(({ text }) => text);
    const details: CloseDetails = warnings.length > 0 ? { ...rest, warnings } : rest;
    return { day, level, composition: hashFor(holdings), details };
  });
  const changes = run.changes.map(({ day, holdings, ...rest }, at) => {
    const before = run.changes[at - 1]?.holdings ?? heldBefore;
    const details: ChangeDetails = {
      ...rest,
      added: assetsMissingFrom(before, holdings),
      removed: assetsMissingFrom(holdings, before),
    };
    return { day, composition: hashFor(holdings), details };
  });
  const compositions = [...hashes].map(([holdings, hash]) => [hash, holdings] as const);
  return { compositions, closes, changes, checkpoints: run.checkpoints };
}

interface Publication {
  readonly rows: UnstampedRows;
  readonly ticker: string;
  readonly adopted: boolean;
  /** The last batch of market data that the run could see. */
  readonly batch: number;
  /** The correction under which these closes supersede earlier ones. */
  readonly correction?: string;
  /** When a day's close went out, if not now. */
  readonly publishedAt?: (day: Day) => Instant;
}

/** Most closes hold what the day before held, so asking first saves sending it again. */
async function saveCompositions(db: Queries, compositions: UnstampedRows["compositions"]): Promise<void> {
  const missing = new Map(compositions);
  const stored = await db.$queryRaw<{ hash: string }[]>`
    SELECT hash FROM "Composition" WHERE hash = ANY (${[...missing.keys()]}::text[])`;
  for (const { hash } of stored) missing.delete(hash);
  if (missing.size === 0) return;
  await db.$executeRaw`
    INSERT INTO "Composition" (hash, holdings)
    SELECT * FROM jsonb_each(${JSON.stringify(Object.fromEntries(missing))}::text::jsonb)`;
}

function entryOf(
  { rows, ticker: subject, adopted, batch, correction }: Publication,
  stamped: Parameters<typeof sealOf>[2],
): NewEntry {
  const { closes } = rows;
  const seal = sealOf(subject, batch, stamped);
  if (closes.length === 0) return { type: "changes.published", subject, data: seal };
  const data = {
    ...seal,
    from: closes[0]!.day,
    through: closes.at(-1)!.day,
    closes: closes.length,
    hash: hashOf(closes),
  };
  return correction
    ? { type: "closes.restated", subject, data: { ...data, correction } }
    : { type: adopted ? "history.adopted" : "closes.published", subject, data };
}

/** Publishes runs' closes and changes, and signs each run into the ledger. Any number take the same few statements. */
export async function saveRuns(scope: Scope, publications: readonly Publication[]): Promise<void> {
  const { db, now } = scope;
  const stamped = publications.map(({ rows, ticker, adopted, batch, correction, publishedAt = () => now }) => {
    const stamp = (day: Day): { ticker: string; batch: number; at: Date } => ({
      ticker,
      batch,
      at: new Date(publishedAt(day)),
    });
    return {
      closes: rows.closes.map((close) => ({ ...close, ...stamp(close.day), adopted, correction })),
      changes: rows.changes.map((change) => ({ ...change, ...stamp(change.day) })),
      checkpoints: rows.checkpoints.map((one) => ({ ...one, ...stamp(one.state.day) })),
      reviews: rows.checkpoints.flatMap(({ outcome }) => outcome ?? []),
    };
  });

  await saveCompositions(
    db,
    publications.flatMap(({ rows }) => rows.compositions),
  );
  // Ten years are thousands of rows, which go far quicker as one JSON parameter.
  await db.$executeRaw`
    INSERT INTO "Close" (ticker, day, level, "compositionHash", details, adopted, "publishedAt", batch, correction)
    SELECT * FROM jsonb_to_recordset(${JSON.stringify(stamped.flatMap(({ closes }) => closes))}::text::jsonb) AS given (
      ticker text, day date, level numeric, composition text, details jsonb, adopted boolean, at timestamptz, batch int,
      correction text)`;
  await db.change.createMany({
    data: stamped
      .flatMap(({ changes }) => changes)
      .map(({ ticker, day, composition, details, at, batch }) => ({
        ticker,
        day: toDate(day),
        compositionHash: composition,
        details: toJson(details),
        publishedAt: at,
        batch,
      })),
  });
  await db.$executeRaw`
    INSERT INTO "Checkpoint" (ticker, day, outcome, state, "publishedAt", batch)
    SELECT ticker, (state ->> 'day')::date, outcome, state, at, batch
    FROM jsonb_to_recordset(${JSON.stringify(stamped.flatMap(({ checkpoints }) => checkpoints))}::text::jsonb)
      AS given (ticker text, outcome jsonb, state jsonb, at timestamptz, batch int)`;

  const entries = publications.flatMap((one, at) =>
    one.rows.closes.length + one.rows.changes.length > 0 ? entryOf(one, stamped[at]!) : [],
  );
  await recordAll(asSystem(scope), entries);
}
