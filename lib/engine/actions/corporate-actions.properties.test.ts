import fc from "fast-check";
import { expect, it } from "vitest";
import { calculate } from "../calculate";
import { Decimal } from "../../core/numbers/decimal";
import { changesUntilOpen, quotesAtOpen } from "../models/holdings/next-open";
import { levelOf, marketValue, quotesOn } from "../models/holdings/valuation";
import { priceTermsOn } from "../rules";
import { stockIndexOf, stocksOf } from "../testing/equities";
import { check } from "../testing/property";
import { addDays } from "../../core/time/day";
import { runOf } from "../testing/scenario";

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

const SHARE_CHANGE = (price, share) => [`${share.plus("0.8")}`, price];
const BY_PRICE = {
  weighting: undefined,
  forks: undefined,
  formula: { kind: "price-weighted", rounding: { level: 6, price: 30 } },
};
const treatments = fc.oneof(
  {
    weight: 3,
    arbitrary: fc
      .record({
        adjust: fc.constantFrom("shares", "divisor"),
        keepWeight: fc.subarray(["special_dividend", "rights", "buyback", "spin_off", "share_change"]),
        reinvest: fc.constantFrom("payer", "open", "close"),
        spinOff: fc.constantFrom("keep", "drop", "price"),
      })
      .map((corporateActions) => ({
        corporateActions,
        formula: { kind: "laspeyres", rounding: { level: 6, price: 30, divisor: 14 } },
      })),
  },
  fc.constantFrom("open", "close").map((reinvest) => ({ ...BY_PRICE, corporateActions: { reinvest } })),
);

/** A, in euros, and B each have some actions on a day near a review. Every price is the theoretical one. */
const mornings = fc
  .tuple(
    fc.integer({ min: 0, max: 11 }),
    ...["A", "B"].map(() =>
      fc.tuple(
        cents(100, 90_000),
        fc.array(fc.oneof(fc.constant(undefined), cents(1, 40)), { minLength: 8, maxLength: 8 }),
      ),
    ),
  )
  .map(([offset, ...stocks]) => {
    const [day, events] = [addDays("2021-02-19", offset), []];
    const [A, B] = stocks.map(([first, sizes], place) => {
      const asset = "AB"[place];
      let price = first;
      const kinds = Object.entries({ ...ACTIONS, share_change: SHARE_CHANGE }).map(([kind, action], at) => [
        kind,
        action,
        sizes[at],
      ]);
      // New shares are counted at the last close, which still has that day's dividend or new line in it.
      const isCum = kinds.some(([kind, , size]) => size && (kind === "dividend" || kind === "spin_off"));
      for (const [kind, action, size] of kinds) {
        if (!size || (kind === "share_change" && isCum)) continue;
        const [terms, after] = action(price, size);
        events.push(`${day},${asset},${kind},${terms.replace("NEW", `${asset}N`)}`);
        price = after;
      }
      return { "2021-01-01": `${first}`, [day]: `${price}` };
    });
    const [line, euros] = [{ [addDays(day, -1)]: 5 }, { currency: "EUR" }];
    const fx = [{ date: "2021-01-01", currency: "EUR", usd: "1.2" }];
    const facts = ["A", "B"].flatMap((asset) => [
      `2021-01-01,${asset},withholding_tax,0.3`,
      `2021-01-01,${asset},staking_yield,4%`,
    ]);
    const extras = { events, fx, facts, through: "2021-03-04" };
    return { day, market: stocksOf({ A, B, C: 70, AN: line, BN: line }, extras, { A: euros, AN: euros }) };
  });
const treated = (rules, returnType) =>
  stockIndexOf({ universe: { assets: ["A", "B", "C"] }, ...rules }, { returnType });

it("no corporate action moves the level under any treatment, at the close or at the opening prices", () => {
  check(
    150,
    fc.property(mornings, treatments, ({ day, market }, rules) => {
      const [index, eve] = [treated(rules, "gross"), addDays(day, -1)];
      expect(new Set(runOf(index, market).closes.map(({ level }) => level))).toEqual(new Set(["100.000000"]));

      const { book } = runOf(index, market, { through: eve }).state;
      const changes = changesUntilOpen({ index, market, day }, { day: eve, book });
      const closing = quotesOn(market, eve, priceTermsOn(index, eve));
      const { holdings, divisor } = changes.at(-1) ?? book;
      const opening = quotesAtOpen(closing, book.holdings, changes, { index, market });
      expect(levelOf(marketValue(holdings, opening), divisor, 6)).toBe("100.000000");
    }),
  );
});

it("resuming equals replaying under any treatment", () => {
  const returnTypes = fc.constantFrom("price", "net", "gross");
  check(
    60,
    fc.property(
      mornings,
      treatments,
      returnTypes,
      fc.integer({ min: -1, max: 1 }),
      ({ day, market }, rules, returnType, offset) => {
        const staked = rules.formula.kind === "laspeyres" && { accrual: { fact: "staking_yield" } };
        const index = treated({ ...rules, ...staked }, returnType);
        const [whole, first] = [runOf(index, market), runOf(index, market, { through: addDays(day, offset) })];
        const rest = runOf(index, market, { resume: new Map([["TEST", JSON.parse(JSON.stringify(first.state))]]) });
        expect([...first.closes, ...rest.closes]).toEqual(whole.closes);
        expect([...first.changes, ...rest.changes]).toEqual(whole.changes);
        expect(rest.state).toEqual(whole.state);
      },
    ),
  );
});
