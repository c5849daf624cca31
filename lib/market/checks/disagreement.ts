import type { Field, SourceRow } from "../../engine/market/series";
import { bestRow, DEFAULT_SOURCE, lastWords } from "../../engine/market/sources";
import { figure, fractionAtRisk, sizeOf, type DataQuery } from "./data-query";
import type { Look, Step } from "./look";
import { numberIn } from "../../engine/actions/contradictions/price-move";

// Sources count supplies differently.
const SUPPLIES_APART = 1.1;

/** The value that counts, against that of the source that is furthest from it. */
export interface Dispute {
  readonly used: SourceRow;
  readonly rival: SourceRow;
  /** The first over the second. */
  readonly ratio: number;
  /** By what factor it is away from the nearest other source. It is 1 for a correction, which has no rival. */
  readonly isolation: number;
}

export function disputeIn(
  rows: readonly SourceRow[],
  field: Field,
  tolerance: number,
  step: Step | undefined,
): Dispute | undefined {
  if (rows.length < 2) return undefined;
  const [used, words] = [bestRow(rows, field), lastWords(rows, field)];
  if (!used || !words.includes(used)) return undefined;
  const ratioTo = (row: SourceRow): number => Number(used[field]) / Number(row[field]);
  const others = words.filter((row) => row !== used).sort((a, b) => sizeOf(ratioTo(b)) - sizeOf(ratioTo(a)));
  const [rival] = others;
  if (!rival || sizeOf(ratioTo(rival)) <= tolerance) return undefined;

  // With no order between them, the later source supersedes the earlier. If it is also the calmer, it is a correction.
  const moveOf = (row: SourceRow): number =>
    step ? sizeOf((step.ratio * Number(row[field])) / numberIn(step.value)) : 1;
  const isCorrection = used.rank === rival.rank && moveOf(used) < moveOf(rival);
  return { used, rival, ratio: ratioTo(rival), isolation: isCorrection ? 1 : sizeOf(ratioTo(others.at(-1)!)) };
}

/** Two folders are as likely a file and its amended copy as two vendors, so unnamed sources count as one. */
const witnessOf = ({ source, file }: SourceRow): string => (file?.startsWith(`${source}/`) ? DEFAULT_SOURCE : source);

/**
 * Whether a second source gives the same value. With no order between them a later source may be a copy of an
 * earlier, so an unlikely value needs one of another rank.
 */
export function isConfirmed(rows: readonly SourceRow[], step: Step, tolerance: number, isUnlikely: boolean): boolean {
  const agreeing = lastWords(rows, "price").filter(
    (row) => sizeOf(Number(row.price) / numberIn(step.value)) <= tolerance,
  );
  return (
    new Set(agreeing.map(({ rank }) => rank)).size > 1 || (!isUnlikely && new Set(agreeing.map(witnessOf)).size > 1)
  );
}

/** From what effect a value holds a close, if no other source bears it out. `tolerance` is how near they should be. */
export function stakeOf({ ratio, isolation }: Dispute, contradiction: number, tolerance: number): DataQuery["stake"] {
  if (isolation >= contradiction) return { share: fractionAtRisk(ratio), from: "significant" };
  return isolation > tolerance ? { share: fractionAtRisk(ratio), from: "material" } : undefined;
}

export function disagreement(look: Look, field: "price" | "supply"): DataQuery | undefined {
  const { asset, day, thresholds, priceThresholds, isListed } = look;
  const tolerance = field === "price" ? priceThresholds.sourcesApart : SUPPLIES_APART;
  const dispute = disputeIn(look.rowsFor(field), field, tolerance, look[field]);
  if (!dispute || look.isDecided(field)) return undefined;
  const { used, rival } = dispute;
  const [own, other] = [figure(used[field]!), figure(rival[field]!)];
  return {
    check: `${field}-disagreement`,
    asset,
    day,
    seen: `${own} ${other}`,
    text: `The ${field} of ${asset} on ${day} is ${own} from ${used.source}, the primary source, and ${other} from ${rival.source}.`,
    source: used.source,
    remedies: [
      { kind: "input", field, value: rival[field] },
      { kind: "source", source: used.source },
      { kind: "source", source: rival.source },
    ],
    // A listed asset has one official close. Sources of digital assets take theirs at different hours.
    stake: field === "price" ? stakeOf(dispute, thresholds.contradiction, isListed ? tolerance : Infinity) : undefined,
  };
}
