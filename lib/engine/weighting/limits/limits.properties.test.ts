import fc from "fast-check";
import { expect, it } from "vitest";
import { Decimal, sum } from "../../../core/numbers/decimal";
import { marketOf, sized } from "../../testing/market";
import { indexOf } from "../../testing/methodology";
import { check } from "../../testing/property";
import { reviewHolding } from "../../testing/scenario";

// Here weights and bounds are in per cent. The search is in floats, and shares nothing with the engine.

const fives = (min, max) => fc.integer({ min: min / 5, max: max / 5 }).map((count) => count * 5);
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const anyCase = (count) =>
  fc.record({
    sizes: fc.array(fc.oneof(fc.integer({ min: 1, max: 99 }), fc.integer({ min: 1, max: 1e9 })), {
      minLength: count,
      maxLength: count,
    }),
    min: maybe(fives(0, 15)),
    max: fives(25, 100),
    largest: maybe(fives(20, 60)),
    groupings: fc.array(
      fc.record({
        of: fc.array(fc.nat(3), { minLength: count, maxLength: count }),
        min: maybe(fives(0, 20)),
        max: fives(35, 90),
        concentration: maybe(fc.tuple(fives(15, 35), fives(30, 70))),
      }),
      { minLength: 1, maxLength: 3 },
    ),
  });

function weightsOf({ sizes, min, max, largest, groupings }, isList) {
  const percent = (value) => (value === undefined ? undefined : `${value}%`);
  const groups = groupings.map((one, at) => ({
    by: { fact: `g${at}` },
    min: percent(one.min),
    max: percent(one.max),
    above: percent(one.concentration?.[0]),
    aboveTotal: percent(one.concentration?.[1]),
  }));
  const limits = { min: percent(min), max: percent(max), largest: largest && [percent(largest)] };
  const assets = sized("A", sizes);
  const facts = Object.keys(assets).flatMap((asset, member) =>
    groupings.map(({ of }, at) => `2021-01-01,${asset},g${at},${of[member]}`),
  );
  const weighting = [
    { step: "market-cap" },
    { step: "limits", ...limits, groups: isList || groups[1] ? groups : groups[0] },
  ];
  try {
    const { components } = reviewHolding(
      indexOf({ weighting }),
      marketOf(assets, { facts, through: "2021-01-25" }),
      "2021-01",
    ).outcome;
    return Object.keys(assets).map((id) =>
      new Decimal(components.find(({ asset }) => asset === id)?.weight ?? 0).times(100),
    );
  } catch (error) {
    expect(error.message).toContain("The limits cannot hold");
    return undefined;
  }
}

const totalsOf = (of, weights, add) =>
  [...new Set(of)].map((group) => add(weights.filter((_, at) => of[at] === group)));
const addFloats = (values) => values.reduce((a, b) => a + b, 0);

/** Each bound's excess, which must not be above zero. */
function excesses({ sizes, min = 0, max, largest, groupings }, weights, { add, less }) {
  const first = sizes.indexOf(Math.max(...sizes));
  const caps = weights.map((weight, at) => less(weight, (at === first && largest) || max));
  const floors = weights.map((weight) => less(min, weight));
  for (const { of, min: least = 0, max: most, concentration } of groupings) {
    const totals = totalsOf(of, weights, add);
    caps.push(...totals.map((total) => less(total, most)));
    floors.push(...totals.map((total) => less(least, total)));
    if (concentration)
      caps.push(less(add(totals.filter((total) => less(total, concentration[0]) > 0)), concentration[1]));
  }
  return { caps, floors };
}

const EXACT = { add: sum, less: (a, b) => new Decimal(a).minus(b).toNumber() };
const FLOAT = { add: addFloats, less: (a, b) => Math.round((a - b) * 1e9) };

function isAllowed(given, weights) {
  const { caps, floors } = excesses(given, weights, FLOAT);
  return (
    [...caps, ...floors].every((excess) => excess <= 0) &&
    // Only the largest groups may stay above a threshold.
    given.groupings.every(({ of, concentration }) => {
      const [before, after] = [given.sizes, weights].map((values) => totalsOf(of, values, addFloats));
      const isAbove = (at) => concentration && FLOAT.less(after[at], concentration[0]) > 0;
      return before.every((size, at) => !isAbove(at) || before.every((other, next) => isAbove(next) || other < size));
    })
  );
}

/** Every list of `count` of the `values` that adds up to `total`. */
const listsOf = (count, values, total) =>
  count === 1
    ? values.filter((value) => value === total).map((value) => [value])
    : values.flatMap((value) =>
        values[0] >= 0 && value > total
          ? []
          : listsOf(count - 1, values, total - value).map((rest) => [value, ...rest]),
      );

it.each([3, 4, 5])("limits that can hold do, exactly, and a search finds no nearer weights among %i", (count) => {
  const grid = listsOf(
    count,
    Array.from({ length: 21 }, (_, at) => at * 5),
    100,
  );
  const nudges = listsOf(count, [-2, -1, 0, 1, 2], 0);
  const seen = new Set();
  check(
    count === 5 ? 40 : 80,
    fc.property(anyCase(count), fc.boolean(), (given, isList) => {
      const [weights, allowed] = [weightsOf(given, isList), grid.filter((point) => isAllowed(given, point))];
      seen.add(!!weights);
      if (!weights) return void expect(allowed).toEqual([]);

      // One grouping without a threshold is worked out in decimals of 50 digits, whose last may round up.
      const isSearched = isList || given.largest || given.groupings[1] || given.groupings[0].concentration;
      const { caps, floors } = excesses(given, weights, EXACT);
      expect(Math.max(...caps)).toBeLessThanOrEqual(isSearched ? 0 : 1e-44);
      expect(Math.max(...floors, Math.abs(EXACT.less(sum(weights), 100)))).toBeLessThan(1e-44);

      const total = addFloats(given.sizes) / 100;
      const distance = (point) =>
        addFloats(point.map((weight, at) => (weight - given.sizes[at] / total) ** 2 / (given.sizes[at] / total)));
      const found = weights.map((weight) => weight.toNumber());
      const near = [1, 0.01, 1e-4].flatMap((step) =>
        nudges.map((nudge) => found.map((weight, at) => weight + step * nudge[at])),
      );
      const rivals = [...allowed, ...near.filter((point) => isAllowed(given, point))];
      const least = distance(found) * (1 - 1e-10) - 1e-12;
      expect(rivals.filter((point) => distance(point) < least)).toEqual([]);
    }),
  );
  expect(seen.size).toBe(2);
});
