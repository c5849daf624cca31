import type { IndexRun } from "../engine/calculate";
import { getOrAdd } from "../engine/collections";
import type { Close } from "../engine/levels/close-day";
import type { Change, Holding } from "../engine/levels/holdings";
import { assetsMissingFrom } from "../engine/levels/rebalance";
import type { Day } from "../engine/time/day";
import type { Instant } from "../engine/time/instant";
import { record } from "../ledger/chain";
import { asSystem, type Scope } from "../platform/context";
import { toDate, toJson } from "../platform/database/client";
import { hashOf } from "../platform/hash";
import { sealOf } from "./statements";

export type CloseDetails = Omit<Close, "day" | "level" | "holdings"> & { readonly warnings?: readonly string[] };
export type ChangeDetails = Omit<Change, "day" | "holdings"> & {
  readonly added: readonly string[];
  readonly removed: readonly string[];
};

interface Provenance {
  readonly ticker: string;
  readonly adopted: boolean;
  /** The last batch of market data that the run could see. */
  readonly batch: number;
  readonly heldBefore: readonly Holding[];
  /** The correction under which these closes supersede earlier ones. */
  readonly correction?: string;
  /** When a day's close went out, if not now. */
  readonly publishedAt?: (day: Day) => Instant;
}

/** Publishes a run's closes and changes, and signs them into the ledger. */
export async function saveRun(scope: Scope, run: IndexRun, provenance: Provenance): Promise<void> {
  const { db, now } = scope;
  const { ticker, adopted, batch, heldBefore, correction, publishedAt = () => now } = provenance;
  const stamp = (day: Day): Date => new Date(publishedAt(day));

  if (run.closes.length + run.changes.length + run.checkpoints.length === 0) return;
  const hashes = new Map<readonly Holding[], string>();
  const hashFor = (holdings: readonly Holding[]): string => getOrAdd(hashes, holdings, () => hashOf(holdings));
  const closes = run.closes.map(({ day, level, holdings, ...rest }) => {
    const warnings = run.warnings.filter((warning) => warning.day === day).map(({ text }) => text);
    const details: CloseDetails = warnings.length > 0 ? { ...rest, warnings } : rest;
    return { day, level, composition: hashFor(holdings), details, at: stamp(day) };
  });
  const changes = run.changes.map(({ day, holdings, ...rest }, at) => {
    const before = run.changes[at - 1]?.holdings ?? heldBefore;
    const details: ChangeDetails = {
      ...rest,
      added: assetsMissingFrom(before, holdings),
      removed: assetsMissingFrom(holdings, before),
    };
    return { day, composition: hashFor(holdings), details, at: stamp(day) };
  });
  const checkpoints = run.checkpoints.map((one) => ({ ...one, at: stamp(one.state.day) }));

  // Ten years are thousands of rows, which go far quicker as one JSON parameter.
  await db.$executeRaw`
    INSERT INTO "Composition" (hash, holdings)
    SELECT * FROM jsonb_to_recordset(${JSON.stringify([...hashes].map(([holdings, hash]) => ({ hash, holdings })))}::text::jsonb)
      AS given (hash text, holdings jsonb)
    ON CONFLICT DO NOTHING`;
  await db.$executeRaw`
    INSERT INTO "Close" (ticker, day, level, "compositionHash", details, adopted, "publishedAt", batch, correction)
    SELECT ${ticker}, day, level, composition, details, ${adopted}, at, ${batch}, ${correction ?? null}
    FROM jsonb_to_recordset(${JSON.stringify(closes)}::text::jsonb)
      AS given (day date, level numeric, composition text, details jsonb, at timestamptz)`;
  await db.change.createMany({
    data: changes.map(({ day, composition, details, at }) => ({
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
    SELECT ${ticker}, (state ->> 'day')::date, outcome, state, at, ${batch}
    FROM jsonb_to_recordset(${JSON.stringify(checkpoints)}::text::jsonb) AS given (outcome jsonb, state jsonb, at timestamptz)`;

  if (closes.length + changes.length === 0) return;
  const seal = sealOf(ticker, batch, {
    closes: closes.map((close) => ({ ...close, adopted, correction })),
    changes,
    reviews: run.checkpoints.flatMap(({ outcome }) => outcome ?? []),
  });
  if (closes.length === 0) return record(asSystem(scope), "changes.published", ticker, seal);
  const span = {
    ...seal,
    from: closes[0]!.day,
    through: closes.at(-1)!.day,
    closes: closes.length,
    hash: hashOf(closes.map(({ at, ...close }) => close)),
  };
  if (correction) await record(asSystem(scope), "closes.restated", ticker, { ...span, correction });
  else await record(asSystem(scope), adopted ? "history.adopted" : "closes.published", ticker, span);
}
