import fc from "fast-check";
import { expect, it } from "vitest";
import { calculate } from "../calculate";
import { Decimal } from "../../core/numbers/decimal";
import { stockIndexOf, stocksOf } from "../testing/equities";
import { check } from "../testing/property";
import { addDays } from "../../core/time/day";

const cents = (min, max) => fc.integer({ min, max }).map((count) => new Decimal(count).dividedBy(100));
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined });

// Each gives its terms and the theoretical price, from the price before and a share from 1% to 40%.
// They are worked from what a holder owns afterwards, not from the engine's factors.
const ACTIONS = {
  dividend: (price, share) => [`,${price.times(share)}`, price.minus(price.times(share))],
  special_dividend: (price, share) => [`,${price.times(share)}`, price.minus(price.times(share))],
  buyback: (price, share) => [
    `${share},${price.times(2)}`,
    price.minus(share.times(price).times(2)).dividedBy(share.negated().plus(1)),
  ],
  rights: (price, share) => [
    `${share},${price.times(share)}`,
    price.plus(share.times(price).times(share)).dividedBy(share.plus(1)),
  ],
  spin_off: (price, share) => [`${price.times(share).dividedBy(5)},,NEW`, price.minus(price.times(share))],
  stock_dividend: (price, share) => [`${share}`, price.dividedBy(share.plus(1))],
  split: (price, share) => [`${share.times(5)}`, price.dividedBy(share.times(5))],
};
const EXITS = ["takeover,0.5,3,B", "takeover,4,,B", "takeover,,9", "delisting", "nationalisation", "insolvency"];

const indices = ["shares", "laspeyres"].map((kind) =>
  stockIndexOf(
    { universe: { assets: ["A", "B", "C"] }, formula: { kind, rounding: { level: 6, price: 30 } } },
    { ticker: kind.toUpperCase(), returnType: "gross" },
  ),
);

it("no corporate action moves the level at theoretical prices, alone or with others, on any day of a review", () => {
  const shares = fc.record(
    Object.fromEntries(Object.keys(ACTIONS).map((kind) => [kind, fc.oneof(fc.constant(undefined), cents(1, 40))])),
  );
  const prices = fc.tuple(cents(100, 90_000), cents(100, 90_000), cents(100, 90_000));
  check(
    120,
    fc.property(
      prices,
      shares,
      maybe(fc.constantFrom(...EXITS)),
      fc.integer({ min: 0, max: 11 }),
      ([a, b, c], sizes, exit, offset) => {
        const day = addDays("2021-02-19", offset);
        const events = exit ? [`${day},A,${exit}`] : [];
        let price = a;
        for (const [kind, share] of Object.entries(sizes).filter(([, size]) => size)) {
          const [terms, after] = ACTIONS[kind](price, share);
          events.push(`${day},A,${kind},${terms}`);
          price = after;
        }
        const market = stocksOf(
          { A: { "2021-01-01": `${a}`, [day]: `${price}` }, B: `${b}`, C: { price: `${c}` }, NEW: { [day]: 5 } },
          { events, through: "2021-03-04", fx: [{ date: "2021-01-01", currency: "EUR", usd: "1.2" }] },
          { C: { currency: "EUR" } },
        );
        for (const { closes, changes } of calculate({ indices, market, through: market.lastDay }).values()) {
          expect(new Set(closes.map(({ level }) => level))).toEqual(new Set(["100.000000"]));
          expect(changes.filter(({ timing }) => timing === "open")).toHaveLength(events.length - (exit ? 1 : 0));
        }
      },
    ),
  );
});
