import fc from "fast-check";
import { expect, it } from "vitest";
import { Decimal } from "../../core/numbers/decimal";
import { fixedText, toDecimal } from "../../core/numbers/fixed";
import { check } from "../testing/property";
import { addDays, dayFromNumber } from "../../core/time/day";
import { Market } from "./market";
import { Series } from "./series";

const START = "2021-01-01";
const PRICES = [undefined, "0", "0.00", "-2", "0.05", "4294967296.5", "9007199254740993", `0.${"0".repeat(300)}1`];

it("a series answers as a sorted list of its rows would, whatever their order and gaps", () => {
  const row = fc.record({ day: fc.nat(40).map((count) => addDays(START, count)), price: fc.constantFrom(...PRICES) });
  check(
    200,
    fc.property(fc.uniqueArray(row, { selector: ({ day }) => day, size: "medium", maxLength: 35 }), (rows) => {
      const series = new Series();
      for (const { day, price } of rows) series.add(day, { price });
      const market = new Market(new Map([["A", series]]));
      const sorted = rows.toSorted((a, b) => a.day.localeCompare(b.day));
      expect([...series.rows()]).toEqual(sorted);

      for (let count = -1; count <= 41; count++) {
        const day = addDays(START, count);
        const expected = sorted.findLast((one) => one.day <= day && Number(one.price) > 0);
        const found = series.last("price", day);
        expect(found && { day: found.day, price: fixedText(found.value) }).toEqual(expected);
        expect(market.pricedBy(day, "crypto")).toEqual(expected ? ["A"] : []);
      }
    }),
  );
});

it("sums a span's values above zero as decimal.js does, however many digits they have", () => {
  const Exact = Decimal.clone({ precision: 300 });
  const digits = fc.oneof(fc.bigInt({ min: -5n, max: 99n }), fc.bigInt({ min: 2n ** 51n, max: 2n ** 54n }));
  const volume = fc.tuple(digits, fc.nat(1)).map(([whole, scale]) => new Exact(`${whole}e-${scale}`).toFixed(scale));
  const rows = fc.uniqueArray(fc.tuple(fc.nat(20), fc.option(volume, { nil: undefined })), {
    selector: ([day]) => day,
  });
  check(
    300,
    fc.property(rows, fc.nat(20), fc.nat(20), (given, from, through) => {
      const series = new Series();
      for (const [day, value] of given)
        series.add(dayFromNumber(day), { price: "1", supply: undefined, volume: value });
      const within = given.flatMap(([day, value = "0"]) => (day >= from && day <= through ? Exact.max(value, 0) : []));
      const total = series.total("volume", dayFromNumber(from), dayFromNumber(through));
      expect(toDecimal(total).toFixed()).toBe(Exact.sum(0, ...within).toFixed());
    }),
  );
});
