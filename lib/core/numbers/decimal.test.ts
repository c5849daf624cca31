import fc from "fast-check";
import { expect, it } from "vitest";
import { check } from "../../engine/testing/property";
import { compareDecimals, Decimal } from "./decimal";

it("compareDecimals agrees with decimal.js, also on numbers that differ only far down", () => {
  const number = fc
    .tuple(fc.oneof(fc.bigInt({ min: -3n, max: 3n }), fc.bigInt()), fc.integer({ min: -30, max: 10 }))
    .map(([digits, exponent]) => new Decimal(`${digits}e${exponent}`));
  check(
    1000,
    fc.property(number, number, (a, b) => {
      for (const other of [a, b, a.plus(b)]) expect(compareDecimals(a, other)).toBe(a.comparedTo(other));
    }),
  );
});
