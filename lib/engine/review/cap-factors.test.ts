import fc from "fast-check";
import { expect, it } from "vitest";
import { Decimal } from "../../core/numbers/decimal";
import { check } from "../testing/property";
import { capFactors } from "./cap-factors";

const digits = fc.oneof(
  fc.bigInt({ min: 1n, max: 10n ** 55n }),
  fc.constantFrom(1n, 2n, 3n, 10n ** 50n - 1n, 10n ** 52n - 1n),
);
const positive = fc.tuple(digits, fc.nat(60)).map(([whole, places]) => new Decimal(`${whole}e-${places}`));
const targets = fc.array(fc.record({ weight: positive, size: positive }), { minLength: 1, maxLength: 4 });

it("gives the factors that plain decimal.js would, and never one that is out by more than a millionth", () => {
  check(
    2000,
    fc.property(targets, fc.constantFrom(undefined, 0, 2, 18, 60), (given, places) => {
      const ratios = given.map(({ weight, size }) => weight.dividedBy(size));
      const exact = ratios.map((ratio) => ratio.dividedBy(Decimal.max(...ratios)));
      const plain = exact.map((factor) => factor.toDecimalPlaces(places ?? 18).toFixed());
      const isClose = (factor, at) => exact[at].minus(factor).abs().lessThanOrEqualTo(exact[at].times("1e-6"));
      if (plain.every(isClose)) expect(capFactors(given, places)).toEqual(plain);
      else if (places === undefined) expect(capFactors(given).every(isClose)).toBe(true);
      else expect(() => capFactors(given, places)).toThrow(`${places} decimal places of formula.rounding.capFactor`);
    }),
  );
});
