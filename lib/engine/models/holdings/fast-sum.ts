import { tenTo, type Fixed } from "../../../core/numbers/fixed";

/**
 * The fast form of `marketValue`, for units that are valued again and again, and as exact. A term costs one
 * multiplication and one addition of whole numbers.
 */
export class FastSum {
  private readonly scale: number;
  /** By the scale of a price: each line's units, with as many zeros as bring the product to the sum's scale. */
  private readonly factors: bigint[][] = [];

  /** No price may have more than `places`. */
  constructor(
    units: readonly Fixed[],
    private readonly places: number,
  ) {
    const most = units.reduce((scale, one) => Math.max(scale, one.scale), 0);
    this.factors[places] = units.map(({ digits, scale }) => digits * tenTo(most - scale));
    this.scale = most + places;
  }

  /** A line with no price is left out. */
  at(priceOf: (line: number) => Fixed | undefined): Fixed {
    const { factors, places, scale } = this;
    const units = factors[places]!;
    let digits = 0n;
    for (let line = 0; line < units.length; line++) {
      const price = priceOf(line);
      if (!price) continue;
      if (price.scale === places) {
        digits += price.digits * units[line]!;
        continue;
      }
      const atScale = (factors[price.scale] ??= new Array<bigint>(units.length));
      digits += price.digits * (atScale[line] ??= units[line]! * tenTo(places - price.scale));
    }
    return { digits, scale };
  }
}
