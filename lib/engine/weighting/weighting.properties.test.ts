import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Decimal, sum } from "../../core/numbers/decimal";
import { marketOf, sized } from "../testing/market";
import { cappedAt, indexOf, TWO_TIER } from "../testing/methodology";
import { check } from "../testing/property";
import { reviewHolding } from "../testing/scenario";

const DUST = new Decimal("1e-40");

/** Market caps over up to nine orders of magnitude, with ties, largest first. */
const anySizes = fc
  .tuple(fc.integer({ min: 1, max: 40 }), fc.constantFrom(0, 1, 2, 7))
  .chain(([count, spread]) =>
    fc.array(fc.tuple(fc.integer({ min: 1, max: 99 }), fc.integer({ min: 0, max: spread })), {
      minLength: count,
      maxLength: count,
    }),
  )
  .map((sizes) => sizes.map(([digits, zeros]) => digits * 10 ** zeros).sort((a, b) => b - a));

/** The constituents in the order of `sizes`, checked for what every scheme must keep. */
function weigh(index, sizes) {
  const review = reviewHolding(index, marketOf(sized("A", sizes), { through: "2021-01-25" }), "2021-01");
  const components = review.outcome.components
    .toSorted((a, b) => a.asset.localeCompare(b.asset))
    .map(({ weight, capFactor }, at) => ({ weight: new Decimal(weight), capFactor, size: sizes[at] }));
  expect(components).toHaveLength(sizes.length);
  expectSame(totalOf(components), 1);
  expect(Decimal.max(...components.map(({ capFactor }) => capFactor)).toFixed()).toBe("1");

  const held = components.map(({ capFactor, size }) => new Decimal(capFactor).times(size));
  const value = sum(held);
  for (const [at, { weight }] of components.entries()) {
    expect(weight.greaterThan(0)).toBe(true);
    expect(weight.minus(components[at - 1]?.weight ?? 1).lessThan(DUST), "no heavier than a larger asset").toBe(true);
    expectSame(held[at].dividedBy(value), weight, "1e-9");
  }
  return { components, warned: review.warned };
}

const totalOf = (components) => sum(components.map(({ weight }) => weight));

function expectSame(actual, expected, tolerance = DUST) {
  expect(actual.minus(expected).abs().lessThan(tolerance), `${actual} is ${expected}`).toBe(true);
}

/** Each weight is its size times one common factor, clamped to the bounds. */
function expectClamped(group, min, max) {
  for (const { weight } of group) expectSame(weight, weight.clamp(min, max));
  const factorOf = ({ weight, size }) => weight.dividedBy(size);
  const atLeast = group.filter(({ weight }) => weight.greaterThan(DUST.plus(min))).map(factorOf);
  const atMost = group.filter(({ weight }) => weight.plus(DUST).lessThan(max)).map(factorOf);
  expect(Decimal.max(0, ...atLeast).lessThan(Decimal.min(1, ...atMost).plus(DUST))).toBe(true);
}

describe("for any market caps, weights sum to 1, keep the order of size, and follow from the cap factors", () => {
  it("under a single cap, which holds whenever it can", () => {
    const percent = fc.oneof(fc.integer({ min: 1, max: 100 }), fc.constantFrom(2.5, 5, 10, 12.5, 20, 25, 50));
    check(
      80,
      fc.property(anySizes, percent, (sizes, max) => {
        const { components, warned } = weigh(indexOf({ weighting: cappedAt(`${max}%`) }), sizes);
        const canHold = sizes.length * max >= 100;
        expect(warned).toEqual(canHold ? [] : ["cap-cannot-hold"]);
        if (canHold) expectClamped(components, 0, new Decimal(max).dividedBy(100));
        else expectSame(components[0].weight, components.at(-1).weight);
      }),
    );
  });

  it("under the 4.5/20/50 scheme, which bends or gives up only with a warning", () => {
    const index = indexOf({ weighting: TWO_TIER });
    const outcomes = new Set();
    check(
      150,
      fc.property(anySizes, (sizes) => {
        const { components, warned } = weigh(index, sizes);
        outcomes.add(warned.join());
        const market = sum(sizes);
        const count = Math.max(5, sizes.filter((size) => market.times("0.045").lessThan(size)).length);
        const [large, small] = [components.slice(0, count), components.slice(count)];
        if (warned.includes("cap-cannot-hold")) {
          // Four cannot reach 100% at 20% each, and twenty at 5% each leave nothing for a twenty-first.
          expect(sizes.length < 5 || (count >= 20 && sizes.length > 20)).toBe(true);
          return expectSame(components[0].weight, components.at(-1).weight);
        }
        expectClamped(large, "0.05", "0.2");
        expectClamped(small, 0, "0.045");
        const natural = Decimal.min(sum(sizes.slice(0, count)).dividedBy(market), "0.5");
        const least = Decimal.max(new Decimal("0.05").times(count), new Decimal("-0.045").times(small.length).plus(1));
        expectSame(totalOf(large), Decimal.max(natural, least));
        expect(warned).toEqual(least.greaterThan(natural) ? ["large-group-raised"] : []);
      }),
    );
    expect([...outcomes].sort()).toEqual(["", "cap-cannot-hold", "large-group-raised"]);
  });
});
