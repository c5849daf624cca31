import { safeQuotient } from "../pricing/rounding";
import type { Decimal, DecimalText } from "../../core/numbers/decimal";
import { compare, FIXED_ONE, quotient, shortText, toFixedPoint } from "../../core/numbers/fixed";

/** The factors that give holdings of these sizes these weights. The largest is 1. */
export function capFactors(targets: readonly { weight: Decimal; size: Decimal }[], stated?: number): DecimalText[] {
  const ratios = targets.map(({ weight, size }) => quotient(toFixedPoint(weight), toFixedPoint(size)));
  const largest = ratios.reduce((a, b) => (compare(a, b) < 0 ? b : a));
  return ratios.map((ratio) => shortText(safeQuotient(quotient(ratio, largest), FIXED_ONE, "capFactor", stated)));
}
