import fc from "fast-check";
import { expect, it } from "vitest";
import { Decimal } from "./decimal";
import { toDecimal } from "./fixed";
import { LOG_BITS, logOfRatio } from "./logarithm";

it("agrees with decimal.js to 45 places", () => {
  const positive = fc.record({ digits: fc.bigInt({ min: 1n, max: 10n ** 30n }), scale: fc.nat(20) });
  const property = fc.property(positive, positive, fc.boolean(), (a, other, isNear) => {
    const b = isNear ? { ...a, digits: a.digits + (other.digits % a.digits) / 50n } : other;
    const log = new Decimal(String(logOfRatio(a, b))).dividedBy(String(1n << LOG_BITS));
    expect(
      log
        .minus(toDecimal(a).dividedBy(toDecimal(b)).ln())
        .abs()
        .toNumber(),
    ).toBeLessThan(1e-45);
  });
  fc.assert(property, { seed: 2021, numRuns: 200 });
});
