import fc from "fast-check";
import { expect, it } from "vitest";
import { Market } from "../../market/market";
import { Series } from "../../market/series";
import { Decimal } from "../../../core/numbers/decimal";
import { fixedText } from "../../../core/numbers/fixed";
import { priceTermsOn } from "../../rules";
import { indexOf } from "../../testing/methodology";
import { check } from "../../testing/property";
import { addDays, type Day } from "../../../core/time/day";
import { Valuer } from "./valuer";

const Exact = Decimal.clone({ precision: 300 });
const FIRST = "2021-01-01" as Day;
const DAYS = 6;

const number = fc
  .tuple(fc.oneof(fc.bigInt({ min: 0n, max: 999n }), fc.bigInt({ min: 0n, max: 10n ** 24n })), fc.nat(24))
  .map(([digits, scale]) => new Exact(`${digits}e-${scale}`).toFixed(scale));
const asset = fc.record({
  quantity: number,
  capFactor: number,
  inEuros: fc.boolean(),
  prices: fc.array(fc.option(number, { nil: undefined }), { minLength: DAYS, maxLength: DAYS }),
});

function seriesOf(prices: readonly (string | undefined)[]): Series {
  const series = new Series();
  prices.forEach((price, at) => price && series.add(addDays(FIRST, at), { price, supply: undefined, volume: price }));
  return series;
}

it("is worth what decimal.js makes of each last price, rounded and converted", () => {
  check(
    100,
    fc.property(fc.array(asset, { maxLength: 5 }), fc.constantFrom(2, 18), (assets, places) => {
      const market = new Market(new Map(assets.map(({ prices }, at) => [`A${at}`, seriesOf(prices)])), {
        assets: assets.map(({ inEuros }, at) => ({
          asset: `A${at}`,
          name: "",
          class: "crypto",
          currency: inEuros ? "EUR" : "USD",
        })),
        fx: [{ date: FIRST, currency: "EUR", usd: "1.25" }],
      });
      const terms = { ...priceTermsOn(indexOf({}), FIRST), rounding: { price: places, fx: 18 } };
      const holdings = assets.map(({ quantity, capFactor }, at) => ({ asset: `A${at}`, quantity, capFactor }));
      const valuer = new Valuer(holdings, market, terms);
      for (let day = 0; day < DAYS; day++) {
        const known = assets.map(({ prices }) =>
          prices.slice(0, day + 1).map((price) => new Exact(price ?? 0).toDecimalPlaces(places)),
        );
        const values = assets.map(({ quantity, capFactor, inEuros }, at) =>
          (known[at]!.findLast((price) => !price.isZero()) ?? new Exact(0))
            .times(quantity)
            .times(capFactor)
            .times(inEuros ? "1.25" : 1),
        );
        const { value, stale } = valuer.valueOn(addDays(FIRST, day));
        expect(new Exact(fixedText(value)).toFixed()).toBe(Exact.sum(0, ...values).toFixed());
        expect(stale).toEqual(holdings.filter((_, at) => known[at]![day]!.isZero()).map((one) => one.asset));
      }
    }),
  );
});
