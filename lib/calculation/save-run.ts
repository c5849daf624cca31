import { Refusal } from "../core/errors";
import type { IndexRun } from "../engine/calculate";
import { groupBy } from "../core/collections";
import type { Close } from "../engine/models/holdings/close-day";
import { haveSameAssets, type Change, type Holding } from "../engine/models/holdings/holdings";
import { assetsMissingFrom } from "../engine/models/holdings/rebalance";
import type { Day } from "../core/time/day";
import type { Instant } from "../core/time/instant";
import { holdingsCloses } from "../engine/models/holdings/state";
import { recordAll, type NewEntry } from "../ledger/chain";
import { storedChange, storedClose, storedOutcome, storedState } from "../ledger/stored-shapes";
import { asSystem, type Scope } from "../platform/context";
import { hashOf } from "../platform/hash";
import { deltaBetween } from "./compositions/delta";
import { hashOfHoldings } from "./compositions/hash";
import { saveCompositions, type NewComposition } from "./compositions/store";
import { sealOf, type ChangeRow, type CloseRow } from "./statements";

/** A run as it will be stored, but for when and by what right. */
export interface UnstampedRows {
  readonly compositions: readonly NewComposition[];
  readonly closes: readonly Pick<CloseRow, "day" | "level" | "composition" | "details">[];
  readonly changes: readonly Omit<ChangeRow, "at">[];
  readonly checkpoints: IndexRun["checkpoints"];
}

export function rowsOf(run: IndexRun, heldBefore: readonly Holding[]): UnstampedRows {
  const compositions = new Map<string, NewComposition>();
  let before = heldBefore;
  const changes = run.changes.map((change) => {
    const { day, holdings, ...rest } = change;
    const from = { base: hashOfHoldings(before), ...deltaBetween(before, holdings) };
    const hash = hashOfHoldings(holdings);
    if (!compositions.has(hash)) compositions.set(hash, { hash, from, ...listedBy(change, holdings.length) });
    const [added, removed] = haveSameAssets(before, holdings)
      ? [[], []]
      : [assetsMissingFrom(before, holdings), assetsMissingFrom(holdings, before)];
    before = holdings;
    return { day, composition: hash, details: storedChange.parse({ ...rest, added, removed }) };
  });
  const warningsOn = groupBy(run.warnings, ({ day }) => day);
  const held = holdingsCloses(run);
  if (held.length < run.closes.length)
    throw new Refusal("invalid-input", "Only an index with constituents can be stored.");
  const closes = held.map((close) => {
    const { day, level, holdings, ...rest } = close;
    const hash = hashOfHoldings(holdings);
    if (!compositions.has(hash)) compositions.set(hash, { hash, ...listedBy(close, holdings.length) });
    const warnings = warningsOn.get(day)?.map(({ text }) => text);
    return { day, level, composition: hash, details: storedClose.parse(warnings ? { ...rest, warnings } : rest) };
  });
  const checkpoints = run.checkpoints.map(({ state, outcome }) => ({
    state: storedState.parse(state),
    outcome: outcome && storedOutcome.parse(outcome),
  }));
  return { compositions: [...compositions.values()], closes, changes, checkpoints };
}

/** A change may list its holdings afresh when asked, and thousands of such lists are not to be kept. */
const listedBy = (holder: Close | Change, count: number): Pick<NewComposition, "count" | "holdings"> => ({
  count,
  holdings: () => holder.holdings,
});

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
  // Ten years are thousands of rows, which go far quicker as one JSON parameter. As jsonb, that could not pass 256 MB.
  await db.$executeRaw`
    INSERT INTO "Close" (ticker, day, level, "compositionHash", details, adopted, "publishedAt", batch, correction)
    SELECT * FROM json_to_recordset(${JSON.stringify(stamped.flatMap(({ closes }) => closes))}::text::json) AS given (
      ticker text, day date, level numeric, composition text, details jsonb, adopted boolean, at timestamptz, batch int,
      correction text)`;
  await db.$executeRaw`
    INSERT INTO "Change" (ticker, day, "compositionHash", details, "publishedAt", batch)
    SELECT * FROM json_to_recordset(${JSON.stringify(stamped.flatMap(({ changes }) => changes))}::text::json)
      AS given (ticker text, day date, composition text, details jsonb, at timestamptz, batch int)`;
  await db.$executeRaw`
    INSERT INTO "Checkpoint" (ticker, day, outcome, state, "publishedAt", batch)
    SELECT ticker, (state ->> 'day')::date, outcome, state, at, batch
    FROM json_to_recordset(${JSON.stringify(stamped.flatMap(({ checkpoints }) => checkpoints))}::text::json)
      AS given (ticker text, outcome jsonb, state jsonb, at timestamptz, batch int)`;

  const entries = publications.flatMap((one, at) =>
    one.rows.closes.length + one.rows.changes.length > 0 ? entryOf(one, stamped[at]!) : [],
  );
  await recordAll(asSystem(scope), entries);
}
