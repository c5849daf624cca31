import { bytesToHex } from "@noble/hashes/utils.js";
import type { DecimalText } from "../core/numbers/decimal";
import type { ReviewOutcome } from "../engine/review/review";
import type { Day } from "../core/time/day";
import { ENGINE_VERSION } from "../engine/version";
import type { RunSeal } from "../ledger/events/proof";
import { reviewStatement, type Published, type Statement } from "../ledger/statements";
import type { CloseDetails } from "../ledger/stored-shapes";
import { hashAsLeaf } from "../ledger/tree/leaf";
import { MerkleTree } from "../ledger/tree/tree";
import type { Queries } from "../platform/database/client";

interface Row {
  readonly day: Day;
  readonly composition: string;
  readonly at: Date;
}
export interface CloseRow extends Row {
  readonly level: DecimalText;
  readonly details: CloseDetails;
  readonly adopted: boolean;
  readonly correction?: string | null;
}
export interface ChangeRow extends Row {
  readonly details: object;
}

/** What one calculation published, each in the order of its days. */
export interface RunRows {
  readonly closes: readonly CloseRow[];
  readonly changes: readonly ChangeRow[];
  readonly reviews: readonly ReviewOutcome[];
}
export type RunSpan = Pick<RunSeal, "batch" | "first" | "last">;

export async function loadRun(db: Queries, ticker: string, { batch, first, last }: RunSpan): Promise<RunRows> {
  const closes = await db.$queryRaw<CloseRow[]>`
    SELECT day::text, level::text, "compositionHash" AS composition, details, adopted, "publishedAt" AS at, correction
    FROM "Close" r WHERE ticker = ${ticker} AND batch = ${batch} AND day BETWEEN ${first}::date AND ${last}::date ORDER BY r.day`;
  const changes = await db.$queryRaw<ChangeRow[]>`
    SELECT day::text, "compositionHash" AS composition, details, "publishedAt" AS at
    FROM "Change" r WHERE ticker = ${ticker} AND batch = ${batch} AND day BETWEEN ${first}::date AND ${last}::date ORDER BY r.day, id`;
  const reviews = await db.$queryRaw<{ outcome: ReviewOutcome }[]>`
    SELECT outcome FROM "Checkpoint" WHERE ticker = ${ticker} AND batch = ${batch}
      AND day BETWEEN ${first}::date AND ${last}::date AND outcome IS NOT NULL ORDER BY day`;
  return { closes, changes, reviews: reviews.map(({ outcome }) => outcome) };
}

function statementsOf(index: string, { closes, changes, reviews }: RunRows): Statement[] {
  const common = ({ day, composition, at }: Row): Published => ({
    index,
    date: day,
    composition,
    publishedAt: at.toISOString(),
  });
  return [
    ...closes.map((close): Statement => {
      const { level, adopted, correction, details } = close;
      const figures = { level, divisor: details.divisor, exitPrices: details.exitPrices, dividends: details.dividends };
      return { kind: "close", ...common(close), ...figures, adopted, correction: correction ?? undefined };
    }),
    ...changes.map((change): Statement => ({ kind: "change", ...common(change), details: change.details })),
    ...reviews.map((outcome) => reviewStatement(index, outcome)),
  ];
}

/** Its leaves are the closes, then the changes, then the reviews. */
export const treeOf = (ticker: string, rows: RunRows): MerkleTree =>
  new MerkleTree(statementsOf(ticker, rows).map(hashAsLeaf));

export const rootOf = (tree: MerkleTree): string => (tree.size > 0 ? bytesToHex(tree.head().root) : "");

/** What the ledger keeps of a calculation that published anything. */
export function sealOf(ticker: string, batch: number, rows: RunRows): RunSeal {
  // A review that takes effect is a change on its day.
  const days = [...rows.closes, ...rows.changes].map(({ day }) => day).sort();
  return { batch, first: days[0]!, last: days.at(-1)!, root: rootOf(treeOf(ticker, rows)), engine: ENGINE_VERSION };
}
