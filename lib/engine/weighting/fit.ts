import { compareDecimals, sum, type Decimal } from "../../core/numbers/decimal";

export interface Bounds {
  readonly min: Decimal;
  readonly max: Decimal;
}

const overshoot = (high: Decimal, low: Decimal): Decimal[] => (compareDecimals(high, low) > 0 ? [high.minus(low)] : []);

/**
 * Multiplies the weights by one common factor and clamps each to its bounds, with the factor that makes
 * them sum to `total`. They must be above zero, and the bounds must be able to hold the total.
 */
export function fitWithin<One extends { readonly weight: Decimal }>(
  given: readonly One[],
  total: Decimal,
  boundsOf: (one: One) => Bounds,
): One[] {
  const [sizes, bounds] = [given.map(({ weight }) => weight), given.map(boundsOf)];
  const pinned = new Map<number, Decimal>();
  for (;;) {
    const free = [...sizes.keys()].filter((at) => !pinned.has(at));
    const left = total.minus(sum(pinned.values()));
    const freeSize = sum(free.map((at) => sizes[at]!));
    const scaled = sizes.map((size, at) => pinned.get(at) ?? size.times(left).dividedBy(freeSize));

    const excess = sum(free.flatMap((at) => overshoot(scaled[at]!, bounds[at]!.max)));
    const shortfall = sum(free.flatMap((at) => overshoot(bounds[at]!.min, scaled[at]!)));
    if (excess.isZero() && shortfall.isZero()) return given.map((one, at) => ({ ...one, weight: scaled[at]! }));

    // Only the side that is broken by more is sure to stay broken once the factor has moved.
    const pinsMax = excess.greaterThanOrEqualTo(shortfall);
    for (const at of free) {
      const { min, max } = bounds[at]!;
      if (pinsMax ? scaled[at]!.greaterThan(max) : scaled[at]!.lessThan(min)) pinned.set(at, pinsMax ? max : min);
    }
  }
}
