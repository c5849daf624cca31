import type { DecimalText } from "../../../core/numbers/decimal";
import { fixedText, multiply, parseFixed, type Fixed } from "../../../core/numbers/fixed";
import { safeQuotient } from "../../pricing/rounding";

/** The divisor that leaves the level where it was when the market value moves from `before` to `after`. */
export function adjustedDivisor(divisor: DecimalText, before: Fixed, after: Fixed, stated?: number): DecimalText {
  return fixedText(safeQuotient(multiply(parseFixed(divisor), after), before, "divisor", stated));
}
