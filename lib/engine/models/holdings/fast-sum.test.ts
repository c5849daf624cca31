import fc from "fast-check";
import { expect, it } from "vitest";
import { FIXED_ONE, FIXED_ZERO, fixedText, shortText } from "../../../core/numbers/fixed";
import { check } from "../../testing/property";
import { FastSum } from "./fast-sum";
import { marketValue, unitsOf } from "./valuation";

const PLACES = 18;
const number = (places: number) =>
  fc.record({ digits: fc.bigInt({ min: 0n, max: 10n ** 30n }), scale: fc.nat(places) });
const line = fc.record({
  quantity: number(50).map(fixedText),
  capFactor: number(18).map(fixedText),
  prices: fc.array(fc.option(number(PLACES), { nil: undefined }), { minLength: 3, maxLength: 3 }),
});

it("is the market value, day after day, whatever places the prices have", () => {
  check(
    300,
    fc.property(fc.array(line, { maxLength: 6 }), (lines) => {
      const holdings = lines.map(({ quantity, capFactor }, at) => ({ asset: String(at), quantity, capFactor }));
      const sum = new FastSum(holdings.map(unitsOf), PLACES);
      for (const day of [0, 1, 2]) {
        const plain = marketValue(holdings, (at) => ({ price: lines[at].prices[day] ?? FIXED_ZERO, fx: FIXED_ONE }));
        expect(shortText(sum.at((at) => lines[at].prices[day]))).toBe(shortText(plain));
      }
    }),
  );
});
