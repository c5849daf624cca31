import { invariant } from "../../../core/errors";
import { Decimal } from "../../../core/numbers/decimal";

/** Any sum of weights of this many places is exact in a `Decimal`. */
const PLACES = 48;
/** What a floor on a group may lack, in units of the last place, where no decimals can meet all bounds at once. */
const SHORTFALL = 10n ** 6n;

interface Bounded {
  readonly min: bigint;
  readonly max: bigint;
}

/**
 * Cuts weights that meet their bounds from `places` to 48, so that they meet them still. Each is rounded down, which
 * keeps every cap. The last place of some then goes up again, to restore the floors and the total.
 */
export function toWeights<Row extends Bounded>(
  cells: readonly (Bounded & { readonly weight: bigint; readonly rows: readonly Row[] })[],
  rows: readonly Row[],
  places: number,
): Decimal[] {
  const unit = 10n ** BigInt(places - PLACES);
  const dust = unit / 10n ** 20n;
  const weights = cells.map(({ weight }) => weight + dust - ((weight + dust) % unit));
  const sums = new Map(rows.map((row) => [row, 0n]));
  const add = (at: number, amount: bigint): void =>
    cells[at]!.rows.forEach((row) => sums.set(row, sums.get(row)! + amount));
  weights.forEach((weight, at) => add(at, weight));

  const floorsShort = (at: number): number => cells[at]!.rows.filter((row) => sums.get(row)! < row.min).length;
  const cut = [...cells.keys()].filter((at) => cells[at]!.weight - weights[at]! > dust);
  for (let short = Math.max(0, ...cut.map(floorsShort)); short > 0; short--) {
    for (const at of cut) {
      const { weight, rows: own } = cells[at]!;
      if (weights[at]! > weight || floorsShort(at) < short || own.some((row) => sums.get(row)! >= row.max)) continue;
      weights[at]! += unit;
      add(at, unit);
    }
  }
  invariant(
    cells.every(({ min, max }, at) => weights[at]! >= min && weights[at]! <= max) &&
      [...sums].every(([{ min, max }, sum]) => sum >= min - SHORTFALL * unit && sum <= max),
    "the nearest weights meet their bounds",
  );
  return weights.map((weight) => new Decimal(`${weight / unit}e-${PLACES}`));
}
