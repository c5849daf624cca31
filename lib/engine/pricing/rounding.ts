import { Refusal } from "../../core/errors";
import { divide, magnitude, tenTo, type Fixed } from "../../core/numbers/fixed";

const USUAL_PLACES = { divisor: 6, capFactor: 18 };
const NAMES = { divisor: "the divisor would move the level", capFactor: "a cap factor would move a weight" };
/** Where the usual places are too few, so many digits are kept that the rounding can never show. */
const KEPT_DIGITS = 18;

type Rounded = keyof typeof USUAL_PLACES;

export const describePlaces = (what: Rounded, stated: number | undefined): string =>
  String(stated ?? `${USUAL_PLACES[what]} (or more, where that would move them by over a millionth)`);

const isWithinMillionth = (rounded: Fixed, a: Fixed, b: Fixed): boolean => {
  const exact = a.digits * tenTo(rounded.scale + b.scale);
  const error = rounded.digits * b.digits * tenTo(a.scale) - exact;
  return (error < 0n ? -error : error) * 1_000_000n <= exact;
};

/** `a / b`, both above zero, rounded by no more than a millionth. `stated` are the places that the document gives. */
export function safeQuotient(a: Fixed, b: Fixed, what: Rounded, stated: number | undefined): Fixed {
  const rounded = divide(a, b, stated ?? USUAL_PLACES[what]);
  if (rounded.digits >= 500_000n || isWithinMillionth(rounded, a, b)) return rounded;
  if (stated !== undefined) {
    throw new Refusal(
      "invalid-input",
      `With the ${stated} decimal places of formula.rounding.${what}, rounding ${NAMES[what]} by more than a millionth. State more places, or leave the setting out.`,
    );
  }
  return divide(a, b, KEPT_DIGITS + magnitude(b) - magnitude(a));
}
