import fc from "fast-check";
import { expect, it } from "vitest";
import { check } from "../../engine/testing/property";
import { Decimal } from "./decimal";
import { decimalFrom, dividingBy } from "./limbs";

// Runs of nines, fives and zeros find the carries and the halves that random digits never do.
const runs = fc.array(fc.tuple(fc.constantFrom(..."0014599"), fc.integer({ min: 1, max: 30 })), { maxLength: 4 });
const digits = fc.oneof(
  fc.bigInt({ min: -(10n ** 70n), max: 10n ** 70n }),
  fc.bigInt({ min: -20n, max: 20n }),
  runs.map((parts) => BigInt(parts.map(([digit, count]) => digit.repeat(count)).join(""))),
);
const scale = fc.integer({ min: -20, max: 80 });
const decimal = fc.tuple(digits, scale).map(([whole, places]) => new Decimal(`${whole}e${-places}`));
const form = ({ s, e, d }: Decimal) => ({ s, e, d });

it("makes the very number that decimal.js would read", () => {
  check(
    2000,
    fc.property(digits, scale, (whole, places) => {
      expect(form(decimalFrom(whole, places))).toEqual(form(new Decimal(`${whole}e${-places}`)));
    }),
  );
});

it("divides as decimal.js does, to the last digit", () => {
  check(
    3000,
    fc.property(decimal, decimal, (a, b) => {
      expect(form(dividingBy(b)(a))).toEqual(form(a.dividedBy(b)));
    }),
  );
});

it.each([
  [`${"1".repeat(50)}5`, `${"1".repeat(49)}20`],
  [`${"1".repeat(50)}4999`, `${"1".repeat(50)}0000`],
  [`-${"9".repeat(50)}5`, `-1${"0".repeat(51)}`],
])("rounds %s once, a half away from zero", (exact, rounded) => {
  expect(dividingBy(new Decimal(1))(new Decimal(exact)).toFixed()).toBe(rounded);
});
