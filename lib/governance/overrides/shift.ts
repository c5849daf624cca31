import { assetsMissingFrom } from "../../engine/models/holdings/rebalance";
import { Decimal, sum, type DecimalText } from "../../core/numbers/decimal";

const WEIGHTS_SHOWN = 4;

/** How two sets of weights differ. */
export interface Shift {
  readonly added: readonly string[];
  readonly removed: readonly string[];
  /** One way. */
  readonly turnover: DecimalText;
  /** Those that move most. */
  readonly weights: readonly { readonly asset: string; readonly without: DecimalText; readonly with: DecimalText }[];
}

type Weights = readonly { readonly asset: string; readonly weight: DecimalText }[];

const byAsset = (weights: Weights): Map<string, DecimalText> =>
  new Map(weights.map(({ asset, weight }) => [asset, weight]));

export function shiftBetween(without: Weights, withIt: Weights): Shift | undefined {
  const [old, next] = [byAsset(without), byAsset(withIt)];
  const moves = [...new Set([...old.keys(), ...next.keys()])]
    .map((asset) => ({ asset, without: old.get(asset) ?? "0", with: next.get(asset) ?? "0" }))
    .map((row) => ({ row, size: new Decimal(row.with).minus(row.without).abs() }))
    .filter(({ size }) => size.greaterThan("1e-12"))
    .sort((a, b) => b.size.comparedTo(a.size));
  const [added, removed] = [assetsMissingFrom(without, withIt), assetsMissingFrom(withIt, without)];
  if (moves.length + added.length + removed.length === 0) return undefined;
  const turnover = sum(moves.map(({ size }) => size)).dividedBy(2);
  return {
    added,
    removed,
    turnover: turnover.toFixed(12),
    weights: moves.slice(0, WEIGHTS_SHOWN).map(({ row }) => row),
  };
}
