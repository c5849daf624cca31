import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { check } from "../../engine/testing/property";
import { Decimal } from "./decimal";
import { add, divide, fixedText, multiply, parseFixed, quotient, round, toDecimal, toFixedPoint } from "./fixed";

// Enough digits for no sum or product here to be rounded, and for no quotient to be rounded onto a half.
const Exact = Decimal.clone({ precision: 300 });

const digits = fc.oneof(fc.bigInt({ min: -(10n ** 40n), max: 10n ** 40n }), fc.bigInt({ min: -60n, max: 60n }));
const places = fc.oneof(fc.integer({ min: 0, max: 30 }), fc.integer({ min: 0, max: 2 }));
const number = fc.tuple(digits, places).map(([whole, scale]) => new Exact(`${whole}e-${scale}`).toFixed(scale));

const plain = (fixed) => new Exact(fixedText(fixed)).toFixed();

describe("fixed-point arithmetic agrees with decimal.js", () => {
  it("in reading and writing, to the last zero", () => {
    check(
      500,
      fc.property(number, (text) => {
        expect(fixedText(parseFixed(text))).toBe(text);
        expect(plain(toFixedPoint(toDecimal(parseFixed(text))))).toBe(new Exact(text).toFixed());
      }),
    );
  });

  it("in sums and products", () => {
    check(
      500,
      fc.property(number, number, (a, b) => {
        expect(plain(add(parseFixed(a), parseFixed(b)))).toBe(Exact.add(a, b).toFixed());
        expect(plain(multiply(parseFixed(a), parseFixed(b)))).toBe(Exact.mul(a, b).toFixed());
      }),
    );
  });

  it("in quotients and rounding", () => {
    const divisor = number.filter((text) => Number(text) !== 0);
    check(
      1000,
      fc.property(number, divisor, places, (a, b, kept) => {
        const quotient = divide(parseFixed(a), parseFixed(b), kept);
        expect(fixedText(quotient)).toBe(Exact.div(a, b).toDecimalPlaces(kept).toFixed(kept));
        expect(plain(round(parseFixed(a), kept))).toBe(new Exact(a).toDecimalPlaces(kept).toFixed());
      }),
    );
  });
});

it.each([
  ["1.005", "1.01"],
  ["-1.005", "-1.01"],
  ["1.025", "1.03"],
  ["1.00499999999999999999", "1.00"],
  ["-0.004", "0.00"],
])("rounds %s to %s: once, and a half away from zero", (value, rounded) => {
  expect(fixedText(round(parseFixed(value), 2))).toBe(rounded);
  expect(fixedText(divide(parseFixed(value), parseFixed("1"), 2))).toBe(rounded);
});

describe("a quotient to the digits of decimal.js", () => {
  // Runs of nines, fives and zeros find the carries and the halves that random digits never do.
  const runs = fc.array(fc.tuple(fc.constantFrom(..."0014599"), fc.integer({ min: 1, max: 30 })), { maxLength: 4 });
  const long = fc.record({
    digits: fc.oneof(
      fc.bigInt({ min: -(10n ** 70n), max: 10n ** 70n }),
      fc.bigInt({ min: -20n, max: 20n }),
      runs.map((parts) => BigInt(parts.map(([digit, count]) => digit.repeat(count)).join(""))),
    ),
    scale: fc.integer({ min: -20, max: 80 }),
  });

  it("is what decimal.js gives, to the last digit", () => {
    check(
      3000,
      fc.property(long, long, (a, b) => {
        fc.pre(b.digits !== 0n);
        expect(toDecimal(quotient(a, b)).toFixed()).toBe(toDecimal(a).dividedBy(toDecimal(b)).toFixed());
      }),
    );
  });

  it.each([
    [`${"1".repeat(50)}5`, `${"1".repeat(49)}20`],
    [`${"1".repeat(50)}4999`, `${"1".repeat(50)}0000`],
    [`-${"9".repeat(50)}5`, `-1${"0".repeat(51)}`],
  ])("rounds %s once, a half away from zero", (exact, rounded) => {
    expect(toDecimal(quotient(parseFixed(exact), parseFixed("1"))).toFixed()).toBe(rounded);
  });
});
