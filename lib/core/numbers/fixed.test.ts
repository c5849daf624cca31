import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { check } from "../../engine/testing/property";
import { Decimal } from "./decimal";
import { add, divide, fixedText, multiply, parseFixed, round, toDecimal, toFixedPoint } from "./fixed";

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
