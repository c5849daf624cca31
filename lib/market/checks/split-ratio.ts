import { Decimal, type DecimalText } from "../../core/numbers/decimal";
import { sizeOf } from "./data-query";

const POWERS = Array.from({ length: 12 }, (_, power) => 10 ** (power + 1));
const USUAL_SIZES = [1.5, 2, 2.5, 3, 4, 5, 6, 7, 8, 12, 15, 20, 25, 30, 40, 50, 200, 500, ...POWERS];

/** The usual size of a split that a move is within a factor of, if any. */
export function usualSize(move: number, tolerance: number): number | undefined {
  const off = (size: number): number => sizeOf(size / sizeOf(move));
  const nearest = USUAL_SIZES.reduce((best, size) => (off(size) < off(best) ? size : best));
  return off(nearest) <= tolerance ? nearest : undefined;
}

/** Units after for each one before, in a split of this size that makes the price rise or fall. */
export function splitRatio(size: number, move: number): DecimalText {
  const ratio = new Decimal(size).toSignificantDigits(6);
  return (move > 1 ? ratio.pow(-1).toSignificantDigits(18) : ratio).toFixed();
}
